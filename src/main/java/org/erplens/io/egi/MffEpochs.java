package org.erplens.io.egi;

import java.util.ArrayList;
import java.util.List;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Stretches;
import org.erplens.io.parse.Xml;
import org.erplens.util.Text;
import org.w3c.dom.Element;

/**
 * What EGI calls epochs: the stretches between pauses, or the segments.
 *
 * @param perSecond the ticks of the folder's times in a second
 */
record MffEpochs(List<Epoch> all, double perSecond, double rateHz) {
  /** Its times in ticks, and its samples as far as the signal holds them. */
  record Epoch(double begin, double end, int firstSample, int samples) {}

  static MffEpochs of(Element xml, MffSignal signal, double rateHz) {
    List<Epoch> all = new ArrayList<>();
    double perSecond = 1e6;
    int blocks = signal.positions().size();
    for (Element epoch : Xml.children(xml, "epoch").toList()) {
      double begin = Text.parse(Xml.text(epoch, "beginTime"));
      double end = Text.parse(Xml.text(epoch, "endTime"));
      int first = (int) Text.parse(Xml.text(epoch, "firstBlock")) - 1;
      int last = (int) Text.parse(Xml.text(epoch, "lastBlock"));
      if (first < 0 || last <= first || !Double.isFinite(begin)) {
        throw Faults.damaged("epochs.xml does not tell the time and the blocks of each stretch");
      }
      int start = signal.firstSamples().get(Math.min(first, blocks)).intValue();
      int samples = signal.firstSamples().get(Math.min(last, blocks)).intValue() - start;
      // Early versions count nanoseconds, and later ones microseconds.
      if (all.isEmpty()
          && (end - begin) * Math.min(1, (double) blocks / last) * rateHz / samples > 1e8) {
        perSecond = 1e9;
      }
      all.add(new Epoch(begin, end, start, samples));
    }
    return new MffEpochs(all, perSecond, rateHz);
  }

  double statedSeconds() {
    return all.stream().mapToDouble(epoch -> epoch.end() - epoch.begin()).sum() / perSecond;
  }

  Stretches stretches() {
    Stretches stretches = new Stretches(rateHz, all.isEmpty() ? 0 : all.get(0).begin() / perSecond);
    all.stream()
        .filter(epoch -> epoch.samples() > 0)
        .forEach(epoch -> stretches.add(epoch.firstSample(), epoch.begin() / perSecond));
    return stretches;
  }

  /** A difference of times, in samples. */
  int samples(double ticks) {
    return (int) Math.round(ticks / perSecond * rateHz);
  }
}

package org.erplens.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Amplitudes;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.parse.Units;
import org.erplens.util.Medians;

/** Looks at freshly read samples for what would quietly spoil every result. */
final class SampleChecks {
  // Scalp EEG strays some 3 to 100 µV from its median within a second.
  private static final double LEAST_MICROVOLTS = 0.1;
  private static final double MOST_MICROVOLTS = 2000;
  private static final int WINDOWS = 9;

  private SampleChecks() {}

  /** Deals with samples that are no numbers, and warns of implausible amplitudes. */
  static Signals checked(Signals stored, Progress progress) {
    Signals data = MissingSamples.settled(stored, progress);
    if (data instanceof Recording recording
        && recording.events().stream().anyMatch(event -> !Double.isFinite(event.onsetSeconds()))) {
      throw UserError.of(
          "An event has no finite onset.", "Remove that event, and save the file again.");
    }
    // Our own files were looked at when they were made.
    if (!data.history().stream().allMatch(Amplitudes.UNCALIBRATED::equals)) {
      return data;
    }
    Signals checked =
        data instanceof Recording recording
            ? Electrodes.markRailed(
                CodeChannels.setAside(
                    recording.withChannels(Electrodes.placedByName(recording.channels())),
                    progress),
                progress)
            : data;
    if (data.history().isEmpty() && (data instanceof Recording || data instanceof Epochs)) {
      checkAmplitude(checked, progress);
      return Electrodes.withReference(checked);
    }
    return checked;
  }

  /**
   * Scales freshly read waveforms, in place, from the units that channels.tsv gives. Converters
   * often list volts beside a file of microvolts, so a unit counts only where the amplitudes bear
   * it out.
   */
  static void heedUnits(Signals data, List<String> units, Progress progress) {
    for (String unit : new TreeSet<>(units)) {
      double factor = Units.microvolts(unit);
      if (Double.isNaN(factor)
          || factor == 1
          || !data.history().isEmpty()
          || !(data instanceof Recording || data instanceof Epochs)) {
        continue;
      }
      IntPredicate listed =
          channel ->
              units.get(channel).equals(unit) && Units.isVoltage(data.channels().get(channel));
      double typical = typicalAmplitude(data, listed);
      if ((typical < 1 || typical > MOST_MICROVOLTS / 2)
          && typical * factor >= 1
          && typical * factor <= MOST_MICROVOLTS) {
        IntStream.range(0, units.size())
            .filter(listed)
            .forEach(channel -> Overrides.scale(data, channel, factor));
        progress.note("The samples were read as " + unit + ", as channels.tsv says.");
      }
    }
  }

  /**
   * Half the range of the middle half of a second's samples, in the median; NaN if all are flat.
   */
  private static double typicalAmplitude(Signals data, IntPredicate channels) {
    int length = data.time().samples();
    int width = (int) Math.max(1, Math.min(length, data.time().rateHz()));
    DoubleStream.Builder spreads = DoubleStream.builder();
    for (int channel = 0; channel < data.channels().size(); channel++) {
      for (int window = 0; window < WINDOWS && channels.test(channel); window++) {
        float[] plane = data.planes().get((int) ((long) window * data.planes().size() / WINDOWS));
        int start = channel * length + (int) ((long) window * (length - width) / WINDOWS);
        float[] sorted = Arrays.copyOfRange(plane, start, start + width);
        Arrays.sort(sorted);
        spreads.add((sorted[width * 3 / 4] - sorted[width / 4]) / 2.0);
      }
    }
    return Medians.upperMedian(spreads.build().filter(spread -> spread > 0));
  }

  private static void checkAmplitude(Signals data, Progress progress) {
    double typical =
        typicalAmplitude(data, channel -> data.channels().get(channel).type() == ChannelType.EEG);
    if (typical < LEAST_MICROVOLTS || typical > MOST_MICROVOLTS) {
      progress.warn(
          "Its typical amplitude is "
              + String.format(Locale.ROOT, "%.2g", typical)
              + " µV, which is implausible for EEG. If its numbers are in another unit"
              + " than it says or implies, give the right one with --unit (V, mV, uV or nV).");
    }
  }
}

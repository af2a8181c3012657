package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.erplens.Loading;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.io.Source;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.util.Text;

/** A recording of white noise at 100 Hz, into which a test writes what it needs. */
final class Sketch {
  static final double RATE_HZ = 100;
  static final String CAP = "Fp1,Fp2,F3,Fz,F4,C3,Cz,C4,P3,Pz,P4,Oz";
  static final TrialChoice CHOICE = TrialChoice.of(ClassMap.parse("standard=1;target=2"));
  static final Preprocessing PLAIN =
      Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE);

  private final List<Channel> channels;
  private final float[] samples;
  private final int length;
  private final List<Event> events = new ArrayList<>();

  Sketch(String cap, double seconds, long seed) {
    channels = Text.split(cap, ',').stream().map(Channel::named).toList();
    length = (int) (seconds * RATE_HZ);
    samples = new float[length * channels.size()];
    SplittableRandom random = new SplittableRandom(seed);
    IntStream.range(0, samples.length)
        .forEach(at -> samples[at] = (float) (2 * random.nextGaussian()));
  }

  /** Sixteen standards and four targets, at 2, 3, ... 21 s; the targets at 6, 11, 16 and 21 s. */
  static Sketch oddball(String cap, long seed) {
    Sketch sketch = new Sketch(cap, 24, seed);
    IntStream.range(0, 20).forEach(trial -> sketch.event(2 + trial, trial % 5 == 4 ? "2" : "1"));
    return sketch;
  }

  Sketch event(double seconds, String label) {
    events.add(new Event(seconds, label));
    return this;
  }

  /** Changes the samples of some channels between two times. */
  Sketch change(String names, double from, double to, DoubleUnaryOperator change) {
    for (int channel : ChannelNames.indicesOf(channels, Text.split(names, ','))) {
      for (int at = channel * length + (int) Math.round(from * RATE_HZ);
          at < channel * length + Math.round(to * RATE_HZ);
          at++) {
        samples[at] = (float) change.applyAsDouble(samples[at]);
      }
    }
    return this;
  }

  Recording recording() {
    return new Recording(samples, RATE_HZ, channels, events);
  }

  /** Loads the data as the subjects s1, s2 and so on. */
  static LoadedStudy load(
      TrialChoice choice, Preprocessing settings, Progress progress, Signals... data) {
    return Loading.load(
        IntStream.range(0, data.length)
            .mapToObj(index -> Source.of("s" + (index + 1), data[index]))
            .toList(),
        choice,
        settings,
        1,
        progress);
  }

  /** The mean of one channel over one trial. */
  static double mean(Trials trials, int trial, String channel) {
    int samples = trials.time().samples();
    int first = ChannelNames.indexOf(trials.channels(), channel) * samples;
    return IntStream.range(first, first + samples)
        .mapToDouble(at -> trials.trial(trial)[at])
        .average()
        .orElseThrow();
  }
}

package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.signal.Findings;
import org.erplens.signal.Vectors;
import org.erplens.util.Text;

/** Finds the independent components that are blinks, and the mixing that takes them out. */
final class BlinkRemover {
  static final Step STEP =
      new Step(
              "ica",
              "Each recording was decomposed by FastICA (Hyvärinen and Oja, 2000), without using labels, on a copy high-pass"
                  + " filtered at 1 Hz. Components were removed as blinks if they correlated at least 0.5 with an eye or"
                  + " forehead channel, had a kurtosis above 6, spread over several channels and, where positions were known, peaked at the front.")
          .citing(FastIca.REFERENCE);

  private static final int FEWEST_CHANNELS = 4;
  private static final int MOST_COMPONENTS = 20;
  private static final int MOST_SAMPLES = 20_000;
  private static final int SAMPLES_PER_WEIGHT = 10;
  private static final double LEAST_CORRELATION = 0.5;
  private static final double LEAST_KURTOSIS = 6;

  /** A blink reaches a second channel at least this strongly; one electrode's pops do not. */
  private static final double LEAST_SPREAD = 0.25;

  private static final double FOREHEAD = 0.8;
  private static final double FRONT = 0.5;
  private static final double WILD = 30;
  private static final double EXCERPT_SECONDS = 10;
  private static final Pattern HORIZONTAL =
      Pattern.compile("heo|eog.?h|left|right|^lo[12]|^[lr]oc");

  /** The blinks, and the mixing without them. */
  record Result(Mixing mixing, List<Findings.Blink> blinks) {}

  private final Recording probe;
  private final Progress progress;
  private final int[] channels;
  private final List<Optional<Position>> positions;

  /** Works on a high-passed copy, since slow drifts would take up the components. */
  BlinkRemover(Recording probe, Progress progress) {
    this.probe = probe;
    this.progress = progress;
    channels = Channels.goodEeg(probe.channels());
    positions = Montage.positions(probe.channels());
  }

  /**
   * Empty, with a warning, if the data cannot support the search.
   *
   * @param unfit samples that are not to shape the components
   */
  Optional<Result> run(BitSet unfit) {
    int[] witnesses = witnesses();
    if (channels.length < FEWEST_CHANNELS) {
      return skipped("ICA needs at least " + FEWEST_CHANNELS + " good EEG channels.");
    } else if (witnesses.length == 0) {
      return skipped(
          "there is no EOG channel, and none known to be on the forehead, to recognize them by.");
    }
    int[] times = fittingTimes(unfit);
    int most = mostComponents(times);
    if (most < 2 * FEWEST_CHANNELS) {
      return skipped("a recording is too short, or too flat, for ICA.");
    }
    DMatrixRMaj centred = centred(times);
    FastIca ica = FastIca.fit(centred, most, progress);
    SimpleMatrix sources = ica.unmixing().mult(SimpleMatrix.wrap(centred));
    double totalVariance = Math.pow(SimpleMatrix.wrap(centred).normF(), 2) / times.length;
    Mixing mixing = Mixing.identity(probe.channels());
    List<Findings.Blink> blinks = new ArrayList<>();
    for (int component = 0; component < ica.components(); component++) {
      double[] course = sources.extractVector(true, component).getDDRM().data;
      double[] pattern = ica.mixing().extractVector(false, component).getDDRM().data;
      double[] filter = ica.unmixing().extractVector(true, component).getDDRM().data;
      double[] correlations =
          Arrays.stream(witnesses)
              .mapToDouble(
                  witness ->
                      Moments.meanProduct(course, Moments.standardized(centred(witness, times))))
              .toArray();
      int best = largest(correlations);
      int peak = largest(pattern);
      if (Math.abs(correlations[best]) >= LEAST_CORRELATION
          && Moments.of(course).kurtosis() > LEAST_KURTOSIS
          && Arrays.stream(pattern).filter(weight -> weight / pattern[peak] >= LEAST_SPREAD).count()
              > 1
          && positions.get(channels[peak]).map(position -> position.y() > FRONT).orElse(true)) {
        subtract(mixing, pattern, filter);
        double[] excerpt = excerpt(filter, pattern[peak], times[largest(course)]);
        blinks.add(
            new Findings.Blink(
                Arrays.stream(channels).mapToObj(probe.channels()::get).toList(),
                Arrays.stream(pattern).map(weight -> weight / pattern[peak]).toArray(),
                excerpt,
                probe.unit(),
                new TimeAxis(
                    excerptStart(times[largest(course)]) / probe.rateHz(),
                    probe.rateHz(),
                    excerpt.length),
                probe.channels().get(witnesses[best]).name(),
                Math.abs(correlations[best]),
                StatUtils.sumSq(pattern) / totalVariance));
      }
    }
    if (blinks.isEmpty()) {
      progress.note(
          "In at least one recording, no independent component looked like blinks, and none was removed.");
    }
    return Optional.of(new Result(mixing, blinks));
  }

  /** All the components, blinks or not. */
  FastIca decompose(BitSet unfit, int most) {
    int[] times = fittingTimes(unfit);
    int count = Math.min(most, (int) Math.sqrt((double) times.length / SAMPLES_PER_WEIGHT));
    if (mostComponents(times) < 2 * FEWEST_CHANNELS) {
      throw UserError.of(
          "The recording is too short, or too flat, for ICA.",
          "Give a longer one, or mark less of it as bad.");
    }
    return FastIca.fit(centred(times), count, progress);
  }

  private static int mostComponents(int[] times) {
    return Math.min(MOST_COMPONENTS, (int) Math.sqrt((double) times.length / SAMPLES_PER_WEIGHT));
  }

  private DMatrixRMaj centred(int[] times) {
    return new DMatrixRMaj(
        Arrays.stream(channels)
            .mapToObj(channel -> centred(channel, times))
            .toArray(double[][]::new));
  }

  private Optional<Result> skipped(String reason) {
    progress.warn("Blinks were not removed: " + reason);
    return Optional.empty();
  }

  /** The vertical EOG and the forehead channels. */
  private int[] witnesses() {
    int[] eyes =
        Channels.where(
            probe.channels(),
            channel ->
                channel.type() == ChannelType.EOG
                    && !HORIZONTAL.matcher(Text.lower(channel.name())).find());
    IntStream forehead =
        Arrays.stream(channels)
            .filter(
                channel ->
                    positions.get(channel).map(position -> position.y() > FOREHEAD).orElse(false));
    return IntStream.concat(Arrays.stream(eyes), forehead).toArray();
  }

  /** Evenly spread samples, without the wild ones of an amplifier that settles or saturates. */
  private int[] fittingTimes(BitSet unfit) {
    int stride = (probe.length() + MOST_SAMPLES - 1) / MOST_SAMPLES;
    int[] times =
        IntStream.iterate(0, time -> time < probe.length(), time -> time + stride)
            .filter(time -> !unfit.get(time))
            .toArray();
    double[] powers =
        Arrays.stream(times)
            .mapToDouble(
                time ->
                    Arrays.stream(channels)
                        .mapToDouble(channel -> Math.pow(sample(channel, time), 2))
                        .sum())
            .toArray();
    double limit = WILD * WILD * StatUtils.percentile(powers, 50);
    return IntStream.range(0, times.length)
        .filter(index -> powers[index] < limit)
        .map(index -> times[index])
        .toArray();
  }

  private double[] centred(int channel, int[] times) {
    double[] values = Arrays.stream(times).mapToDouble(time -> sample(channel, time)).toArray();
    Vectors.subtract(values, Vectors.mean(values, 0, values.length));
    return values;
  }

  private void subtract(Mixing mixing, double[] pattern, double[] filter) {
    for (int row = 0; row < channels.length; row++) {
      for (int column = 0; column < channels.length; column++) {
        mixing.weights()[channels[row]][channels[column]] -= pattern[row] * filter[column];
      }
    }
  }

  private double[] excerpt(double[] filter, double microvolts, int peakTime) {
    int start = excerptStart(peakTime);
    return IntStream.range(
            start, Math.min(probe.length(), start + (int) (EXCERPT_SECONDS * probe.rateHz())))
        .mapToDouble(
            time ->
                microvolts
                    * IntStream.range(0, channels.length)
                        .mapToDouble(row -> filter[row] * sample(channels[row], time))
                        .sum())
        .toArray();
  }

  private int excerptStart(int peakTime) {
    return Math.max(0, peakTime - (int) (EXCERPT_SECONDS * probe.rateHz() / 2));
  }

  private double sample(int channel, int time) {
    return probe.samples()[channel * probe.length() + time];
  }

  /** The place of the value that is farthest from zero. */
  private static int largest(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      if (Math.abs(values[index]) > Math.abs(values[best])) {
        best = index;
      }
    }
    return best;
  }
}

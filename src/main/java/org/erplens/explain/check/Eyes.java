package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Whether blinks or eye movements differ between the classes.
 *
 * <p>Brain waves reach the channels at the eyes too, so a difference there counts only if it has
 * the eyes' topography: largest at the eyes and falling steeply, or of opposite sign at the two
 * temples and weaker at every other pair of sides. Besides the mean wave, the range within each
 * trial is compared, which shows movements at random times and to either side.
 */
final class Eyes {
  private static final double BIN_SECONDS = 0.05;

  /**
   * From the eyes to the vertex, a blink falls at least so many times as far as from the forehead.
   */
  private static final double STEEP = 2.5;

  /** The eyes must have so many times the difference of any other channel. */
  private static final double MARGIN = 1.1;

  private static final int FEWEST_FOR_MEDIAN = 6;

  /** The weaker temple has at least this share of the other's voltage. */
  private static final double BALANCED = 1.0 / 3;

  /** The range between the temples grows at least so many times as much as any one channel's. */
  private static final double BIPOLAR = 1.3;

  /** The mean of some channels, less that of others if there are any. */
  private record Lead(String name, int[] plus, int[] minus) {}

  private final Epochs bins;
  private final EyeChannels channels;
  private final List<Lead> leads = new ArrayList<>();

  /** Each row has the bins, and then the range. */
  private final int width;

  private final boolean blinksRemoved;

  Eyes(Epochs waves) {
    int samples =
        (int)
            Math.max(
                1,
                Math.min(waves.time().samples(), Math.round(BIN_SECONDS * waves.time().rateHz())));
    bins = ControlTrials.binned(waves, 0, samples, waves.time().samples() / samples);
    width = bins.time().samples() + 1;
    channels = EyeChannels.of(waves.channels());
    // ICA leaves the EOG as it was; what matters then is what is left in the EEG.
    blinksRemoved =
        channels.above().length > 0
            && waves.history().stream().anyMatch(step -> step.name().equals("ica"));
    int[] eog =
        Arrays.stream(channels.eog())
            .filter(channel -> !blinksRemoved || channels.isHorizontal(channel))
            .filter(
                channel ->
                    waves.planes().stream()
                        .anyMatch(
                            trial ->
                                ControlTrials.range(
                                        trial,
                                        channel * waves.time().samples(),
                                        waves.time().samples())
                                    > 0))
            .toArray();
    Arrays.stream(eog)
        .forEach(channel -> leads.add(new Lead(names(channel), new int[] {channel}, new int[0])));
    if (channels.above().length > 0 && Arrays.stream(eog).noneMatch(channels::isVertical)) {
      leads.add(new Lead(names(channels.above()), channels.above(), new int[0]));
    }
    if (!channels.pairs().isEmpty() && Arrays.stream(eog).noneMatch(channels::isHorizontal)) {
      int[] pair = channels.pairs().get(0);
      leads.add(
          new Lead(
              names(pair[1]) + " − " + names(pair[0]), new int[] {pair[1]}, new int[] {pair[0]}));
    }
  }

  /** Judges one class. A difference counts from {@code least}, in the unit of the waves. */
  Check check(String name, double least) {
    if (leads.isEmpty()) {
      return Question.EYES.untested(
          "There is no EOG channel, and no channel is known to lie near the eyes.");
    }
    ClassTest test = ClassTest.of(bins.table(), name, measures()).orElse(null);
    if (test == null) {
      return Question.EYES.untested(Check.TOO_FEW);
    }
    int found = -1;
    double largest = least;
    boolean differs = false;
    for (int cell = bins.rows() * width; cell < test.measures(); cell++) {
      // A leaking trigger has a concern of its own, and no eye moves for just that moment.
      boolean onset =
          Math.abs(bins.time().seconds(cell % width) - BIN_SECONDS / 2) < BIN_SECONDS / 2;
      if (!onset && test.p(cell, leads.size() * width) <= ClassTest.LEVEL) {
        float[] along = test.along(cell);
        differs = true;
        if (along[cell] >= largest && isOcular(along, cell)) {
          found = cell;
          largest = along[cell];
        }
      }
    }
    if (found < 0) {
      return Question.EYES.answered(true, passed(differs));
    }
    Lead lead = leads.get(found / width - bins.rows());
    Check check =
        Question.EYES.answered(
            false,
            "At "
                + lead.name
                + " the classes differ by "
                + Check.size(largest, bins)
                + (found % width == width - 1
                    ? " in how far the voltage swings within a trial"
                    : " around " + Peak.milliseconds(bins.time(), found % width) + " ms")
                + " ("
                + Text.probability(test.p(found, leads.size() * width))
                + "), "
                + (lead.minus.length > 0
                    ? "with the topography of a horizontal eye movement."
                    : "with the topography of a blink or an eye movement."));
    boolean ica =
        !blinksRemoved && lead.minus.length == 0 && channels.away().length >= FEWEST_FOR_MEDIAN;
    return ica ? check.withRemedy("Remove blinks with --ica blinks. " + check.remedy()) : check;
  }

  private String passed(boolean differs) {
    boolean eog = channels.eog().length > 0;
    return (differs ? "What differs at " : "No difference was found at ")
        + leads.stream().map(Lead::name).collect(Collectors.joining("; "))
        + (differs
            ? " is small beside the effect, or larger further from the eyes, as brain waves are."
            : ".")
        + (blinksRemoved ? " Blinks were judged by what ICA left of them." : "")
        + (eog || channels.above().length > 0 ? "" : " No channel shows blinks.")
        + (eog || !channels.pairs().isEmpty()
            ? ""
            : " No pair of channels shows horizontal movements.");
  }

  /** Every channel and then every lead. The range leaves out the mean wave of the trial's class. */
  private IntFunction<float @Nullable []> measures() {
    List<String> subjects = Subjects.names(bins.table());
    List<String> labels = bins.table().labels();
    Map<List<String>, float[]> means = new HashMap<>();
    IntFunction<List<String>> key = trial -> List.of(subjects.get(trial), labels.get(trial));
    Indices.groups(IntStream.range(0, bins.count()).toArray(), key)
        .forEach((group, trials) -> means.put(group, withLeads(Planes.mean(bins, trials))));
    return trial -> {
      float[] values = withLeads(bins.trial(trial));
      float[] rest = values.clone();
      Maps.add(rest, Objects.requireNonNull(means.get(key.apply(trial))), -1);
      for (int start = 0; start < values.length; start += width) {
        values[start + width - 1] = ControlTrials.range(rest, start, width - 1);
      }
      return values;
    };
  }

  private float[] withLeads(float[] trial) {
    float[] values = new float[(bins.rows() + leads.size()) * width];
    for (int row = 0; row < bins.rows(); row++) {
      System.arraycopy(trial, row * (width - 1), values, row * width, width - 1);
    }
    for (int index = 0; index < leads.size(); index++) {
      Lead lead = leads.get(index);
      for (int bin = 0; bin < width - 1; bin++) {
        values[(bins.rows() + index) * width + bin] =
            (float) (mean(values, lead.plus, bin) - mean(values, lead.minus, bin));
      }
    }
    return values;
  }

  private boolean isOcular(float[] along, int cell) {
    Lead lead = leads.get(cell / width - bins.rows());
    int bin = cell % width;
    double own = along[cell];
    double[] others =
        Arrays.stream(channels.away())
            .mapToDouble(channel -> along[channel * width + bin])
            .toArray();
    // Under some references a wave elsewhere is largest at the eyes, but not so from the median.
    double median = others.length < FEWEST_FOR_MEDIAN ? 0 : StatUtils.percentile(others, 50);
    if (bin == width - 1) {
      return own >= (lead.minus.length > 0 ? BIPOLAR : 1) * Arrays.stream(others).max().orElse(0);
    } else if (lead.minus.length > 0) {
      double right = mean(along, lead.plus, bin) - median;
      double left = median - mean(along, lead.minus, bin);
      return Math.min(left, right) >= BALANCED * Math.max(left, right)
          && channels.pairs().stream()
              .skip(1)
              .allMatch(pair -> along[pair[1] * width + bin] - along[pair[0] * width + bin] <= own);
    }
    boolean largest =
        Arrays.stream(others)
            .allMatch(
                other ->
                    MARGIN * Math.abs(other) <= own
                        && MARGIN * Math.abs(other - median) <= own - median);
    // A large wave at the back of the head must not hide a blink at the same time.
    double forehead = mean(along, channels.forehead(), bin);
    double vertex = mean(along, channels.vertex(), bin);
    boolean steep =
        channels.forehead().length > 0
            && channels.vertex().length > 0
            && own - forehead >= (STEEP - 1) * Math.max(forehead - vertex, 0)
            && Arrays.stream(channels.front())
                .allMatch(channel -> along[channel * width + bin] <= own)
            && own >= 2 * Math.abs(forehead);
    return largest || steep;
  }

  private double mean(float[] values, int[] rows, int bin) {
    double sum = 0;
    for (int row : rows) {
      sum += values[row * width + bin] / rows.length;
    }
    return sum;
  }

  private String names(int... rows) {
    return Arrays.stream(rows)
        .mapToObj(row -> bins.channels().get(row).name())
        .collect(Collectors.joining(", "));
  }
}

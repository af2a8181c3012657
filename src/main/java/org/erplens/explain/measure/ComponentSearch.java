package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.UserError;
import org.erplens.explain.Erps;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;

/**
 * Finds each class's component in the group's ERP, as the largest peak of its global field power.
 */
final class ComponentSearch {
  /** Sensory waves end about here. They win only if they are twice as large as a later wave. */
  private static final double EARLY_SECONDS = 0.2;

  /** How far from a class's peak the reference class is searched for a wave of its own. */
  private static final double NEAR_SECONDS = 0.125;

  /** A region with less than this share of a wave is not where that wave is. */
  private static final double LEAST_SHARE = 0.4;

  private final Epochs epochs;
  private final List<Blocks> subjects;
  private final MeasureSettings settings;
  private final Progress progress;
  private final List<String> classes;

  /** Of each channel: below 1 for those that are noisier than most, as they are near the eyes. */
  private final double[] weights;

  ComponentSearch(
      Epochs epochs, List<Blocks> subjects, MeasureSettings settings, Progress progress) {
    this.epochs = epochs;
    this.subjects = subjects;
    this.settings = settings;
    this.progress = progress;
    classes = epochs.table().classes();
    double[] power = new double[epochs.rows()];
    int samples = epochs.time().samples();
    for (Blocks one : subjects) {
      for (int trial : Maps.spread(Indices.union(Arrays.asList(one.members())), 200)) {
        float[] plane = Maps.times(epochs.trial(trial), one.weight());
        for (int cell = 0; cell < plane.length; cell++) {
          power[cell / samples] += plane[cell] * plane[cell];
        }
      }
    }
    double usual = StatUtils.percentile(power, 50);
    weights =
        Arrays.stream(power)
            .map(own -> own > usual && usual > 0 ? Math.sqrt(usual / own) : 1)
            .toArray();
  }

  /** One for each class that some subject has, but for a reference class that is subtracted. */
  List<Component> find() {
    int[] present =
        IntStream.range(0, classes.size())
            .filter(label -> subjects.stream().anyMatch(one -> one.has(label)))
            .toArray();
    boolean paired = present.length > 1 && subjects.stream().allMatch(one -> one.has(0));
    if (settings.template() == MeasureSettings.Source.DIFFERENCE && !paired) {
      throw UserError.of(
          "A difference needs "
              + Blocks.FEWEST_TRIALS
              + " trials of the reference class '"
              + classes.get(0)
              + "' in every subject, and another class.",
          "Check --classes, or give --template erp.");
    }
    boolean difference =
        paired
            && switch (settings.template()) {
              case DIFFERENCE -> true;
              case ERP -> false;
              case AUTO -> Arrays.stream(present).skip(1).anyMatch(this::referenceLacks);
            };
    List<Component> found = new ArrayList<>();
    Arrays.stream(present)
        .skip(difference ? 1 : 0)
        .forEach(label -> found.add(component(label, difference, found)));
    return found;
  }

  /**
   * The mean over subjects, of all trials for the fold -1 and else of that fold's training trials.
   */
  float[] groupMean(int label, boolean difference, int fold) {
    return Planes.mean(
        subjects.stream()
            .filter(one -> one.has(label))
            .map(
                one -> {
                  int[][] trials = fold < 0 ? one.members() : one.training()[fold];
                  float[] mean = Planes.mean(epochs, trials[label]);
                  return Maps.times(
                      difference ? Waves.minus(mean, Planes.mean(epochs, trials[0])) : mean,
                      one.weight());
                })
            .toList());
  }

  private boolean referenceLacks(int label) {
    double[] difference = power(groupMean(label, true, -1));
    double[] own = power(groupMean(label, false, -1));
    double[] reference = Peak.smoothed(power(groupMean(0, false, -1)), epochs.time());
    Peak peak = window(difference);
    int reach = (int) Math.round(NEAR_SECONDS * epochs.time().rateHz());
    double nearby =
        IntStream.range(0, reference.length)
            .filter(sample -> Math.abs(sample - peak.sample()) <= reach)
            .mapToDouble(sample -> reference[sample] * prominence(sample))
            .max()
            .orElseThrow();
    return nearby < 0.6 * prominence(peak) && prominence(peak) > 0.5 * prominence(window(own));
  }

  private Component component(int label, boolean difference, List<Component> earlier) {
    float[] mean = groupMean(label, difference, -1);
    Peak window = window(power(mean));
    List<Peak> byFold = new ArrayList<>();
    int others = 0;
    for (int fold = 0; fold < subjects.get(0).folds(); fold++) {
      progress.checkCancelled();
      Peak own =
          settings.windowSeconds() == null
              ? window(power(groupMean(label, difference, fold)))
              : window;
      boolean same = own.first() <= window.sample() && window.sample() <= own.last();
      byFold.add(same ? own : window);
      others += same ? 0 : 1;
    }
    if (others > 0) {
      progress.warn(
          "The largest wave of '"
              + classes.get(label)
              + "' lies at "
              + window.window(epochs.time())
              + ", but elsewhere in "
              + others
              + " of "
              + byFold.size()
              + " folds. Either there is no clear component, or there are several: look at the ERP, and choose with --measure-window.");
    }
    double[] heights =
        Maps.topography(
            epochs,
            mean,
            (window.first() + window.sample()) / 2,
            (window.last() + window.sample() + 1) / 2);
    double[] sizes =
        IntStream.range(0, heights.length)
            .mapToDouble(channel -> Math.abs(heights[channel]) * weights[channel])
            .toArray();
    int best = Rows.largest(sizes);
    Site largest = new Site(epochs.channels().get(best).name(), new int[] {best});
    Site site = site(sizes, largest, earlier);
    double height =
        Arrays.stream(site.channels())
            .mapToDouble(channel -> heights[channel])
            .average()
            .orElseThrow();
    boolean elsewhere =
        settings.region() != null && Math.abs(height) < LEAST_SHARE * Math.abs(heights[best]);
    return new Component(
        label,
        difference,
        window,
        byFold,
        settings.windowSeconds() != null,
        site,
        height < 0 ? -1 : 1,
        elsewhere ? largest : site,
        elsewhere ? height / heights[best] : 1);
  }

  /**
   * Amplitudes can be compared only at one site, so an earlier class's is kept if it nearly fits.
   */
  private Site site(double[] sizes, Site largest, List<Component> earlier) {
    Region region = settings.region();
    if (region != null) {
      return Erps.site(region, epochs.channels());
    }
    return earlier.stream()
        .map(Component::site)
        .filter(site -> sizes[site.channels()[0]] >= 0.7 * sizes[largest.channels()[0]])
        .findFirst()
        .orElse(largest);
  }

  private Peak window(double[] power) {
    Interval given = settings.windowSeconds();
    if (given != null) {
      int[] samples = Erps.samples(epochs.time(), given);
      double[] smooth = Peak.smoothed(power, epochs.time());
      int peak =
          samples[0]
              + Rows.largest(
                  Arrays.stream(samples).mapToDouble(sample -> smooth[sample]).toArray());
      return new Peak(peak, samples[0], samples[samples.length - 1], smooth[peak]);
    }
    return Peak.find(power, epochs.time()).stream()
        .max(Comparator.comparingDouble(this::prominence))
        .orElseThrow(
            () ->
                UserError.of(
                    "The ERP is flat, so there is no component to measure.",
                    "Check the channels, and that the classes hold different trials."));
  }

  private double prominence(Peak peak) {
    return peak.height() * prominence(peak.sample());
  }

  private double prominence(int sample) {
    return epochs.time().seconds(sample) < EARLY_SECONDS ? 0.5 : 1;
  }

  private double[] power(float[] wave) {
    double[] power = new double[epochs.time().samples()];
    for (int cell = 0; cell < wave.length; cell++) {
      double value = wave[cell] * weights[cell / power.length];
      power[cell % power.length] += value * value / weights.length;
    }
    return Arrays.stream(power).map(Math::sqrt).toArray();
  }
}

package org.erplens.explain;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.erplens.data.Planes;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** What stands for "no signal": where integrated gradients start, and what occlusion puts in. */
public enum Baseline {
  ZERO("zeros"),
  RANDOM("noise that was drawn, row by row, from the samples of the %s"),
  MEAN("the mean of the %s"),
  CLASS_MEAN(
      "the mean of the %s of the reference class (of all other classes, when that class is explained)");

  /** Gives the baseline of one trial; do not write to it. */
  @FunctionalInterface
  interface Source {
    float[] draw(int explainedClass, SplittableRandom random);
  }

  private final String words;

  Baseline(String words) {
    this.words = words;
  }

  /** The baseline with this name in options. */
  public static Baseline named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The name in options and files, such as {@code class-mean}. */
  public String id() {
    return Text.lower(name()).replace('_', '-');
  }

  String describe(String sourceTrials) {
    return words.replace("%s", sourceTrials);
  }

  /** Makes baselines of this many values from trials, which are fetched only if they are needed. */
  Source from(Supplier<Trials> source, int size) {
    if (this == ZERO) {
      float[] zeros = new float[size];
      return (explained, random) -> zeros;
    }
    Trials trials = source.get();
    if (this == RANDOM) {
      return (explained, random) -> noise(trials, random);
    }
    int[] labels = trials.table().classIndices();
    float[] forReference = mean(trials, trial -> this == MEAN || labels[trial] > 0);
    float[] forOthers = this == MEAN ? forReference : mean(trials, trial -> labels[trial] == 0);
    return (explained, random) -> explained == 0 ? forReference : forOthers;
  }

  private static float[] mean(Trials trials, IntPredicate chosen) {
    int[] members = IntStream.range(0, trials.count()).filter(chosen).toArray();
    if (members.length == 0) {
      throw UserError.of(
          "A class-mean baseline needs trials of the reference class and of another.",
          "Give trials of both, or choose another --attribution-baseline.");
    }
    return Planes.mean(trials, members);
  }

  // Drawing real samples keeps each row's own range, so that power never turns negative.
  private static float[] noise(Trials trials, SplittableRandom random) {
    int samples = trials.time().samples();
    int planesPerTrial = trials.planes().size() / trials.count();
    int planeSize = trials.planes().get(0).length;
    float[] noise = new float[trials.rows() * samples];
    for (int cell = 0; cell < noise.length; cell++) {
      float[] plane =
          trials.planes().get(random.nextInt(trials.count()) * planesPerTrial + cell / planeSize);
      noise[cell] = plane[cell % planeSize / samples * samples + random.nextInt(samples)];
    }
    return noise;
  }
}

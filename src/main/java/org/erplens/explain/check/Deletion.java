package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Curve;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Output;
import org.erplens.explain.Part;
import org.erplens.runtime.Workers;
import org.erplens.stats.Indices;
import org.erplens.util.Text;

/**
 * The AUC of a class after the samples that its map ranks highest are removed, and after as many
 * are removed at random.
 *
 * <p>A trial's own attributions must not choose what it loses: they know its label, so removing
 * them would hurt even a decoder of noise. Each half of a decoder's test trials is therefore ranked
 * by the mean map of the other half, and all its trials lose the same samples. The control moves
 * that very pattern to random rows and times, since scattered single samples would be too easy to
 * beat.
 *
 * @param ranked the AUC for each of {@link #PERCENTS}
 * @param loss the mean difference of the two curves
 * @param error its standard error
 */
public record Deletion(String name, double[] ranked, double[] random, double loss, double error) {
  /** The percentages of the samples that are removed. */
  public static final List<Integer> PERCENTS = List.of(0, 5, 10, 20, 40);

  private static final Question QUESTION = Question.DELETION;

  /** A map is shown to fail only if the loss is surely below this share of the AUC above chance. */
  private static final double LEAST_LOSS = 0.25;

  private static final int MOST_PARTS = 24;
  private static final int TRIALS_PER_CLASS = 600;
  private static final double ONE_SIDED_5_PERCENT = 1.645;

  /**
   * For each percentage, the share of the other class's trials that this one is ordered right
   * against.
   */
  private record Placement(boolean positive, double[] ranked, double[] random) {
    double loss() {
      return (StatUtils.sum(random) - StatUtils.sum(ranked)) / (ranked.length - 1);
    }
  }

  /** Empty if too few trials of the class stand beside trials of another. */
  static Optional<Deletion> of(
      Explanation explanation, ClassMaps maps, int threads, Progress progress) {
    int[] picks = Maps.spread(IntStream.range(0, explanation.parts().size()).toArray(), MOST_PARTS);
    int most = Math.max(10, TRIALS_PER_CLASS / 2 / picks.length);
    List<Placement> all =
        Workers.map(
                threads,
                picks.length,
                index ->
                    measure(
                        explanation, explanation.parts().get(picks[index]), maps, most, progress))
            .stream()
            .flatMap(List::stream)
            .toList();
    List<Placement> positives = all.stream().filter(Placement::positive).toList();
    double[] losses = positives.stream().mapToDouble(Placement::loss).toArray();
    double[] others =
        all.stream().filter(one -> !one.positive).mapToDouble(Placement::loss).toArray();
    if (Math.min(losses.length, others.length) < 5) {
      return Optional.empty();
    }
    // DeLong's variance of a difference of AUCs on the same trials.
    double error =
        Math.sqrt(
            StatUtils.variance(losses) / losses.length
                + StatUtils.variance(others) / others.length);
    return Optional.of(
        new Deletion(
            maps.name(),
            Curve.of(positives.stream().map(Placement::ranked).toList()).mean(),
            Curve.of(positives.stream().map(Placement::random).toList()).mean(),
            StatUtils.mean(losses),
            Math.max(error, 1e-9)));
  }

  static Check untested() {
    return QUESTION.untested(
        "Too few test sets hold trials of this class beside those of another.");
  }

  Check check() {
    int shown = PERCENTS.indexOf(20);
    double z = loss / error;
    boolean open =
        z <= ONE_SIDED_5_PERCENT
            && loss + ONE_SIDED_5_PERCENT * error >= LEAST_LOSS * (ranked[0] - 0.5);
    return QUESTION.answered(
        open
            ? Check.Answer.INCONCLUSIVE
            : z > ONE_SIDED_5_PERCENT ? Check.Answer.YES : Check.Answer.NO,
        "Removing the 20% of samples that the map ranks highest takes the AUC from "
            + Text.fixed(ranked[0], 2)
            + " to "
            + Text.fixed(ranked[shown], 2)
            + ", and removing a random 20% takes it to "
            + Text.fixed(random[shown], 2)
            + " (over all shares z = "
            + Text.fixed(z, 1)
            + "; it must be above "
            + ONE_SIDED_5_PERCENT
            + ")."
            + (open ? " These trials are too few to tell either way." : ""));
  }

  private static List<Placement> measure(
      Explanation explanation, Part part, ClassMaps maps, int most, Progress progress) {
    int label = explanation.classes().indexOf(maps.name());
    Trials trials = explanation.trials();
    int[] labels = trials.table().classIndices();
    int[] positives =
        Arrays.stream(part.members()).filter(trial -> labels[trial] == label).toArray();
    int[] negatives =
        Arrays.stream(part.members())
            .filter(trial -> label == 0 ? labels[trial] > 0 : labels[trial] == 0)
            .toArray();
    List<Placement> placements = new ArrayList<>();
    if (positives.length < 2 || negatives.length < 2) {
      return placements;
    }
    Decoder decoder = part.decoder().get();
    Trials training = part.baselineTrials().get();
    float[] filler =
        Planes.mean(training, Maps.spread(IntStream.range(0, training.count()).toArray(), 500));
    double[] mix = Output.LOG_ODDS.mix(label, explanation.classes().size());
    SplittableRandom random =
        new SplittableRandom(explanation.settings().seed() + part.fold()).split();
    for (int side = 0; side < 2; side++) {
      int[] others = half(positives, 1 - side);
      float[] map =
          explanation
              .meanOver(maps, Indices.union(List.of(others, half(negatives, 1 - side))))
              .orElseGet(() -> Planes.mean(explanation.attribution().values(), others));
      int[] order =
          IntStream.range(0, map.length)
              .boxed()
              .sorted(Comparator.comparingDouble(cell -> -Math.abs(map[cell])))
              .mapToInt(Integer::intValue)
              .toArray();
      int[] own = Maps.spread(half(positives, side), most);
      Trials tested =
          trials.select(
              IntStream.concat(
                      Arrays.stream(own), Arrays.stream(Maps.spread(half(negatives, side), most)))
                  .toArray());
      List<Placement> found =
          IntStream.range(0, tested.count())
              .mapToObj(
                  row ->
                      new Placement(
                          row < own.length,
                          new double[PERCENTS.size()],
                          new double[PERCENTS.size()]))
              .toList();
      for (int step = 0; step < PERCENTS.size(); step++) {
        int[] cells = Arrays.copyOf(order, order.length * PERCENTS.get(step) / 100);
        double[] ranked = scores(decoder, tested, () -> cells, filler, mix, progress);
        double[] moved =
            step == 0
                ? ranked
                : scores(
                    decoder, tested, () -> moved(cells, tested, random), filler, mix, progress);
        for (int row = 0; row < found.size(); row++) {
          found.get(row).ranked[step] = placement(ranked, row, own.length);
          found.get(row).random[step] = placement(moved, row, own.length);
        }
      }
      placements.addAll(found);
    }
    return placements;
  }

  private static double[] scores(
      Decoder decoder,
      Trials trials,
      Supplier<int[]> cells,
      float[] filler,
      double[] mix,
      Progress progress) {
    progress.checkCancelled();
    List<float[]> damaged =
        IntStream.range(0, trials.count())
            .mapToObj(trial -> Maps.replaced(trials.trial(trial), cells.get(), filler))
            .toList();
    return Arrays.stream(decoder.logits(trials.withTrials(damaged, trials.table()), progress))
        .mapToDouble(logits -> Output.value(mix, logits))
        .toArray();
  }

  private static double placement(double[] scores, int row, int positives) {
    boolean positive = row < positives;
    return IntStream.range(positive ? positives : 0, positive ? scores.length : positives)
        .mapToDouble(
            other -> (1 + Math.signum(scores[row] - scores[other]) * (positive ? 1 : -1)) / 2)
        .average()
        .orElseThrow();
  }

  private static int[] moved(int[] cells, Trials axes, SplittableRandom random) {
    int samples = axes.time().samples();
    int rows = axes.rows();
    int down = random.nextInt(rows);
    int along = random.nextInt(samples);
    return Arrays.stream(cells)
        .map(cell -> (cell / samples + down) % rows * samples + (cell + along) % samples)
        .toArray();
  }

  private static int[] half(int[] values, int side) {
    return Arrays.copyOfRange(
        values, side * (values.length / 2), side == 0 ? values.length / 2 : values.length);
  }
}

package org.erplens.evaluate.timecourse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Planes;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.stats.Neighbours;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;
import org.erplens.stats.split.Splits;

/**
 * When, and where, the classes can be told apart.
 *
 * @param axes the trials that were decoded
 * @param curve one row, or for scaleograms one for each frequency
 * @param generalization a row for each time of training
 * @param searchlight a row for each channel
 * @param patterns for each class but the reference, the mean activation pattern, laid out as a
 *     trial
 * @param test how the maps were tested against chance
 */
public record TimeDecoding(
    Trials axes,
    TimecourseSettings settings,
    Splits splits,
    AucMap curve,
    Optional<AucMap> generalization,
    Optional<AucMap> searchlight,
    List<float[]> patterns,
    Inference test) {
  /** With fewer, one shuffled map of each gives too few ways to draw, and three are made. */
  private static final int MANY_SUBJECTS = 10;

  /** Decodes all channels of the trials that have a class. */
  public static TimeDecoding of(
      Trials trials, Splits splits, TimecourseSettings settings, int threads, Progress progress) {
    if (trials instanceof Scaleograms && (settings.generalize() || settings.searchlight())) {
      throw UserError.of(
          "Scaleograms are decoded over time and frequency, and in no other way.",
          "Leave out --generalize and --searchlight, or give waves.");
    }
    List<int[]> neighbourhoods =
        settings.searchlight() ? neighbourhoods(trials.channels()) : List.of();
    Features features = Features.of(trials, trials.table().classIndices());
    SplitPlan plan = new SplitPlan(trials.table(), features.labels(), splits, settings);
    plan.check(progress);
    FoldMeans found = FoldMeans.of(features, plan, neighbourhoods, settings, threads, progress);
    Inference test =
        Inference.choose(trials.table(), found.get(FoldMeans.Kind.CURVE).size(), plan, settings);
    Function<FoldMeans.Kind, List<float[]>> shuffled =
        shuffled(
            test,
            found,
            () -> new Permutations(features, splits, neighbourhoods, settings),
            threads,
            progress);
    int samples = trials.time().samples();
    Function<FoldMeans.Kind, Optional<AucMap>> tested =
        kind ->
            Optional.of(found.get(kind))
                .filter(maps -> !maps.isEmpty())
                .map(
                    maps -> {
                      int rows = maps.values().iterator().next().length / samples;
                      List<int[]> touching =
                          kind == FoldMeans.Kind.SEARCHLIGHT
                              ? neighbourhoods
                              : Neighbours.inLine(rows);

                      return new AucMap(
                          maps,
                          samples,
                          test.clusters(
                              maps.values(),
                              shuffled.apply(kind),
                              touching,
                              settings.seed(),
                              progress));
                    });
    float[] patterns = Planes.mean(found.get(FoldMeans.Kind.PATTERNS).values());
    int size = trials.rows() * samples;
    return new TimeDecoding(
        trials,
        settings,
        splits,
        tested.apply(FoldMeans.Kind.CURVE).orElseThrow(),
        tested.apply(FoldMeans.Kind.GENERALIZATION),
        tested.apply(FoldMeans.Kind.SEARCHLIGHT),
        IntStream.range(0, patterns.length / size)
            .mapToObj(other -> Arrays.copyOfRange(patterns, other * size, (other + 1) * size))
            .toList(),
        test);
  }

  /**
   * The curve of each person in each cell of a design, from the same folds. It stands in the rows
   * of the reference class, and all other rows are empty.
   */
  public List<float[]> byCell(Design design, int threads, Progress progress) {
    int[] references = design.referenceRows();
    Map<String, float[]> curves = curve.bySubject();
    boolean whole = design.others().stream().allMatch(Factor::between);
    if (!whole) {
      List<String> units = new ArrayList<>(Collections.nCopies(axes.count(), ""));
      List<int[]> members = design.members(axes.table());
      for (int row = 0; row < references.length; row++) {
        String unit = String.valueOf(references[row]);
        Arrays.stream(members.get(row)).forEach(trial -> units.set(trial, unit));
      }
      Features features = Features.of(axes, axes.table().classIndices());
      SplitPlan plan = new SplitPlan(axes.table(), features.labels(), splits, settings, units);
      curves =
          FoldMeans.of(features, plan, List.of(), settings, threads, progress)
              .get(FoldMeans.Kind.CURVE);
    }
    List<float[]> rows = new ArrayList<>();
    for (int row = 0; row < references.length; row++) {
      String key = whole ? design.rows().get(row).person().name() : String.valueOf(row);
      rows.add(references[row] == row ? curves.getOrDefault(key, new float[0]) : new float[0]);
    }
    return rows;
  }

  /** The maps of each kind that the test compares with: by subject, or by permutation. */
  private static Function<FoldMeans.Kind, List<float[]>> shuffled(
      Inference test,
      FoldMeans found,
      Supplier<Permutations> permutations,
      int threads,
      Progress progress) {
    if (test == Inference.SUBJECTS) {
      Permutations source = permutations.get();
      List<FoldMeans> draws =
          IntStream.range(0, found.get(FoldMeans.Kind.CURVE).size() < MANY_SUBJECTS ? 3 : 1)
              .mapToObj(draw -> source.decode(draw, threads, progress))
              .toList();
      return kind -> {
        // A subject whose shuffled folds all lack a class keeps its map, which can only raise p.
        return draws.stream()
            .map(draw -> draw.get(kind))
            .flatMap(
                maps ->
                    found.get(kind).entrySet().stream()
                        .map(own -> maps.getOrDefault(own.getKey(), own.getValue())))
            .toList();
      };
    }
    List<Map<FoldMeans.Kind, float[]>> draws =
        test.done() ? permutations.get().means(threads, progress) : List.of();
    return kind -> draws.stream().map(draw -> Objects.requireNonNull(draw.get(kind))).toList();
  }

  /** Each channel with its neighbours. */
  private static List<int[]> neighbourhoods(List<Channel> channels) {
    List<Optional<Position>> places = Montage.positions(channels);
    List<String> unplaced =
        IntStream.range(0, channels.size())
            .filter(channel -> places.get(channel).isEmpty())
            .mapToObj(channel -> channels.get(channel).name())
            .toList();
    if (!unplaced.isEmpty()) {
      throw UserError.of(
          "A searchlight needs to know each channel's neighbours, but no position is known for "
              + String.join(", ", unplaced)
              + ".",
          "Give --positions or --channel-names, or leave those channels out with --drop-channels.");
    }
    List<int[]> near = Neighbours.onScalp(places);
    return IntStream.range(0, near.size())
        .mapToObj(
            channel ->
                IntStream.concat(IntStream.of(channel), Arrays.stream(near.get(channel)))
                    .distinct()
                    .toArray())
        .toList();
  }
}

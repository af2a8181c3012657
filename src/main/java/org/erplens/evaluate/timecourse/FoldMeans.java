package org.erplens.evaluate.timecourse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.erplens.data.Progress;
import org.erplens.runtime.Workers;
import org.erplens.stats.Rows;

/** Fits and tests the decoders of a plan, and averages their results over each subject's folds. */
final class FoldMeans {
  /** What is found for each subject. */
  enum Kind {
    CURVE,
    GENERALIZATION,
    SEARCHLIGHT,
    /** Class after class but the reference, channel after channel, cell after cell. */
    PATTERNS
  }

  private record Key(Kind kind, String subject) {}

  private final Map<Key, double[]> sums = new LinkedHashMap<>();
  private final Map<Key, Integer> counts = new HashMap<>();

  private FoldMeans() {}

  /** {@code neighbourhoods} has the channels of each searchlight, and may be empty. */
  static FoldMeans of(
      Features features,
      SplitPlan plan,
      List<int[]> neighbourhoods,
      TimecourseSettings settings,
      int threads,
      Progress progress) {
    List<List<Split>> groups = plan.groups;
    boolean side = groups.size() >= Workers.resolve(threads);
    long total =
        groups.stream().mapToLong(List::size).sum()
            * (settings.average() > 1 ? settings.iterations() : 1)
            * (1 + neighbourhoods.size());
    Job job =
        new Job(neighbourhoods, settings, side ? 1 : threads, progress, new AtomicLong(), total);
    FoldMeans all = new FoldMeans();
    for (FoldMeans part :
        Workers.map(
            side ? threads : 1, groups.size(), index -> job.run(features, groups.get(index)))) {
      part.sums.forEach(
          (key, sum) -> {
            Rows.addScaled(all.sums.computeIfAbsent(key, unused -> new double[sum.length]), 1, sum);
            all.counts.merge(key, part.counts.getOrDefault(key, 0), Integer::sum);
          });
    }
    return all;
  }

  /** Each subject's mean over folds; empty for what was not asked for. */
  Map<String, float[]> get(Kind kind) {
    Map<String, float[]> means = new LinkedHashMap<>();
    sums.forEach(
        (key, sum) -> {
          if (key.kind == kind) {
            int count = counts.getOrDefault(key, 1);
            float[] mean = new float[sum.length];
            for (int cell = 0; cell < mean.length; cell++) {
              mean[cell] = (float) (sum[cell] / count);
            }
            means.put(key.subject, mean);
          }
        });
    return means;
  }

  /** Adds to one of a map's equal parts; the last of them completes a fold. */
  private void add(Kind kind, String subject, float[] values, int part, int parts) {
    Key key = new Key(kind, subject);
    double[] sum = sums.computeIfAbsent(key, unused -> new double[values.length * parts]);
    for (int cell = 0; cell < values.length; cell++) {
      sum[part * values.length + cell] += values[cell];
    }
    counts.merge(key, part == parts - 1 ? 1 : 0, Integer::sum);
  }

  private record Job(
      List<int[]> neighbourhoods,
      TimecourseSettings settings,
      int threads,
      Progress progress,
      AtomicLong done,
      long total) {
    FoldMeans run(Features features, List<Split> splits) {
      FoldMeans means = new FoldMeans();
      if (settings.average() == 1) {
        decode(features, splits, means);
        return means;
      }
      for (Split split : splits) {
        SplittableRandom random = new SplittableRandom(split.seed());
        for (int iteration = 0; iteration < settings.iterations(); iteration++) {
          PseudoTrials drawn = PseudoTrials.draw(features, split, settings.average(), random);
          decode(drawn.features(), List.of(drawn.split()), means);
        }
      }
      return means;
    }

    private void decode(Features features, List<Split> splits, FoldMeans means) {
      List<int[]> training = splits.stream().map(Split::training).toList();
      CellDecoder[][] decoders = CellDecoder.fit(features, training, threads, progress);
      List<Map<String, float[]>> areas = test(features, splits, decoders, settings.generalize());
      int cells = features.cells();
      for (int index = 0; index < splits.size(); index++) {
        float[] patterns = patterns(decoders[index]);
        areas
            .get(index)
            .forEach(
                (subject, values) -> {
                  means.add(Kind.PATTERNS, subject, patterns, 0, 1);
                  means.add(
                      Kind.CURVE,
                      subject,
                      settings.generalize() ? diagonal(values, cells) : values,
                      0,
                      1);
                  if (settings.generalize()) {
                    means.add(Kind.GENERALIZATION, subject, values, 0, 1);
                  }
                });
      }
      for (int channel = 0; channel < neighbourhoods.size(); channel++) {
        int row = channel;
        Features near = features.only(neighbourhoods.get(channel));
        for (Map<String, float[]> fold :
            test(near, splits, CellDecoder.fit(near, training, threads, progress), false)) {
          fold.forEach(
              (subject, values) ->
                  means.add(Kind.SEARCHLIGHT, subject, values, row, neighbourhoods.size()));
        }
      }
    }

    private List<Map<String, float[]>> test(
        Features features, List<Split> splits, CellDecoder[][] decoders, boolean generalize) {
      return Workers.map(
          threads,
          splits.size(),
          index -> {
            Map<String, float[]> areas = new LinkedHashMap<>();
            splits
                .get(index)
                .tests()
                .forEach(
                    (subject, trials) -> {
                      TestSet test = new TestSet(features, trials, generalize);
                      areas.put(
                          subject,
                          generalize
                              ? test.atEveryCell(decoders[index], progress)
                              : test.atOwnCell(decoders[index]));
                    });
            progress.advance("Decoding in time", done.incrementAndGet(), total);
            return areas;
          });
    }
  }

  private static float[] diagonal(float[] square, int size) {
    float[] diagonal = new float[size];
    for (int cell = 0; cell < size; cell++) {
      diagonal[cell] = square[cell * (size + 1)];
    }
    return diagonal;
  }

  private static float[] patterns(CellDecoder[] decoders) {
    int others = decoders[0].patterns().length;
    int channels = decoders[0].patterns()[0].length;
    float[] patterns = new float[others * channels * decoders.length];
    for (int row = 0; row < others * channels; row++) {
      for (int cell = 0; cell < decoders.length; cell++) {
        patterns[row * decoders.length + cell] =
            decoders[cell].patterns()[row / channels][row % channels];
      }
    }
    return patterns;
  }
}

package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.CombinedKind;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Mix;
import org.erplens.stats.score.Metric;
import org.erplens.stats.score.Predicted;
import org.erplens.stats.score.ScoreSheet;
import org.erplens.stats.score.Scores;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Splits;
import org.erplens.util.Text;

/**
 * The jobs that some entries come to, and their running. Each different fit is one job, so an
 * ensemble beside its members costs nothing more.
 */
public final class CrossValidation {
  private final Trials trials;
  private final List<DecoderRun> entries;
  private final long seed;
  private final List<FoldJob> jobs = new ArrayList<>();

  /** For each entry and each of its members, the place of its first job. */
  private final List<int[]> starts = new ArrayList<>();

  /** Plans the jobs, and refuses a decoder that cannot take these trials. */
  public CrossValidation(Trials trials, List<DecoderRun> entries, long seed) {
    this.trials = trials;
    this.entries = List.copyOf(entries);
    this.seed = seed;
    IdentityHashMap<Splits, Map<Object, Integer>> planned = new IdentityHashMap<>();
    int series = 0;
    for (DecoderRun entry : entries) {
      entry.spec().kind().size(InputShape.of(trials), entry.spec().tuning());
      Map<Object, Integer> known =
          planned.computeIfAbsent(entry.splits(), splits -> new HashMap<>());
      List<DecoderSpec> members = entry.spec().parts();
      int[] first = new int[members.size()];
      for (int member = 0; member < first.length; member++) {
        DecoderSpec spec = members.get(member);
        Object key =
            List.of(
                entry.own(),
                spec.kind().tunable() ? spec : spec.model() + spec.tuning().balances());
        if (known.putIfAbsent(key, jobs.size()) == null) {
          series++;
          for (Fold fold : entry.splits().folds()) {
            String name = (first.length > 1 ? spec.model() : entry.name()) + ": " + fold.name();
            jobs.add(new FoldJob(series, name, spec, entry.splits().scheme(), fold, entry.own()));
          }
        }
        first[member] = Objects.requireNonNull(known.get(key));
      }
      starts.add(first);
    }
  }

  /** Cross-validates the entries in memory. The results do not depend on the number of threads. */
  public static List<Evaluation> run(
      Trials trials, List<DecoderRun> entries, long seed, int threads, Progress progress) {
    return new CrossValidation(trials, entries, seed).evaluate(FoldStore.NONE, threads, progress);
  }

  /**
   * Every job, in an order that depends on the entries alone. Those of one list come from one
   * training, and so are best run on one machine.
   */
  public List<List<FoldJob>> jobs() {
    return FoldGroup.joint(jobs, trials.table());
  }

  /**
   * The results of some jobs: from the store where it has them, else by running them side by side.
   */
  public List<FoldResult> complete(
      List<FoldJob> wanted, FoldStore store, int threads, Progress progress) {
    Map<FoldJob, FoldResult> results = new LinkedHashMap<>();
    wanted.forEach(job -> store.find(job).ifPresent(result -> results.put(job, result)));
    results.values().forEach(result -> result.messages().repeatTo(progress));
    List<FoldJob> open = wanted.stream().filter(job -> !results.containsKey(job)).toList();
    new JobRunner(FoldGroup.of(jobs(), open, progress), progress)
        .run(
            threads,
            (group, clock, listener) -> {
              Map<FoldJob, FoldResult> found = group.run(trials, seed, clock, listener);
              found.replaceAll(store::keep);
              return found;
            })
        .forEach(results::putAll);
    return wanted.stream().map(job -> Objects.requireNonNull(results.get(job))).toList();
  }

  /** Completes all jobs, and scores each entry. */
  public List<Evaluation> evaluate(FoldStore store, int threads, Progress progress) {
    List<FoldResult> results = complete(jobs, store, threads, progress);
    List<Evaluation> evaluations = new ArrayList<>();
    Map<String, List<String>> whose = new LinkedHashMap<>();
    for (int index = 0; index < entries.size(); index++) {
      progress.advance("Scoring", index, entries.size());
      DecoderRun entry = entries.get(index);
      int[] first = starts.get(index);
      List<FoldResult> folds =
          IntStream.range(0, entry.splits().folds().size())
              .mapToObj(
                  fold ->
                      joined(
                          entry.spec(),
                          Arrays.stream(first)
                              .mapToObj(start -> results.get(start + fold))
                              .toList()))
              .toList();
      List<Predicted> counted =
          folds.stream()
              .filter(fold -> fold.status() == FoldResult.Status.OK)
              .map(fold -> new Predicted(fold.fold().test(), fold.probabilities()))
              .toList();
      ScoreSheet scores =
          ScoreSheet.of(
              trials,
              entry.splits(),
              entry.spec().kind().learnsAcrossSubjects(),
              counted,
              seed,
              threads,
              progress);
      warnings(folds, scores)
          .forEach(
              warning ->
                  whose.computeIfAbsent(warning, text -> new ArrayList<>()).add(entry.name()));
      evaluations.add(new Evaluation(entry, trials.table(), InputShape.of(trials), folds, scores));
    }
    whose.forEach((warning, names) -> progress.warn(String.join(", ", names) + ": " + warning));
    return evaluations;
  }

  private FoldResult joined(DecoderSpec spec, List<FoldResult> members) {
    FoldResult first = members.get(0);
    if (members.size() == 1) {
      return first;
    }
    CombinedKind kind = spec.combination().orElseThrow();
    double[] scales = members.stream().mapToDouble(FoldResult::scale).toArray();
    Mix mix = kind.mix(trials.table().select(first.fold().training()), scales);
    return members.stream()
        .filter(member -> !member.predicted())
        .findFirst()
        .orElseGet(
            () ->
                new FoldResult(
                    first.fold(),
                    first.status(),
                    first.reason(),
                    mix.apply(members.stream().map(FoldResult::logits).toList()),
                    mix.scale(scales),
                    first.curve(),
                    members.stream().mapToDouble(FoldResult::trainingSeconds).sum(),
                    members.stream().mapToDouble(FoldResult::inferenceSeconds).sum(),
                    first.messages(),
                    () -> {
                      List<Decoder> decoders =
                          members.stream().flatMap(member -> member.decoder().stream()).toList();
                      return decoders.size() == members.size()
                          ? Optional.of(kind.combine(decoders, mix))
                          : Optional.empty();
                    }));
  }

  /** They name no decoder, so that those which several share can be given once. */
  private static List<String> warnings(List<FoldResult> folds, ScoreSheet scores) {
    List<String> warnings = new ArrayList<>();
    int listed = 5;
    Map<FoldResult.Status, List<FoldResult>> byStatus =
        folds.stream()
            .collect(Collectors.groupingBy(FoldResult::status, TreeMap::new, Collectors.toList()));
    byStatus.remove(FoldResult.Status.OK);
    byStatus.forEach(
        (status, left) ->
            warnings.add(
                left.size()
                    + " of "
                    + Text.count(folds.size(), "fold")
                    + (status == FoldResult.Status.DIVERGED ? " diverged" : " lacked a class")
                    + " and "
                    + (left.size() == 1 ? "is" : "are")
                    + " not averaged in ("
                    + left.stream()
                        .limit(listed)
                        .map(fold -> fold.fold().name())
                        .collect(Collectors.joining("; "))
                    + (left.size() > listed ? "; ..." : "")
                    + "). "
                    + left.get(0).reason()));
    List<String> unscored =
        scores.subjects().stream()
            .filter(subject -> subject.folds() == 0)
            .map(Scores::name)
            .toList();
    if (!unscored.isEmpty() && unscored.size() < scores.subjects().size()) {
      warnings.add(
          "There is no score for these subjects, since none of their folds has predictions for every class: "
              + String.join(", ", unscored)
              + ".");
    }
    Scores overall = scores.overall();
    // The margin leaves room for the luck of a small study.
    if (overall.get(Metric.LOG_LOSS).value() > overall.chance(Metric.LOG_LOSS) + 0.1) {
      warnings.add(
          "The log-loss is worse than guessing, so do not take the probabilities at their word; the AUC needs only their order."
              + " Large artifacts do this, and people unlike those in training. Try --reject, or --normalize subject-mad.");
    }
    return warnings;
  }
}

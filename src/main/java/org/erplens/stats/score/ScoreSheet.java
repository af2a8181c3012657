package org.erplens.stats.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.runtime.Workers;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.StudentTests;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.stats.design.Design;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.Splits;
import org.erplens.util.Text;

/**
 * The scores of a cross-validation.
 *
 * <p>A subject's intervals come from a bootstrap of stretches of neighbouring test trials. The test
 * against chance moves the labels round each test set in a ring, which keeps what neighbouring
 * labels and neighbouring predictions have in common.
 *
 * @param overall the mean over subjects with Student's interval; but for one subject, or when
 *     labels belong to subjects, the scores of all trials together. Its p is one of fixed effects:
 *     it says that someone among these people has an effect
 * @param subjects empty when labels belong to subjects
 * @param spreadOverSubjects the factor on the standard error of the mean over subjects, which is
 *     above 1 if they trained each other's decoders
 */
public record ScoreSheet(
    Scores overall, List<Scores> subjects, double spreadOverSubjects, Step step) {
  private static final String ALL = "all";
  private static final int FEW_SUBJECTS = 4;
  private static final double LEVEL = 0.05;

  private record Part(Scores scores, double[] chance) {}

  /**
   * Scores the predictions of the folds that count.
   *
   * @param splits all the folds, whose subjects are listed even if none of their folds counts
   */
  public static ScoreSheet of(
      Trials trials,
      Splits splits,
      List<Predicted> predictions,
      long seed,
      int threads,
      Progress progress) {
    return of(trials, splits, false, predictions, seed, threads, progress);
  }

  /**
   * As the other, for a decoder that may learn from all subjects even under a scheme within them.
   */
  public static ScoreSheet of(
      Trials trials,
      Splits splits,
      boolean learnsAcrossSubjects,
      List<Predicted> predictions,
      long seed,
      int threads,
      Progress progress) {
    List<String> classes = trials.table().classes();
    int[] labels = trials.table().classIndices();
    List<String> names = Subjects.names(trials.table());
    TimeLines time = new TimeLines(trials);
    boolean labelsOfSubjects = Design.of(trials.table()).classIsBetween();
    // Of two folds, each trained on the other's test trials, so their luck is shared: the variance
    // of their mean is up to twice what resampling fixed predictions shows.
    boolean oneSplitEach =
        splits.settings().repeats() == 1
            && (splits.scheme() == Scheme.HOLDOUT || splits.scheme() == Scheme.POOLED_HOLDOUT);
    double spread = oneSplitEach ? 1 : Math.sqrt(2);
    // The same holds for two subjects, which the differences between subjects do not show either.
    double overSubjectsSpread = splits.acrossSubjects() || learnsAcrossSubjects ? spread : 1;
    Map<String, List<Predicted>> groups =
        labelsOfSubjects ? Map.of() : bySubject(splits, predictions, names);
    List<Map.Entry<String, List<Predicted>>> jobs = new ArrayList<>(groups.entrySet());
    // Even one decoder for all is scored by subject. Otherwise it would gain by knowing whose trial
    // it has, wherever the classes' shares differ between people.
    boolean pooled = labelsOfSubjects;
    if (pooled) {
      jobs.add(Map.entry(ALL, predictions));
    }
    List<Part> parts =
        Workers.map(
            threads,
            jobs.size(),
            index -> {
              List<Predicted> whole =
                  jobs.get(index).getValue().stream()
                      .filter(
                          fold -> Indices.byClass(fold.trials(), labels).size() == classes.size())
                      .toList();
              Resampler resampler =
                  new Resampler(whole, classes, labels, names, time, labelsOfSubjects);
              SplittableRandom random = new SplittableRandom(seed + index).split();
              double[] chance = resampler.chance(spread, random, progress);
              return new Part(
                  resampler.scores(jobs.get(index).getKey(), spread, chance, random, progress),
                  chance);
            });
    List<Scores> subjects = parts.subList(0, groups.size()).stream().map(Part::scores).toList();
    Scores overall =
        pooled
            ? parts.get(groups.size()).scores()
            : mean(parts, classes, predictions.size(), overSubjectsSpread);
    long scored = subjects.stream().filter(subject -> subject.folds() > 0).count();
    boolean overSubjects = !pooled && scored > 1;
    if (overSubjects && scored <= FEW_SUBJECTS) {
      progress.note(fewSubjects((int) scored));
    }
    return new ScoreSheet(
        overall,
        subjects,
        overSubjectsSpread,
        describe(
            overSubjects,
            labelsOfSubjects,
            spread > 1,
            overSubjects && overSubjectsSpread > 1,
            classes.size()));
  }

  /** The subjects who have scores. */
  public List<Scores> scored() {
    return subjects.stream().filter(subject -> !Double.isNaN(subject.auc())).toList();
  }

  /**
   * Whether people like these are above chance on average: the one-sided p of Student's test on the
   * subjects' AUCs. NaN for fewer than two. If all are alike, as when each has an AUC of 1, it is
   * the sign test's.
   */
  public double pOverSubjects() {
    double[] areas = scored().stream().mapToDouble(scores -> scores.auc() - 0.5).toArray();
    if (areas.length < 2) {
      return Double.NaN;
    }
    double mean = StatUtils.mean(areas);
    double[] widened =
        Arrays.stream(areas).map(area -> mean + spreadOverSubjects * (area - mean)).toArray();
    double p = StudentTests.paired(widened, new double[areas.length], true).p();
    return !Double.isNaN(p) ? p : areas[0] > 0 ? Math.pow(0.5, areas.length) : 1;
  }

  /** The subjects who are above chance by their own test, at p ≤ 0.05. */
  public List<Scores> found() {
    return scored().stream().filter(subject -> subject.pValue() <= LEVEL).toList();
  }

  /** The scores of the subject with this name, if it was tested. */
  public Optional<Scores> subject(String name) {
    return subjects.stream().filter(scores -> scores.name().equals(name)).findFirst();
  }

  private static Map<String, List<Predicted>> bySubject(
      Splits splits, List<Predicted> predictions, List<String> names) {
    Map<String, List<Predicted>> groups = new LinkedHashMap<>();
    splits.folds().stream()
        .flatMapToInt(fold -> Arrays.stream(fold.test()))
        .sorted()
        .forEach(trial -> groups.computeIfAbsent(names.get(trial), name -> new ArrayList<>()));
    for (Predicted fold : predictions) {
      Indices.groups(fold.trials(), names::get)
          .keySet()
          .forEach(
              name ->
                  Objects.requireNonNull(groups.get(name))
                      .add(fold.where(trial -> names.get(trial).equals(name))));
    }
    return groups;
  }

  private static Scores mean(List<Part> parts, List<String> classes, int folds, double spread) {
    List<Part> scored = parts.stream().filter(part -> part.scores.folds() > 0).toList();
    List<Estimate> estimates =
        scored.size() == 1
            ? scored.get(0).scores.estimates()
            : IntStream.range(0, Metrics.size(classes.size()))
                .mapToObj(
                    slot ->
                        Metrics.bounded(
                            slot,
                            Estimate.ofMean(
                                    scored.stream()
                                        .mapToDouble(
                                            part -> part.scores.estimates().get(slot).value())
                                        .toArray())
                                .widened(spread)))
                .toList();
    double[] chance = new double[Resampler.DRAWS];
    Arrays.setAll(
        chance,
        draw -> scored.stream().mapToDouble(part -> part.chance[draw]).average().orElse(0.5));
    return Scores.of(
        ALL,
        scored.isEmpty() ? 0 : folds,
        scored.stream().mapToInt(part -> part.scores.trials()).sum(),
        estimates,
        classes,
        Resampler.sum(
            scored.stream().map(part -> part.scores.confusion()).toList(), classes.size()),
        Resampler.pValue(estimates.get(Metrics.slot(Metric.AUC)).value(), chance));
  }

  private static String fewSubjects(int count) {
    return "The overall interval is that of the mean over people, of whom there are only "
        + count
        + ". It reaches "
        + Text.fixed(Estimate.standardErrors(count), 1)
        + " standard errors to each side and is cut off at 0 and 1, so it can be wide however well each of them is decoded. Each subject has an interval of their own.";
  }

  private static Step describe(
      boolean overSubjects,
      boolean labelsOfSubjects,
      boolean widened,
      boolean widenedOverSubjects,
      int classes) {
    String bootstrap =
        "a bootstrap of "
            + (labelsOfSubjects ? "subjects" : "stretches of neighbouring test trials");
    Step step =
        new Step(
            "scoring",
            "Metrics were computed per fold and averaged"
                + (overSubjects ? ", first within and then over subjects" : "")
                + (classes > 2 ? "; the AUC is the mean over all pairs of classes" : "")
                + ". The 95% intervals are "
                + (overSubjects ? "Student's over subjects, and for one subject " : "")
                + "from "
                + bootstrap
                + ". The AUC was tested against chance by "
                + Resampler.DRAWS
                + (labelsOfSubjects
                    ? " permutations of the subjects' labels"
                    : " circular shifts of the test labels")
                + (overSubjects ? " (fixed effects), and over subjects by a one-sided t-test" : "")
                + (widened
                    ? ". The variances of the bootstrap and of the null distribution were doubled, because folds train on each other's test trials."
                    : ".")
                + (widenedOverSubjects
                    ? " So was the variance of the mean over subjects, because each subject's decoder trained on the others."
                    : ""));
    return classes == 2
        ? step
        : step.citing(
            "Hand DJ, Till RJ (2001). A simple generalisation of the area under the ROC curve for multiple class classification problems."
                + " Machine Learning 45, 171–186.");
  }
}

package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Planes;
import org.erplens.data.Trials;
import org.erplens.stats.Indices;
import org.erplens.stats.Robust;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The mean of some trials within each subject, and then over subjects, who all weigh the same. It
 * may be counted from the mean of reference trials.
 */
public final class Averages {
  private final Trials trials;
  private final Map<String, int[]> members;
  private final @Nullable Averages reference;
  private final double referenceFactor;
  private final List<float[]> subjectMeans;
  private final float[] mean;

  private Averages(Trials trials, Map<String, int[]> members) {
    this(trials, members, null, 0);
  }

  private Averages(
      Trials trials,
      Map<String, int[]> members,
      @Nullable Averages reference,
      double referenceFactor) {
    this.trials = trials;
    this.members = members;
    this.reference = reference;
    this.referenceFactor = referenceFactor;
    subjectMeans = members.keySet().stream().map(this::meanOf).toList();
    mean = Planes.mean(subjectMeans);
  }

  private float[] meanOf(String subject) {
    float[] own = Planes.mean(trials, members.getOrDefault(subject, new int[0]));
    if (reference != null) {
      int place = reference.subjects().indexOf(subject);
      Maps.add(
          own, place < 0 ? reference.mean : reference.subjectMeans.get(place), referenceFactor);
    }
    return own;
  }

  /**
   * Each subject's mean less their own among the others or, if they have none, less the group's.
   */
  public Averages less(Averages others) {
    return new Averages(trials, members, others, -1);
  }

  /** As {@link #less}, for others whose values have the opposite sign. */
  Averages plus(Averages others) {
    return new Averages(trials, members, others, 1);
  }

  /** The same means in each person's cells of a design; empty for a cell that lacks a side. */
  public List<float[]> byRow(Design design) {
    int[] chosen = Indices.union(members.values());
    List<float[]> means = new ArrayList<>();
    for (int[] row : design.members(trials.table())) {
      int[] own =
          Arrays.stream(row).filter(trial -> Arrays.binarySearch(chosen, trial) >= 0).toArray();
      means.add(own.length == 0 ? new float[0] : Planes.mean(trials, own));
    }
    if (reference != null) {
      List<float[]> others = reference.byRow(design);
      int[] rows = design.referenceRows();
      for (int row = 0; row < rows.length; row++) {
        if (rows[row] < 0 || others.get(rows[row]).length == 0) {
          means.set(row, new float[0]);
        } else if (means.get(row).length > 0) {
          Maps.add(means.get(row), others.get(rows[row]), referenceFactor);
        }
      }
    }
    return means;
  }

  /** What these averages are counted from, if anything. */
  public Optional<Averages> reference() {
    return Optional.ofNullable(reference);
  }

  /** The same averages over fewer trials, and fewer reference trials; empty if a side has none. */
  Optional<Averages> over(IntPredicate chosen, IntPredicate chosenReference) {
    Map<String, int[]> fewer = new LinkedHashMap<>();
    members.forEach((name, own) -> fewer.put(name, Arrays.stream(own).filter(chosen).toArray()));
    fewer.values().removeIf(own -> own.length == 0);
    if (fewer.isEmpty()) {
      return Optional.empty();
    }
    return reference == null
        ? Optional.of(new Averages(trials, fewer))
        : reference
            .over(chosenReference, chosenReference)
            .map(others -> new Averages(trials, fewer, others, referenceFactor));
  }

  /**
   * Each channel's mean in a window, with the error that the trials' noise gives it. So that a few
   * artifacts decide nothing, outlying trials are clipped, and noisy subjects weigh less.
   */
  Curve robustWindow(int first, int last) {
    if (members.size() == 1
        || reference == null
        || !reference.members.keySet().containsAll(members.keySet())) {
      return clippedWindow(first, last);
    }
    List<Curve> own =
        IntStream.range(0, members.size())
            .mapToObj(subject -> only(subject).clippedWindow(first, last))
            .toList();
    double[] weights =
        own.stream()
            .mapToDouble(one -> StatUtils.percentile(one.error(), 50))
            .map(error -> error > 0 ? 1 / error : 0)
            .toArray();
    double total = StatUtils.sum(weights);
    double[] means = new double[trials.channels().size()];
    double[] errors = new double[means.length];
    for (int subject = 0; subject < weights.length; subject++) {
      double weight = total > 0 ? weights[subject] / total : 1.0 / weights.length;
      Curve one = own.get(subject);
      Arrays.setAll(means, at -> means[at] + weight * one.mean()[at]);
      Arrays.setAll(errors, at -> Math.hypot(errors[at], weight * one.error()[at]));
    }
    return new Curve(means, errors);
  }

  private Curve clippedWindow(int first, int last) {
    double[] means = new double[trials.channels().size()];
    double[] variances = new double[means.length];
    for (int[] own : members.values()) {
      List<double[]> values =
          Arrays.stream(own)
              .mapToObj(trial -> Maps.topography(trials, trials.trial(trial), first, last))
              .toList();
      for (int channel = 0; channel < means.length; channel++) {
        int at = channel;
        double[] clipped = Robust.clipped(values.stream().mapToDouble(row -> row[at]).toArray());
        means[at] += StatUtils.mean(clipped) / members.size();
        variances[at] += StatUtils.variance(clipped) / own.length / members.size() / members.size();
      }
    }
    if (reference != null) {
      Curve others = reference.clippedWindow(first, last);
      Arrays.setAll(means, at -> means[at] + referenceFactor * others.mean()[at]);
      Arrays.setAll(variances, at -> variances[at] + others.error()[at] * others.error()[at]);
    }
    return new Curve(means, Arrays.stream(variances).map(Math::sqrt).toArray());
  }

  /** The averages of the chosen trials, of which there must be at least one. */
  public static Averages of(Trials trials, IntPredicate chosen) {
    Map<String, int[]> members = new LinkedHashMap<>();
    Subjects.groups(trials.table())
        .forEach(
            (subject, all) -> members.put(subject, Arrays.stream(all).filter(chosen).toArray()));
    members.values().removeIf(own -> own.length == 0);
    return new Averages(trials, members);
  }

  /** The same trials' plain averages in other data, such as the EEG that attributions explain. */
  public Averages in(Trials other) {
    return new Averages(other, members);
  }

  /** The averages of some of the subjects, by their place in {@link #subjects()}. */
  public Averages only(int... subjects) {
    List<String> names = subjects();
    Map<String, int[]> chosen = new LinkedHashMap<>();
    Arrays.stream(subjects)
        .mapToObj(names::get)
        .forEach(name -> chosen.put(name, members.get(name)));
    Averages others = reference;
    if (others != null && others.members.keySet().containsAll(chosen.keySet())) {
      others = others.only(chosen.keySet().stream().mapToInt(others.subjects()::indexOf).toArray());
    }
    return new Averages(trials, chosen, others, referenceFactor);
  }

  /** All the trials, chosen or not, for their axes and table. */
  public Trials trials() {
    return trials;
  }

  /** The numbers of the chosen trials, subject after subject. */
  public int[] members() {
    return members.values().stream().flatMapToInt(Arrays::stream).toArray();
  }

  /** Those of one subject. */
  public int[] members(String subject) {
    return Objects.requireNonNull(members.get(subject)).clone();
  }

  public List<String> subjects() {
    return List.copyOf(members.keySet());
  }

  /** Each subject's mean map; do not write to them. */
  public List<float[]> subjectMeans() {
    return subjectMeans;
  }

  /** The mean map; do not write to it. */
  public float[] mean() {
    return mean;
  }

  /** Each subject's time course over some channels. */
  public List<double[]> subjectCourses(int[] channels) {
    return subjectMeans.stream().map(map -> Maps.course(trials, map, channels)).toList();
  }

  /**
   * The time course over some channels. Its error is over subjects, or for one subject over trials.
   */
  public Curve course(int[] channels) {
    return curve(map -> Maps.course(trials, map, channels));
  }

  /** As {@link #course}, for any curve that is made from a map. */
  Curve curve(Function<float[], double[]> fromMap) {
    if (members.size() > 1) {
      return Curve.of(subjectMeans.stream().map(fromMap).toList());
    }
    Curve own = Curve.of(Arrays.stream(members()).mapToObj(trials::trial).map(fromMap).toList());
    if (reference == null) {
      return own;
    }
    double[] errors = reference.curve(fromMap).error();
    Arrays.setAll(errors, at -> Math.hypot(errors[at], own.error()[at]));
    return new Curve(fromMap.apply(mean), errors);
  }

  /** What the error of a course is taken over: "5 subjects" or "150 trials". */
  public String sample() {
    return members.size() > 1
        ? Text.count(members.size(), "subject")
        : Text.count(members().length, "trial");
  }

  /**
   * The averages of another class: in the same subjects, or in all if classes are kinds of people.
   */
  public Optional<Averages> counterpart(String label) {
    boolean anyone = Design.of(trials.table()).classIsBetween();
    List<String> labels = trials.table().labels();
    List<String> names = Subjects.names(trials.table());
    IntPredicate chosen =
        trial ->
            labels.get(trial).equals(label) && (anyone || members.containsKey(names.get(trial)));
    return IntStream.range(0, labels.size()).anyMatch(chosen)
        ? Optional.of(of(trials, chosen))
        : Optional.empty();
  }

  /**
   * The difference of two courses, within the subjects who have both if there are several. Without
   * those, as for one subject or for groups of people, the two are taken as independent.
   */
  public Curve courseLess(Averages other, int[] channels) {
    List<String> names = subjects();
    List<String> otherNames = other.subjects();
    List<double[]> own = subjectCourses(channels);
    List<double[]> others = other.subjectCourses(channels);
    List<double[]> paired =
        names.stream()
            .filter(otherNames::contains)
            .map(name -> less(own.get(names.indexOf(name)), others.get(otherNames.indexOf(name))))
            .toList();
    if (paired.size() > 1) {
      return Curve.of(paired);
    }
    Curve one = course(channels);
    Curve two = other.course(channels);
    return new Curve(
        less(one.mean(), two.mean()),
        IntStream.range(0, one.mean().length)
            .mapToDouble(at -> Math.hypot(one.error()[at], two.error()[at]))
            .toArray());
  }

  private static double[] less(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(at -> one[at] - other[at]).toArray();
  }

  /** The same averages over at most so many trials of each subject, evenly spread. */
  Averages thinned(int most) {
    Map<String, int[]> fewer = new LinkedHashMap<>();
    members.forEach((name, own) -> fewer.put(name, Maps.spread(own, most)));
    return new Averages(
        trials, fewer, reference == null ? null : reference.thinned(most), referenceFactor);
  }

  /** The weight that each of the trials has in the mean. */
  double[] weights() {
    double[] weights = new double[trials.count()];
    members.values().forEach(own -> share(weights, own, 1.0 / members.size()));
    return weights;
  }

  /** The weight that each of the reference's trials has in the mean. */
  double[] referenceWeights() {
    Averages others = Objects.requireNonNull(reference);
    double[] weights = new double[others.trials.count()];
    for (String subject : members.keySet()) {
      int[] own = others.members.get(subject);
      Collection<int[]> groups = own == null ? others.members.values() : List.of(own);
      groups.forEach(
          group -> share(weights, group, referenceFactor / members.size() / groups.size()));
    }
    return weights;
  }

  private static void share(double[] weights, int[] among, double weight) {
    for (int trial : among) {
      weights[trial] += weight / among.length;
    }
  }
}

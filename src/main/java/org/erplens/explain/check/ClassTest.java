package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.TrialTable;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.stats.Robust;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.jspecify.annotations.Nullable;

/**
 * Tests each of many measures for a difference between one class and the reference class.
 *
 * <p>Each subject gives a z from the correlation of the measure with the class, once both are
 * cleared of any covariates. Decoders are fitted per subject, so a difference misleads even if its
 * sign varies between people: both the sum of the z and the sum of their squares are tested. Where
 * classes are kinds of people, the subjects' means are compared instead.
 */
final class ClassTest {
  /**
   * The level of each control. It is strict, since there are several and any lowers the verdict.
   */
  static final double LEVEL = 0.001;

  private static final int FEWEST_PER_CLASS = 3;

  /**
   * For sizes, all measures are clipped alike, which keeps topographies: at so many typical
   * deviations.
   */
  private static final double GROSS = 15;

  private static final int TRIALS_FOR_DEVIATION = 101;

  private record Subject(float[] difference, double[] z) {}

  private final List<Subject> subjects;

  private ClassTest(List<Subject> subjects) {
    this.subjects = subjects;
  }

  /** Empty if no subject has enough trials of both classes. A trial without measures is null. */
  static Optional<ClassTest> of(
      TrialTable table, String name, IntFunction<float @Nullable []> measures) {
    return of(table, name, measures, trial -> new double[0], 0);
  }

  /**
   * Leaves out the subjects in whom the covariates leave less than a share of the class's variance.
   */
  static Optional<ClassTest> of(
      TrialTable table,
      String name,
      IntFunction<float @Nullable []> measures,
      IntFunction<double[]> covariates,
      double leastLeft) {
    int[] labels = table.classIndices();
    int label = table.classes().indexOf(name);
    boolean between = Design.of(table).classIsBetween();
    List<Subject> tested = new ArrayList<>();
    List<float[]> means = new ArrayList<>();
    List<Boolean> meansInClass = new ArrayList<>();
    List<double[]> meanOthers = new ArrayList<>();
    for (int[] own : Subjects.groups(table).values()) {
      List<float[]> values = new ArrayList<>();
      List<Boolean> inClass = new ArrayList<>();
      List<double[]> others = new ArrayList<>();
      for (int trial : own) {
        float[] measured =
            labels[trial] == 0 || labels[trial] == label ? measures.apply(trial) : null;
        if (measured != null) {
          values.add(measured);
          inClass.add(labels[trial] == label);
          others.add(covariates.apply(trial));
        }
      }
      if (!between) {
        test(values, inClass, others, leastLeft).ifPresent(tested::add);
      } else if (!values.isEmpty()) {
        means.add(Planes.mean(values));
        meansInClass.add(inClass.get(0));
        meanOthers.add(Curve.of(others).mean());
      }
    }
    test(means, meansInClass, meanOthers, leastLeft).ifPresent(tested::add);
    return tested.isEmpty() ? Optional.empty() : Optional.of(new ClassTest(tested));
  }

  /** Whether a value, which is NaN in trials that have none, differs by at least so much. */
  static boolean differs(TrialTable table, String name, IntToDoubleFunction value, double least) {
    IntFunction<float @Nullable []> measure =
        trial ->
            Double.isNaN(value.applyAsDouble(trial))
                ? null
                : new float[] {(float) value.applyAsDouble(trial)};
    return of(table, name, measure)
        .filter(test -> test.p(0, 3) <= LEVEL && test.along(0)[0] >= least)
        .isPresent();
  }

  /** Of each channel's mean in a window. */
  static Optional<ClassTest> inWindow(Epochs waves, String name, Peak window) {
    IntFunction<double[]> means =
        trial -> Maps.topography(waves, waves.trial(trial), window.first(), window.last());
    return of(waves.table(), name, trial -> Maps.stacked(List.of(means.apply(trial))));
  }

  /** The one of these measures that differs most, whatever the sign in each subject. */
  int strongest(int[] measures) {
    return measures[Rows.largest(measures.length, at -> along(measures[at])[measures[at]])];
  }

  /**
   * Whether a quarter of the subjects clearly differ in one direction, and as many in the other.
   */
  boolean disagree(int measure) {
    long above = subjects.stream().filter(own -> own.z[measure] >= ClassMaps.RELIABLE).count();
    long below = subjects.stream().filter(own -> own.z[measure] <= -ClassMaps.RELIABLE).count();
    return 4 * Math.min(above, below) >= subjects.size();
  }

  int measures() {
    return subjects.get(0).z.length;
  }

  /** Stouffer's z over the subjects, which is positive where the class has the higher values. */
  double z(int measure) {
    return subjects.stream().mapToDouble(own -> own.z[measure]).sum() / Math.sqrt(subjects.size());
  }

  /** The two-sided p of one measure, with Bonferroni's correction for so many. */
  double p(int measure, int comparisons) {
    double squares = subjects.stream().mapToDouble(own -> own.z[measure] * own.z[measure]).sum();
    double alike = Erf.erfc(Math.abs(z(measure)) / Math.sqrt(2));
    double either = Gamma.regularizedGammaQ(subjects.size() / 2.0, squares / 2);
    return Math.min(1, Math.min(subjects.size(), 2) * comparisons * Math.min(alike, either));
  }

  /** The class less the reference, in the mean over subjects. */
  double difference(int measure) {
    return subjects.stream().mapToDouble(own -> own.difference[measure]).average().orElseThrow();
  }

  /**
   * The differences in all measures that go with that in one: each subject weighs by their z in it,
   * so that its own comes out positive whatever its sign.
   */
  float[] along(int measure) {
    double total = subjects.stream().mapToDouble(own -> Math.abs(own.z[measure])).sum();
    float[] sum = new float[measures()];
    subjects.forEach(own -> Maps.add(sum, own.difference, total > 0 ? own.z[measure] / total : 0));
    return sum;
  }

  private static Optional<Subject> test(
      List<float[]> values, List<Boolean> inClass, List<double[]> covariates, double leastLeft) {
    int count = values.size();
    double members = Collections.frequency(inClass, true);
    if (Math.min(members, count - members) < FEWEST_PER_CLASS) {
      return Optional.empty();
    }
    double[] contrast =
        residuals(
            inClass.stream().mapToDouble(in -> (in ? 1 : 0) - members / count).toArray(),
            covariates);
    double energy = StatUtils.sumSq(contrast);
    if (energy < leastLeft * members * (count - members) / count) {
      return Optional.empty();
    }
    int size = values.get(0).length;
    int[] some = Maps.spread(IntStream.range(0, count).toArray(), TRIALS_FOR_DEVIATION);
    Robust[] spreads =
        IntStream.range(0, size)
            .mapToObj(
                at ->
                    Robust.of(
                        Arrays.stream(some).mapToDouble(trial -> values.get(trial)[at]).toArray()))
            .toArray(Robust[]::new);
    double gross =
        GROSS * Arrays.stream(spreads).mapToDouble(Robust::deviation).sorted().toArray()[size / 2];
    float[] difference = new float[size];
    double[][] sums = new double[3][size];
    for (int trial = 0; trial < count; trial++) {
      float[] own = values.get(trial);
      for (int at = 0; at < size; at++) {
        double value = own[at] - spreads[at].median();
        double clipped = spreads[at].clip(own[at]) - spreads[at].median();
        difference[at] +=
            (float)
                (contrast[trial] / energy * Math.copySign(Math.min(Math.abs(value), gross), value));
        sums[0][at] += clipped;
        sums[1][at] += clipped * clipped;
        sums[2][at] += clipped * contrast[trial];
      }
    }
    double[] z = new double[size];
    Arrays.setAll(
        z,
        at ->
            normal(
                sums[2][at] / Math.sqrt(energy * (sums[1][at] - sums[0][at] * sums[0][at] / count)),
                count));
    return Optional.of(new Subject(difference, z));
  }

  /** The z of a correlation, by Wallace's approximation to Student's distribution. */
  private static double normal(double r, int count) {
    return Double.isFinite(r)
        ? Math.copySign(Math.sqrt(-(count - 2.5) * Math.log(Math.max(1e-12, 1 - r * r))), r)
        : 0;
  }

  /**
   * What least squares on the covariates leaves of values whose mean is zero, by Gram and Schmidt.
   */
  private static double[] residuals(double[] values, List<double[]> covariates) {
    List<RealVector> basis = new ArrayList<>();
    RealVector left = MatrixUtils.createRealVector(values);
    for (int column = 0; column < covariates.get(0).length; column++) {
      int at = column;
      double[] raw = covariates.stream().mapToDouble(row -> row[at]).toArray();
      RealVector next = MatrixUtils.createRealVector(raw).mapSubtract(StatUtils.mean(raw));
      for (RealVector earlier : basis) {
        next = next.combine(1, -next.dotProduct(earlier), earlier);
      }
      if (next.getNorm() > 1e-6) {
        RealVector unit = next.unitVector();
        basis.add(unit);
        left = left.combine(1, -left.dotProduct(unit), unit);
      }
    }
    return left.toArray();
  }
}

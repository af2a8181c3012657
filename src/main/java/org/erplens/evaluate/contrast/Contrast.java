package org.erplens.evaluate.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.scan.MeanCourse;
import org.erplens.stats.Indices;
import org.erplens.stats.StudentTests;
import org.erplens.stats.Subjects;

/**
 * Conditions compared by a decoder's output and by ERP amplitude.
 *
 * @param withinSubjects whether the test of subjects is paired
 */
public record Contrast(
    Observations observations,
    Conditions conditions,
    Question question,
    boolean withinSubjects,
    Measure decoder,
    Measure amplitude) {
  /**
   * One of the two measures.
   *
   * @param relative each trial's value, less the mean of its subject's non-targets
   * @param courses for each condition: the decoder's output by lag, or the difference wave
   */
  public record Measure(
      String name,
      double[] relative,
      List<MeanCourse> courses,
      StudentTests.Result trials,
      StudentTests.Result subjects,
      ShareCurve shares) {}

  /**
   * Every subject must have non-targets. Without a question, the last condition meets the first.
   */
  public static Contrast of(
      Observations seen,
      Conditions conditions,
      Optional<Question> asked,
      int subsets,
      long seed,
      Progress progress) {
    Question question = asked.orElseGet(() -> Question.usual(conditions));
    int count = seen.table().size();
    List<Sample> samples = new ArrayList<>();
    double[] outputs = new double[count];
    double[] amplitudes = new double[count];
    float[][] differences = new float[count][];
    for (int[] trials : Subjects.groups(seen.table()).values()) {
      Sample sample = sample(seen, conditions, question, trials);
      samples.add(sample);
      double[] ownOutputs = sample.relative(seen.atOnset(), trials);
      double[] ownAmplitudes = sample.relative(seen.amplitudes(), trials);
      double[] background = course(seen.time(), seen.waves(), sample.nonTargets()).mean();
      for (int place = 0; place < trials.length; place++) {
        outputs[trials[place]] = ownOutputs[place];
        amplitudes[trials[place]] = ownAmplitudes[place];
        differences[trials[place]] = less(seen.waves().get(trials[place]), background);
      }
    }
    boolean oneTailed = question.oneTailed();
    List<ShareCurve> shares =
        ShareCurve.of(
            samples,
            List.of(seen.atOnset(), seen.amplitudes()),
            oneTailed,
            subsets,
            seed,
            progress);
    return new Contrast(
        seen,
        conditions,
        question,
        Sample.withinSubjects(samples),
        new Measure(
            "decoder",
            outputs,
            courses(seen.lags(), seen.outputs(), conditions),
            Sample.pooledTest(samples, seen.atOnset(), oneTailed),
            Sample.subjectTest(samples, seen.atOnset(), oneTailed),
            shares.get(0)),
        new Measure(
            "amplitude",
            amplitudes,
            courses(seen.time(), Arrays.asList(differences), conditions),
            Sample.pooledTest(samples, seen.amplitudes(), oneTailed),
            Sample.subjectTest(samples, seen.amplitudes(), oneTailed),
            shares.get(1)));
  }

  /**
   * The two tested conditions on one random share of each subject's trials, drawn as for the
   * shares' curve.
   */
  public Contrast onShare(double share, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] kept =
        Indices.union(
            Subjects.groups(observations.table()).values().stream()
                .map(
                    trials ->
                        sample(observations, conditions, question, trials).subset(share, random))
                .flatMap(drawn -> Stream.of(drawn.nonTargets(), drawn.first(), drawn.second()))
                .toList());
    return of(
        observations.select(kept),
        new Conditions(
            conditions.names(),
            Arrays.stream(kept).map(trial -> conditions.ofTrial()[trial]).toArray(),
            conditions.description()),
        Optional.of(question),
        1,
        seed,
        Progress.NONE);
  }

  private static Sample sample(
      Observations seen, Conditions conditions, Question question, int[] trials) {
    int first = conditions.named(question.first());
    int second = conditions.named(question.second());
    int[] labels = seen.table().classIndices();
    return new Sample(
        Arrays.stream(trials).filter(trial -> labels[trial] == 0).toArray(),
        Arrays.stream(trials).filter(trial -> conditions.ofTrial()[trial] == first).toArray(),
        Arrays.stream(trials).filter(trial -> conditions.ofTrial()[trial] == second).toArray());
  }

  public List<Measure> measures() {
    return List.of(decoder, amplitude);
  }

  /** The decoder's output around the non-targets. */
  public MeanCourse background() {
    return course(
        observations.lags(),
        observations.outputs(),
        observations.table().where(TrialTable.LABEL, observations.table().classes().get(0)));
  }

  private static List<MeanCourse> courses(
      TimeAxis time, List<float[]> trials, Conditions conditions) {
    return IntStream.range(0, conditions.names().size())
        .mapToObj(condition -> course(time, trials, conditions.trials(condition)))
        .toList();
  }

  private static MeanCourse course(TimeAxis time, List<float[]> all, int[] trials) {
    return MeanCourse.of(time, Arrays.stream(trials).mapToObj(all::get).toList());
  }

  private static float[] less(float[] wave, double[] background) {
    float[] difference = new float[wave.length];
    for (int sample = 0; sample < wave.length; sample++) {
      difference[sample] = (float) (wave[sample] - background[sample]);
    }
    return difference;
  }
}

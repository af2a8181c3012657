package org.erplens.evaluate.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.evaluate.scan.MeanCourse;
import org.erplens.io.Json;
import org.erplens.signal.events.Selection;
import org.erplens.stats.StudentTests;
import org.erplens.util.Text;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ContrastTest {
  private static final TimeAxis ONE = new TimeAxis(0, 100, 1);
  private static Expected scipy;
  private static Observations seen;

  record Expected(
      int[] subject,
      boolean[] target,
      List<String> load,
      double[] rt,
      double[] value,
      Map<String, double[]> tests,
      int[] terciles,
      double mode,
      double lowMean,
      double lowError) {}

  @BeforeAll
  static void read() throws IOException {
    Path file = Path.of("test-data", "contrast", "reference.json");
    scipy = Json.parse(Files.readString(file), Expected.class, file);
    seen = observations(scipy.value, scipy.value);
  }

  @Test
  void theTestsAgreeWithSciPy() {
    Contrast contrast = contrast(seen, "load", "low>high");
    agrees(contrast.decoder().trials(), "pooled");
    agrees(contrast.amplitude().trials(), "pooled");
    agrees(contrast.decoder().subjects(), "paired");
    agrees(contrast(seen, "load", "HIGH < low").decoder().trials(), "pooled");
    agrees(contrast(seen, "load", "").decoder().trials(), "pooled_two_tailed");
    assertThat(contrast.decoder().shares().full())
        .isCloseTo(scipy.tests.get("pooled")[1], within(1e-9));
    assertThat(contrast(seen, "load", "high>low").decoder().trials().p())
        .isCloseTo(1 - scipy.tests.get("pooled")[1], within(1e-9));
  }

  @Test
  void groupsOfPeopleGetAnIndependentTest() {
    Contrast contrast = contrast(seen, "group", "");
    assertThat(contrast.withinSubjects()).isFalse();
    agrees(contrast.amplitude().subjects(), "groups");
  }

  @Test
  void differenceWavesAreMeasuredFromEachSubjectsOwnNonTargets() {
    Contrast contrast = contrast(seen, "load", "");
    MeanCourse low =
        contrast.amplitude().courses().get(contrast.conditions().names().indexOf("low"));
    assertThat(low.mean()[0]).isCloseTo(scipy.lowMean, within(1e-6));
    assertThat(low.error()[0]).isCloseTo(scipy.lowError, within(1e-6));
  }

  @Test
  void splitsAgreeWithNumPyAndSciPy() {
    assertThat(Arrays.stream(conditions("rt", "").ofTrial()).filter(level -> level >= 0).toArray())
        .isEqualTo(scipy.terciles);
    Conditions crossed = conditions("load;rt:lognormal", "load=low");
    assertThat(crossed.names())
        .containsExactly("high & short", "high & long", "low & short", "low & long");
    assertThat(Text.parse(crossed.description().replaceAll(".*\\((.*)\\)", "$1")))
        .isCloseTo(scipy.mode, within(2e-6));
    assertThat(crossed.trials(0))
        .isEqualTo(
            IntStream.range(0, 160)
                .filter(
                    trial ->
                        scipy.target[trial]
                            && scipy.load.get(trial).equals("high")
                            && scipy.rt[trial] < scipy.mode)
                .toArray());
    assertThat(conditions("rt:0.4,0.5", "").names())
        .containsExactly("below 0.4", "0.4 to 0.5", "from 0.5");
    assertThat(
            Arrays.stream(conditions("rt:subject-terciles", "").trials(2))
                .boxed()
                .collect(
                    Collectors.groupingBy(trial -> scipy.subject[trial], Collectors.counting()))
                .values())
        .containsExactly(7L, 7L, 7L, 7L);
  }

  /** t grows with the root of the trials, so half the noise needs a quarter of them. */
  @Test
  void halfTheNoiseNeedsAQuarterOfTheTrials() {
    int size = 8000;
    Random random = new Random(1);
    double[] noise = random.doubles(size).map(unused -> random.nextGaussian()).toArray();
    IntFunction<double[]> measure =
        scale ->
            IntStream.range(0, size)
                .mapToDouble(trial -> (trial % 4 == 1 ? 1 : 0) + scale * noise[trial])
                .toArray();
    List<Sample> subject = List.of(new Sample(every(0, size), every(1, size), every(2, size)));
    List<ShareCurve> curves =
        ShareCurve.of(
            subject, List.of(measure.apply(1), measure.apply(2)), true, 20, 1, Progress.NONE);
    assertThat(curves.get(0).percentNeededFor(curves.get(1).full())).isBetween(20.0, 35.0);
    assertThat(curves.get(1).percentNeededFor(curves.get(0).full())).isNaN();
  }

  @Test
  void badConditionsAreRefused() {
    for (String text : List.of("", "a;b;c", "rt:thirds", "rt:2,1")) {
      assertThatThrownBy(() -> Factor.parse(text)).isInstanceOf(UserError.class);
    }
    assertThatThrownBy(() -> conditions("label", ""))
        .hasMessageContaining("only the condition 'target'");
    assertThatThrownBy(() -> conditions("mood", "")).hasMessageContaining("no column 'mood'");
    assertThatThrownBy(() -> conditions("load:median", "")).hasMessageContaining("no numbers");
    assertThatThrownBy(() -> contrast(seen, "load", "low>none"))
        .hasMessageContaining("Choose among: high, low");
  }

  private static int[] every(int first, int size) {
    return IntStream.range(0, size).filter(trial -> trial % 4 == first).toArray();
  }

  private static void agrees(StudentTests.Result result, String name) {
    assertThat(new double[] {result.t(), result.p()})
        .containsExactly(scipy.tests.get(name), within(1e-9));
  }

  private static Conditions conditions(String factors, String reference) {
    return Conditions.of(Factor.parse(factors), seen.table(), Selection.parse(reference));
  }

  private static Contrast contrast(Observations observations, String factors, String test) {
    return Contrast.of(
        observations, conditions(factors, ""), Question.parse(test), 3, 1, Progress.NONE);
  }

  private static Observations observations(double[] outputs, double[] amplitudes) {
    List<Map<String, String>> rows =
        IntStream.range(0, outputs.length)
            .mapToObj(
                trial ->
                    Map.of(
                        "label",
                        scipy.target[trial] ? "target" : "standard",
                        "subject",
                        "S" + scipy.subject[trial],
                        "load",
                        scipy.load.get(trial),
                        "rt",
                        Text.exact(scipy.rt[trial]),
                        "group",
                        scipy.subject[trial] < 2 ? "a" : "b"))
            .toList();
    List<float[]> points =
        Arrays.stream(amplitudes).mapToObj(value -> new float[] {(float) value}).toList();
    return new Observations(
        TrialTable.ofRows(rows, List.of("standard", "target")),
        ONE,
        points,
        ONE,
        points,
        "µV",
        outputs,
        amplitudes,
        Collections.nCopies(outputs.length, List.of()));
  }
}

package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.Cli;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.library.Statistics;
import org.erplens.library.TestResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten people in two groups and two sessions, whose waves are planted here. */
class DesignCommandsTest {
  private static final TimeAxis TIME = new TimeAxis(-0.125, 128, 112);
  private static final List<Channel> CHANNELS =
      Stream.of("Fz", "Cz", "Pz").map(Channel::named).toList();
  private static final int PEOPLE = 10;

  /**
   * A patient's wave is 4 µV smaller and 70 ms later, and everyone's is 20 ms later in session 2.
   */
  private static final Epochs STUDY = study(person -> 40, 6);

  @TempDir Path folder;

  private static Epochs study(IntUnaryOperator trials, double noise) {
    Random random = new Random(3);
    List<float[]> planes = new ArrayList<>();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int person = 0; person < PEOPLE; person++) {
      boolean patient = person % 2 == 1;
      int count = trials.applyAsInt(person);
      for (int trial = 0; trial < 2 * count; trial++) {
        int session = trial / count;
        double load = random.nextGaussian();
        double peak = 0.36 + (patient ? 0.07 : 0) + 0.02 * session + 0.02 * random.nextGaussian();
        double height = trial % 2 * ((patient ? 8 : 12) + load);
        float[] plane = new float[3 * TIME.samples()];
        for (int cell = 0; cell < plane.length; cell++) {
          double wave =
              Math.exp(-0.5 * Math.pow((TIME.seconds(cell % TIME.samples()) - peak) / 0.05, 2));
          plane[cell] =
              (float)
                  (noise * random.nextGaussian()
                      + height * wave * new double[] {0.1, 0.4, 1}[cell / TIME.samples()]);
        }
        planes.add(plane);
        rows.add(
            Map.of(
                "subject",
                "s" + person,
                "label",
                trial % 2 == 0 ? "a" : "b",
                "session",
                "" + (session + 1),
                "group",
                patient ? "patient" : "control",
                "age",
                "" + (30 + 3 * (person / 2)),
                "load",
                "" + load,
                "proxy",
                "" + (load + 0.5 * random.nextGaussian())));
      }
    }
    return new Epochs(
        planes, TIME, CHANNELS, TrialTable.ofRows(rows, List.of("a", "b")), List.of());
  }

  private Cli run(String command, Epochs epochs, Object... options) {
    Path input = folder.resolve("study.npz");
    Formats.write(epochs, input, Progress.NONE);
    return Cli.ok(
        Stream.concat(
                Stream.of(
                    command, "--input", input, "--output", folder.resolve("out"), "--overwrite"),
                Stream.of(options))
            .toArray());
  }

  /** The column's values in the rows that have these cells, given as heading and value in turn. */
  private static double[] values(Table table, String column, String... where) {
    return IntStream.range(0, table.rows().size())
        .filter(
            row ->
                IntStream.range(0, where.length / 2)
                    .allMatch(
                        at ->
                            table
                                .column(where[2 * at])
                                .get(row)
                                .toString()
                                .equals(where[2 * at + 1])))
        .mapToDouble(row -> ((Number) table.column(column).get(row)).doubleValue())
        .toArray();
  }

  private Table table(String name) {
    return CsvTables.read(folder.resolve("out/tables/" + name + ".csv"));
  }

  private static double difference(Table contrasts, String measure, String factor) {
    return values(contrasts, "difference", "measure", measure, "factor", factor, "at", "")[0];
  }

  private static ErpLens lens(Settings.Builder settings) {
    return ErpLens.of(settings.threads(1).build()).reportingTo(Progress.NONE);
  }

  @Test
  void erpWritesCellsThatReadBackAsAveragesWithTheSameTests() {
    Cli result =
        run("erp", STUDY, "--factors", "group,session", "--regions", "Pz-Fz", "--select", "load<2");
    assertThat(result.out())
        .contains(
            "Between people: group (control, n = 5; patient, n = 5). Within people: session (1, 2), class (a, b).")
        .doesNotContain("unequal-groups");
    Table cells = table("cells");
    assertThat(cells.rows()).hasSize(4 * PEOPLE);
    assertThat(
            IntStream.range(0, 4 * PEOPLE)
                .mapToDouble(row -> values(cells, "kept")[row] + values(cells, "dropped")[row]))
        .containsOnly(20.0);
    assertThat(StatUtils.sum(values(cells, "dropped"))).isPositive();
    assertThat(values(table("cells-wide"), "mean_session_2_class_b"))
        .containsExactly(values(cells, "mean", "session", "2", "class", "b"));
    // Nine tenths of 4 µV under a Gaussian of 50 ms, spread over the window's 350 ms.
    assertThat(difference(table("contrasts"), "difference_mean", "group"))
        .isCloseTo(-0.9 * 4 * 0.05 * Math.sqrt(2 * Math.PI) / 0.35, within(0.4));
    assertThat(values(table("effect-clusters"), "p", "effect", "group:class")[0]).isLessThan(0.05);
    Statistics again =
        lens(Settings.builder().factors("group", "session").option("regions", "Pz-Fz"))
            .erp(folder.resolve("out/erps.npz"));
    assertThat(values(again.anova(), "F", "measure", "mean"))
        .containsExactly(values(table("anova"), "F", "measure", "mean"), within(0.05));
  }

  @Test
  void whatIsPooledOrUnequalIsSaid() {
    assertThat(lens(Settings.builder()).erp(STUDY).summary())
        .contains("group (control, patient)", "session (1, 2)", "were pooled");
    ErpLens byGroup = lens(Settings.builder().factors("group"));
    assertThat(byGroup.erp(study(person -> person % 2 == 0 ? 40 : 10, 6)).summary())
        .contains("unequal-groups", "control 40.0, patient 10.0");
    TrialTable table = STUDY.table();
    Epochs older =
        STUDY.withTable(
            table.withColumn(
                "age",
                table.subjects().stream()
                    .map(name -> name.charAt(1) - '0')
                    .map(person -> "" + (30 + person + 20 * (person % 2)))
                    .toList()));
    assertThat(byGroup.erp(older).summary())
        .contains("also differ in age: control 34.0, patient 55.0");
    assertThat(lens(Settings.builder().factors("group").covariates("age")).erp(older).summary())
        .doesNotContain("unequal-groups");
  }

  @Test
  void measureKeepsTheSizeOfEffectsOnLatency() {
    Table contrasts =
        lens(Settings.builder().factors("group", "session"))
            .measure(study(person -> 80, 20))
            .statistics()
            .contrasts();
    assertThat(difference(contrasts, "single_trial_latency", "session")).isCloseTo(20, within(6.0));
    assertThat(difference(contrasts, "single_trial_latency", "group")).isCloseTo(70, within(8.0));
  }

  @Test
  void aJointModelGivesTheEffectToItsCauseAndARegionWithoutTheWaveIsNamed() {
    Cli result = run("measure", STUDY, "--regress-on", "load,proxy", "--region", "Fz");
    assertThat(result.out()).contains("b minus a at Pz", "at Fz, which has little of this wave");
    assertThat(values(table("regression"), "p", "measure", "amplitude", "column", "proxy")[0])
        .isLessThan(0.01);
    assertThat(values(table("joint-regression"), "p", "measure", "amplitude", "column", "proxy")[0])
        .isGreaterThan(0.05);
    assertThat(
            values(table("joint-regression"), "slope", "measure", "amplitude", "column", "load")[0])
        .isCloseTo(0.1, within(0.05));
    assertThat(
            Cli.ok("contrast", "--measures", folder.resolve("out"), "--conditions", "group;session")
                .out())
        .contains("is not the effect of either factor", "group:session");
  }

  @Test
  void analyzeMeasuresAtItsEffectInAWindowThatHoldsBothGroups() {
    Cli result =
        run(
            "analyze",
            STUDY,
            "--factors",
            "group,session",
            "--model",
            "lda",
            "--other-models",
            "none");
    assertThat(result.out()).contains("is circular");
    assertThat(difference(table("contrasts"), "difference_area_latency", "group"))
        .isCloseTo(70, within(10.0));
    Table anova = table("anova");
    assertThat(anova.column("note").get(anova.column("effect").indexOf("class")).toString())
        .startsWith("circular");
    assertThat(anova.column("measure")).contains("auc", "attribution", "jitter");
    assertThat(folder.resolve("out/erps.npz")).exists();
  }

  @Test
  void aCellsAucIsItsSubjectsAndTimeCoursesDifferByGroup() {
    ErpLens lens = lens(Settings.builder().factors("group").model("lda"));
    TestResult test = lens.crossValidate(STUDY);
    assertThat(values(test.statistics().cells(), "auc", "class", "b"))
        .containsExactly(Arrays.copyOf(values(test.scores(), "AUC"), PEOPLE), within(1e-9));
    Statistics courses =
        lens(Settings.builder().factors("group", "session")).timecourse(STUDY).statistics();
    assertThat(courses.summary())
        .contains("The cluster test of the AUC over time finds an effect of group");
  }

  @Test
  void classesThatAreKindsOfPeopleAreTestedOverPeople() {
    Cli result =
        run(
            "analyze",
            STUDY,
            "--label-column",
            "group",
            "--classes",
            "control;patient",
            "--scheme",
            "loso",
            "--model",
            "lda",
            "--other-models",
            "none");
    assertThat(result.err()).contains("in place of loso").doesNotContain("Check the events");
    assertThat(StatUtils.min(values(table("people"), "p_patient", "label", "patient")))
        .isGreaterThan(StatUtils.max(values(table("people"), "p_patient", "label", "control")));
    assertThat(table("checks").toText())
        .contains("over 10 people in two groups")
        .doesNotContain("pairs");
  }
}

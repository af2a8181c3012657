package org.erplens.stats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.explain.Maps;
import org.erplens.io.CsvTables;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Neighbours;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;

/** The expected values are those of test-data/design/make.py. */
class ModelTest {
  private static final DesignRequest REQUEST =
      new DesignRequest(List.of("group", "session"), List.of("age"));

  private static Table read(String name) {
    return CsvTables.read(Path.of("test-data/design", name + ".csv"));
  }

  private static double number(Table table, String column, int row) {
    return ((Number) table.column(column).get(row)).doubleValue();
  }

  private static TrialTable study() {
    Table table = read("study");
    Map<String, List<String>> columns = new LinkedHashMap<>();
    table
        .headings()
        .forEach(
            name -> columns.put(name, table.column(name).stream().map(Object::toString).toList()));
    return new TrialTable(columns, List.of("x", "y", "z"));
  }

  private final TrialTable table = study();
  private final Design design = Design.of(table, REQUEST, Progress.NONE);
  private final double[] values =
      design.members(table).stream().mapToDouble(own -> table.numbers("y")[own[0]]).toArray();
  private final Model model = Model.of(design, row -> true).orElseThrow();

  @Test
  void theDesignIsReadFromTheData() {
    assertThat(design.sentence())
        .isEqualTo(
            "16 people. Between people: group (a, n = 7; b, n = 4; c, n = 5). Within people: session (1, 2), class (x, y, z). Covariates: age.");
    assertThat(Design.of(table).pooled(table))
        .get()
        .asString()
        .contains("--factors group,session", "session (1, 2)", "group (a, b, c)");
    assertThat(
            Design.of(
                    table
                        .withColumn("label", table.column("group"))
                        .withClasses(List.of("a", "b", "c")))
                .classIsBetween())
        .isTrue();
  }

  @Test
  void theAnovaEqualsAfex() {
    Table right = read("anova");
    List<Anova> found = Anova.of(model, values);
    assertThat(found).hasSameSizeAs(right.rows());
    for (Anova one : found) {
      int row = right.column("effect").indexOf(one.effect());
      assertThat(
              new double[] {
                one.df1(),
                one.df2(),
                one.f(),
                one.p(),
                one.pCorrected(),
                one.partialEta(),
                one.generalizedEta()
              })
          .as(one.effect())
          .containsExactly(
              right.headings().stream()
                  .skip(1)
                  .mapToDouble(name -> number(right, name, row))
                  .toArray(),
              within(1e-8));
    }
  }

  @Test
  void contrastsEqualThoseOfR() {
    Table right = read("contrasts");
    List<LevelContrast> all = LevelContrast.of(model, values);
    List<LevelContrast> found =
        Stream.concat(
                all.stream()
                    .filter(
                        one ->
                            one.factor().equals("group")
                                && one.at().keySet().equals(Set.of("class"))),
                all.stream()
                    .filter(
                        one ->
                            one.level().equals("z")
                                && one.reference().equals("x")
                                && one.at().isEmpty()))
            .toList();
    assertThat(found).hasSameSizeAs(right.rows());
    for (int index = 0; index < found.size(); index++) {
      LevelContrast one = found.get(index);
      int row = index;
      int known = one.at().isEmpty() ? 4 : 5;
      assertThat(
              Arrays.copyOf(
                  new double[] {
                    one.difference().value(),
                    one.p(),
                    one.difference().low(),
                    one.difference().high(),
                    one.pHolm()
                  },
                  known))
          .containsExactly(
              right.headings().stream()
                  .limit(known)
                  .mapToDouble(name -> number(right, name, row))
                  .toArray(),
              within(1e-8));
    }
  }

  @Test
  void hedgesGFollowsItsFormula() {
    TrialTable six =
        new TrialTable(
            Map.of(
                "label",
                List.of("a", "a", "a", "b", "b", "b"),
                "subject",
                List.of("1", "2", "3", "4", "5", "6")),
            List.of("a", "b"));
    // The means are 3 apart, the pooled deviation is 2, and the correction for 4 degrees is 0.8.
    assertThat(
            LevelContrast.of(
                    Model.of(Design.of(six), row -> true).orElseThrow(),
                    new double[] {0, 2, 4, 3, 5, 7})
                .get(0)
                .g())
        .isCloseTo(1.2, within(1e-9));
  }

  @Test
  void clustersEqualThoseOfMne() {
    List<float[]> maps =
        read("maps").rows().stream()
            .map(
                row ->
                    Maps.stacked(
                        List.<double[]>of(
                            row.stream()
                                .mapToDouble(cell -> ((Number) cell).doubleValue())
                                .toArray())))
            .toList();
    TrialTable pairs =
        TrialTable.ofRows(
            IntStream.range(0, 16)
                .mapToObj(row -> Map.of("subject", "s" + row / 2, "label", "c" + row % 2))
                .toList(),
            List.of());
    List<ClusterTest.Cluster> found =
        EffectClusters.of(
                Model.of(Design.of(pairs), row -> true).orElseThrow(),
                maps::get,
                Neighbours.inLine(3),
                1,
                1,
                Progress.NONE)
            .get(0)
            .clusters();
    Table right = read("clusters");
    assertThat(found).hasSameSizeAs(right.rows());
    for (int row = 0; row < found.size(); row++) {
      assertThat(found.get(row).mass()).isCloseTo(number(right, "mass", row), within(1e-2));
      // MNE's rounding may lose the draw that flips everyone.
      assertThat(found.get(row).pValue()).isCloseTo(number(right, "p", row), within(1.01 / 128));
    }
  }

  @Test
  void aPersonWithAnEmptyCellIsLeftOutByName() {
    assertThat(Model.of(design, row -> row != 7).orElseThrow().leftOut()).containsExactly("s1");
  }

  @Test
  void twoSpellingsOfALevelGetAWarning() {
    MessageLog log = new MessageLog(Progress.NONE);
    Design.of(
        with("group", row -> row / 6 == 0 ? "A" : table.column("group").get(row)), REQUEST, log);
    assertThat(log.warnings()).singleElement().asString().contains("both 'A' and 'a'");
  }

  private void refuses(TrialTable changed, String factors, String covariates, String... words) {
    assertThatThrownBy(
            () ->
                Design.of(
                    changed,
                    new DesignRequest(Text.split(factors, ','), Text.split(covariates, ',')),
                    Progress.NONE))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll(words);
  }

  private TrialTable with(String name, IntFunction<String> cell) {
    return table.withColumn(name, IntStream.range(0, table.size()).mapToObj(cell).toList());
  }

  @Test
  void whatCannotBeAnalyzedIsNamed() {
    List<String> groups = table.column("group");
    refuses(table, "gruop", "", "'gruop'", "group");
    refuses(table, "age", "", "'age'", "--covariates");
    refuses(table, "", "group", "'group'", "no number");
    refuses(
        with("group", row -> row / 6 == 3 ? "" : groups.get(row)), "group", "", "'group' for s3");
    refuses(
        with("site", row -> groups.get(row).equals("a") ? "north" : "south"),
        "group,site",
        "",
        "'group' is confounded with 'site'");
    refuses(
        with("sex", row -> groups.get(row).equals("b") || row / 6 % 2 == 0 ? "f" : "m"),
        "group,sex",
        "",
        "empty cell",
        "group=b;sex=m");
    refuses(
        with("dose", row -> groups.get(row).equals("b") ? "0.3" : "0.1"),
        "group",
        "age,dose",
        "'dose' is confounded");
  }
}

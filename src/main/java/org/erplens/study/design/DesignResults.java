package org.erplens.study.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.Measure;
import org.erplens.explain.cells.UnequalGroups;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.explain.check.Check;
import org.erplens.figure.Figure;
import org.erplens.figure.design.CellFigures;
import org.erplens.figure.design.PeopleFigures;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.DesignRequest;
import org.erplens.stats.design.EffectClusters;
import org.erplens.stats.design.Factor;
import org.erplens.stats.design.Model;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/**
 * What a job found in the cells of its design. The job adds its measures, maps and figures, and
 * then takes the tables, the summary and the section of its report.
 */
public final class DesignResults {
  /** The file with each person's ERP in each cell. */
  public static final String ERPS = "erps.npz";

  private static final String TITLE = "Groups and conditions";
  private static final Set<Measure.Kind> SECONDARY =
      Set.of(
          Measure.Kind.ATTRIBUTION,
          Measure.Kind.PEAK,
          Measure.Kind.LATENCY,
          Measure.Kind.DIFFERENCE_MEAN);

  private final Design design;
  private final LoadedStudy study;
  private final Optional<Check> groups;
  private final List<Tested> tested = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();
  private final List<Table> further = new ArrayList<>();
  private boolean told;
  private boolean ofChannels;
  private List<EffectClusters> clusters = List.of();
  private Optional<Trials> clustered = Optional.empty();
  private Trials counted;

  /** Reads the design, and says what is amiss with it, before the long work. */
  public DesignResults(LoadedStudy study, DesignRequest request, Progress progress) {
    this.study = study;
    counted = study.trials();
    TrialTable table = counted.table();
    design = Design.of(table, request, progress);
    told = design.isStated() || design.classIsBetween();
    groups = UnequalGroups.check(design, counted, setUps(study.read()));
    design.pooled(table).ifPresent(remarks::add);
    List<int[]> members = design.members(table);
    List<String> lacking =
        design
            .rowsIn(Map.of())
            .filter(row -> members.get(row).length == 0)
            .mapToObj(design.rows()::get)
            .map(row -> row.person().name() + " has no trial of " + Factor.condition(row.cell()))
            .toList();
    if (design.isStated() && !lacking.isEmpty()) {
      progress.warn("Tests leave out people with an empty cell: " + Text.some(lacking, 8) + ".");
    }
    if (design.isStated() && Model.of(design, row -> members.get(row).length > 0).isEmpty()) {
      remarks.add(
          "There are no tests, since too few people have trials in all their cells. Tests are over people, and need more of them than there are groups and covariates.");
    }
  }

  public Design design() {
    return design;
  }

  /** Whether the groups are alike in other ways, if there are groups. */
  public Optional<Check> groups() {
    return groups;
  }

  public DesignResults measure(Measure measure) {
    if (!measure.isEmpty()) {
      tested.add(Tested.of(design, measure));
    }
    return this;
  }

  /** Measures the ERPs in a window. The tables then count the trials that these are made of. */
  public DesignResults waves(CellMaps erps, WaveWindow window, Measure.Place place) {
    return waves(erps, erps.differences(), window, place);
  }

  /** The same with only some of the difference waves. */
  DesignResults waves(CellMaps erps, CellMaps differences, WaveWindow window, Measure.Place place) {
    counted = erps.axes();
    window.measures(erps, differences, place).forEach(this::measure);
    if (place.main() && !design.groupings().isEmpty()) {
      figures.addAll(CellFigures.erps(erps, window));
    }
    return this;
  }

  public DesignResults figure(Figure figure) {
    figures.add(figure);
    return this;
  }

  DesignResults table(Table table) {
    further.add(table);
    return this;
  }

  void finding(String sentence) {
    findings.add(sentence);
  }

  void remark(String sentence) {
    remarks.add(sentence);
  }

  /** Has the summary and the report give the tests even if the class is the only factor. */
  public DesignResults alwaysTold() {
    told = true;
    return this;
  }

  /** Tests each effect over the whole of these maps, which are ERPs or else AUCs. */
  public DesignResults clusters(
      CellMaps maps, boolean erps, long seed, int threads, Progress progress) {
    ofChannels = erps;
    clusters = maps.clusters(seed, threads, progress);
    clustered = Optional.of(maps.axes());
    return this;
  }

  /** The tables of the cells, and then those of the tests. */
  public List<Table> tables() {
    List<int[]> kept = design.members(counted.table());
    CellTables cells =
        new CellTables(design, tested.stream().map(Tested::measure).toList(), kept, dropped(kept));
    return Stream.of(
            Stream.of(
                cells.cells(),
                cells.wide(),
                TestTables.anova(tested),
                TestTables.contrasts(tested)),
            clusterTable(1),
            further.stream())
        .flatMap(tables -> tables)
        .toList();
  }

  /** For a design that was asked for, the tables to show: all, or if they are saved the ANOVA. */
  public List<Table> shown(boolean saved) {
    return (saved || !design.isStated()
            ? Stream.concat(
                Stream.of(TestTables.anova(design.isStated() ? main() : List.of())),
                further.stream())
            : tables().stream())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /** The design, what differs, and what was pooled. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    if (design.isStated() || design.classIsBetween()) {
      lines.add("Design: " + design.sentence());
    }
    lines.addAll(findings);
    if (told) {
      lines.addAll(Sentences.of(design, main()));
      clustered.ifPresent(axes -> lines.addAll(Sentences.ofClusters(axes, ofChannels, clusters)));
    }
    lines.addAll(remarks);
    return lines;
  }

  /** A job's own summary, followed by the sentences and the concern. */
  public String after(String summary) {
    return Stream.of(
            Stream.of(summary),
            sentences().stream(),
            groups
                .flatMap(Check::concern)
                .map(one -> "Concern (" + one.name() + "): " + one.text())
                .stream())
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n"));
  }

  /** Empty if there is nothing to say, as for one person without factors. */
  public ReportSection section() {
    ReportSection section = new ReportSection(TITLE);
    groups
        .flatMap(Check::concern)
        .ifPresent(
            one -> section.callout(ReportSection.Tone.CAUTION, "Unequal groups.", one.text()));
    return withEvidence(section.bullets(sentences()));
  }

  /** The figures and tables alone, for a report whose summary has the sentences and the concern. */
  public ReportSection evidence() {
    return withEvidence(new ReportSection(TITLE));
  }

  private ReportSection withEvidence(ReportSection section) {
    if (!told) {
      return section;
    }
    figures.forEach(section::figure);
    List<Tested> main = main().stream().filter(one -> !one.effects().isEmpty()).toList();
    if (!main.isEmpty()) {
      section.figure(PeopleFigures.values(design, main.stream().map(Tested::measure).toList()));
    }
    clustered.flatMap(axes -> CellFigures.clusters(axes, clusters)).ifPresent(section::figure);
    Stream.concat(
            Stream.of(TestTables.anova(main), TestTables.contrasts(main)),
            Stream.concat(clusterTable(ClusterTest.LEVEL), further.stream()))
        .filter(table -> !table.rows().isEmpty())
        .forEach(table -> section.folded(new ReportSection(table.name()).table(table)));
    return section;
  }

  /** For a methods paragraph; none if nothing was tested. */
  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    if (told && tested.stream().anyMatch(one -> !one.effects().isEmpty())) {
      steps.add(
          new Step(
              "anova",
              "Each person's measures in each cell were tested by an analysis of variance with type III sums of squares"
                  + (design.covariates().isEmpty() ? "" : " and centred covariates")
                  + ", with the Greenhouse-Geisser correction. The design had "
                  + design.sentence()
                  + " Levels were compared by t tests of their estimated means, with Holm's correction."));
    }
    if (told && !clusters.isEmpty()) {
      steps.add(
          new Step(
                  "effect-clusters",
                  "Each effect was tested over the whole trial by clusters of its F above p = 0.05 (Maris and Oostenveld, 2007), against up to 1024 flips of the signs of each person's residuals.")
              .citing(ClusterTest.REFERENCE));
    }
    return steps;
  }

  private Stream<Table> clusterTable(double largestP) {
    return clustered
        .map(axes -> TestTables.clusters(axes, ofChannels, clusters, largestP))
        .stream();
  }

  /**
   * Peaks add little to means and areas, nor attributions to the AUC, and the latency of a
   * reference class may be of no wave.
   */
  private List<Tested> main() {
    boolean differences =
        tested.stream().anyMatch(one -> one.measure().kind() == Measure.Kind.DIFFERENCE_MEAN);
    return tested.stream()
        .filter(one -> one.measure().place().main() && !SECONDARY.contains(one.measure().kind()))
        .filter(one -> !(differences && one.measure().kind() == Measure.Kind.AREA_LATENCY))
        .toList();
  }

  /** Those that were dropped on loading, and those that only the measured ERPs leave out. */
  private int[] dropped(List<int[]> kept) {
    List<int[]> loaded = design.members(study.trials().table());
    List<int[]> lost = design.members(study.dropped());
    return design
        .rowsIn(Map.of())
        .map(row -> lost.get(row).length + loaded.get(row).length - kept.get(row).length)
        .toArray();
  }

  private static Map<String, String> setUps(Table read) {
    Map<String, Set<String>> all = new HashMap<>();
    for (int row = 0; row < read.rows().size(); row++) {
      all.computeIfAbsent(read.column("subject").get(row).toString(), key -> new TreeSet<>())
          .add(
              read.column("file").get(row).toString().replaceFirst(".*\\.", "")
                  + " with "
                  + read.column("channels").get(row)
                  + " channels at "
                  + Math.round(Text.parse(read.column("rate (Hz)").get(row).toString()))
                  + " Hz");
    }
    return all.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, one -> String.join(" or ", one.getValue())));
  }
}

package org.erplens.figure.explain;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.explain.SubjectClusters;
import org.erplens.explain.check.Deletion;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.signal.Quantity;
import org.erplens.figure.signal.TrialImage;
import org.erplens.util.Text;

/** A class's attributions beside its EEG, for the group, for subjects and for single trials. */
public final class AttributionFigures {
  private static final int MANY_SUBJECTS = 50;

  private final Trials trials;
  private final Attribution attribution;
  private final String unit;

  public AttributionFigures(Explanation explanation) {
    trials = explanation.shown();
    attribution = explanation.attribution();
    unit = Quantity.of(attribution);
  }

  /** The group's map, temporal pattern and scalp maps, with the significant cells outlined. */
  public Figure group(ClassMaps maps, Site site, boolean[] significant) {
    boolean outlined = IntStream.range(0, significant.length).anyMatch(cell -> significant[cell]);
    return beside(maps, site, significant, "")
        .figure(
            "attribution-" + maps.name(),
            "What the decoder used in "
                + maps.name()
                + " trials (right), beside the EEG (left). "
                + (maps.gradients()
                    ? "Where the map is red, a higher input would speak for "
                    : maps.attribution().reference().isPresent()
                        ? "The attribution of the reference trials is subtracted. Red samples spoke for "
                        : "Red samples spoke for ")
                + maps.name()
                + ", blue against. "
                + (outlined ? "Black lines enclose significant clusters. " : "")
                + "The temporal pattern is "
                + maps.patternWords()
                + ", and its peak windows are shaded. Bands are ± 1 standard error over "
                + maps.attribution().sample()
                + ".");
  }

  /** All classes' temporal patterns in one chart, with the scalp map of each main peak. */
  public Figure overview(List<ClassMaps> classes) {
    boolean scalp = ScalpMaps.canDraw(trials.channels());
    LineChart chart = LineChart.overTime(unit).size(scalp ? 560 : 720, 230);
    classes.forEach(
        maps ->
            Views.band(
                chart, maps.title(), trials, maps.pattern(), Views.color(trials, maps.name())));
    TimeAxis time = trials.time();
    classes.forEach(
        maps ->
            chart.shade(
                1000 * time.seconds(maps.mainPeak().first()),
                1000 * time.seconds(maps.mainPeak().last()),
                Theme.FAINT));
    Panel panel = chart;
    if (scalp) {
      // The attribution's own scalp map would also show the channels that only cancel noise.
      boolean voltages = classes.stream().allMatch(maps -> maps.input() != null);
      ScalpMaps heads =
          new ScalpMaps(trials.channels(), voltages ? Quantity.of(trials) : unit)
              .headSize(Math.min(170, 310 / classes.size()));
      for (ClassMaps maps : classes) {
        Peak peak = maps.mainPeak();
        float[] map = (voltages ? Objects.requireNonNull(maps.input()) : maps.attribution()).mean();
        heads.add(
            maps.name() + ", " + peak.window(trials.time()),
            Maps.topography(trials, map, peak.first(), peak.last()));
      }
      panel = Panels.row(chart, heads);
    }
    return panel.figure(
        "overview",
        "When the decoder found its evidence in held-out trials: the attribution as "
            + classes.get(0).patternWords()
            + ", with ± 1 standard error over "
            + classes.get(0).attribution().sample()
            + (scalp
                ? ". The scalp map shows "
                    + (classes.get(0).input() == null
                        ? "it"
                        : "the difference from the reference class in the decoder's input")
                    + " in the main peak's window."
                : ".")
            + " The main peak is the one with the largest area, and its window is shaded.");
  }

  /** The same for one subject, by their place among the class's subjects. */
  public Figure subject(ClassMaps maps, int subject, Site site) {
    String name = maps.attribution().subjects().get(subject);
    ClassMaps own = maps.only(subject);
    return beside(own, site, new boolean[0], name + ", ")
        .figure(
            "subject-" + name + "-" + maps.name(),
            name
                + ": EEG and attribution of "
                + maps.name()
                + " trials. Bands are ± 1 standard error over "
                + own.attribution().sample()
                + ".");
  }

  /** All subjects' temporal patterns, one in each row, beside their ERPs. */
  public Figure subjects(ClassMaps maps, Site site) {
    Averages averages = maps.attribution();
    int height = Math.min(520, 110 + 16 * averages.subjects().size());
    float[] eeg =
        Maps.stacked(
            Objects.requireNonNullElseGet(maps.input(), () -> averages.in(trials))
                .subjectCourses(site.channels()));
    float[] patterns = Maps.stacked(maps.subjectPatterns());
    // Among many subjects one is always extreme, and would pale all others.
    boolean many = averages.subjects().size() > MANY_SUBJECTS;
    BiFunction<String, float[], ColorScale> scale = many ? ColorScale::robust : ColorScale::signed;
    return Panels.row(
            HeatMap.overTime(eeg, trials.time(), scale.apply(Quantity.of(trials), eeg))
                .namedRows("", averages.subjects())
                .title((maps.input() == null ? "Mean at " : "Difference at ") + site.name())
                .size(Views.HALF, height),
            HeatMap.overTime(patterns, trials.time(), scale.apply(unit, patterns))
                .namedRows("", averages.subjects())
                .title("Temporal pattern")
                .size(Views.HALF, height))
        .figure(
            "subjects-" + maps.name(),
            "Each subject's mean response to "
                + maps.name()
                + " trials"
                + (maps.input() == null ? "" : " minus that to the reference class")
                + ", and the temporal pattern of their attribution."
                + (many ? ColorScale.SATURATED : ""));
  }

  /**
   * Trial-by-time images of the EEG and the attribution, sorted by a column of the trials' table.
   */
  public Figure trials(ClassMaps maps, Site site, Table table, String column) {
    List<Object> cells = table.column(column);
    ToDoubleFunction<Integer> number =
        trial ->
            cells.get(trial) instanceof Number value
                ? value.doubleValue()
                : Text.parse(cells.get(trial).toString());
    int[] order =
        Arrays.stream(maps.attribution().members())
            .boxed()
            .sorted(
                Comparator.comparingDouble(number)
                    .thenComparing(trial -> cells.get(trial).toString(), Text.NATURAL_ORDER))
            .mapToInt(Integer::intValue)
            .toArray();
    double toSeconds =
        column.endsWith("_ms")
            ? 0.001
            : column.matches("(?i).*(latency|reaction|response_time).*|rt") ? 1 : Double.NaN;
    double[] trace =
        Arrays.stream(order)
            .mapToDouble(
                trial ->
                    (toSeconds * number.applyAsDouble(trial) - trials.time().startSeconds())
                        * trials.time().rateHz())
            .toArray();
    double[] traced = TrialImage.byRow(trace);
    return Panels.row(
            image(trials, order, site, Quantity.of(trials))
                .trace(traced)
                .title("EEG at " + site.name())
                .size(Views.HALF, 340),
            image(attribution.values(), order, site, unit)
                .trace(traced)
                .title("Attribution")
                .size(Views.HALF, 340))
        .figure(
            "trials-" + maps.name(),
            "The "
                + order.length
                + " "
                + maps.name()
                + " trials, averaged over "
                + site.name()
                + " and sorted by "
                + column
                + ", which increases from top to bottom"
                + (Double.isNaN(toSeconds) ? "" : " and is drawn in black")
                + "."
                + TrialImage.remark(order.length));
  }

  /** For each cluster's typical subject: ERP, attribution, and the single trials of both. */
  public Figure typical(SubjectClusters found, Site site) {
    ClassMaps maps = found.maps();
    int width = Theme.PAGE_WIDTH / Math.max(2, Math.min(4, found.clusters().size()));
    List<Averages> subjects =
        found.clusters().stream()
            .map(cluster -> maps.attribution().only(cluster.typical()))
            .toList();
    List<Panel> columns = new ArrayList<>();
    for (int index = 0; index < subjects.size(); index++) {
      Averages own = subjects.get(index);
      columns.add(
          Panels.column(
              Views.band(
                      LineChart.overTime(Quantity.of(trials)),
                      "",
                      trials,
                      own.in(trials).course(site.channels()),
                      index)
                  .title("Cluster " + (index + 1) + ": " + own.subjects().get(0))
                  .size(width, 180),
              Views.band(
                      LineChart.overTime(unit),
                      "",
                      trials,
                      own.in(attribution.values()).course(site.channels()),
                      index)
                  .size(width, 180),
              image(trials, own.members(), site, "").withoutBar().title("EEG").size(width, 190),
              image(attribution.values(), own.members(), site, "")
                  .withoutBar()
                  .title("Attribution")
                  .size(width, 190)));
    }
    return Panels.grid(4, columns)
        .figure(
            "typical-subjects-" + maps.name(),
            "The most typical subject of each cluster, for "
                + maps.name()
                + " trials at "
                + site.name()
                + ": the ERP and the mean attribution with ± 1 standard error over trials, then the single trials behind each, in order of time."
                + " Red is positive and blue negative; each image has a scale of its own.");
  }

  /** The AUC as more and more of each trial is removed. */
  public static Figure deletion(List<Deletion> deletions, Trials trials) {
    double[] percents = Deletion.PERCENTS.stream().mapToDouble(Integer::doubleValue).toArray();
    LineChart chart = new LineChart("Samples removed (%)", "AUC").markY(0.5).size(560, 270);
    for (Deletion deletion : deletions) {
      Color color = Theme.color(Views.color(trials, deletion.name()));
      chart
          .line(deletion.name(), percents, deletion.ranked(), color)
          .points("", percents, deletion.ranked(), color)
          .dashed("", percents, deletion.random(), color);
    }
    return chart.figure(
        "deletion",
        "The AUC on a sample of the test trials after removing the samples that the map ranks highest (solid), and as many at random places (dashed)."
            + " The ranking comes from other trials than those that are scored.");
  }

  private Panel beside(ClassMaps maps, Site site, boolean[] outline, String whose) {
    Averages own = maps.attribution().in(trials);
    String first = trials.table().classes().get(0);
    Optional<Averages> reference =
        maps.name().equals(first) ? Optional.empty() : own.counterpart(first);
    float[] eeg = own.mean().clone();
    reference.ifPresent(other -> Maps.add(eeg, other.mean(), -1));
    String label = Quantity.of(trials);
    int color = Views.color(trials, maps.name());
    LineChart response =
        LineChart.overTime(label)
            .title("Mean at " + site.name())
            .alignedWithHeatMap()
            .size(Views.HALF, 220);
    reference.ifPresent(
        other -> Views.band(response, first, trials, other.course(site.channels()), 0));
    Views.band(response, maps.name(), trials, own.course(site.channels()), color);
    LineChart pattern =
        Views.band(LineChart.overTime(unit), maps.name(), trials, maps.pattern(), color)
            .title("Temporal pattern")
            .alignedWithHeatMap()
            .size(Views.HALF, 220);
    if (maps.gradients()) {
      pattern.dashed(
          "signed mean over channels",
          LineChart.milliseconds(trials.time()),
          Maps.course(trials, maps.attribution().mean(), Maps.allChannels(trials)),
          Theme.GREY);
    }
    for (Peak peak : maps.peaks()) {
      Stream.of(response, pattern)
          .forEach(
              chart ->
                  chart.shade(
                      1000 * trials.time().seconds(peak.first()),
                      1000 * trials.time().seconds(peak.last()),
                      Theme.GREY));
    }
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                Views.signed(trials, eeg, label)
                    .title(
                        whose
                            + "EEG: "
                            + maps.name()
                            + (reference.isPresent() ? " − " + first : "")),
                Views.signed(trials, maps.attribution().mean(), unit)
                    .outline(outline)
                    .title(whose + "Attribution: " + maps.title()),
                response,
                pattern));
    if (ScalpMaps.canDraw(trials.channels())) {
      panels.add(Views.half(Views.scalps(trials, eeg, maps.peaks(), trials.unit())));
      panels.add(
          Views.half(
              Views.scalps(trials, maps.attribution().mean(), maps.peaks(), attribution.unit())));
    }
    return Panels.grid(2, panels);
  }

  private static HeatMap image(Trials source, int[] order, Site site, String label) {
    TrialImage image = new TrialImage(source, order, site.channels());
    return image.map(TrialImage.scale(label, List.of(image)));
  }
}

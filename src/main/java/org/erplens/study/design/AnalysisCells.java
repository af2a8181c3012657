package org.erplens.study.design;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Erps;
import org.erplens.explain.Maps;
import org.erplens.explain.Site;
import org.erplens.explain.cells.CellMaps;
import org.erplens.explain.cells.Measure;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.explain.findings.Effect;
import org.erplens.figure.design.CellFigures;
import org.erplens.stats.design.Design;

/** The ERPs and attributions of a whole analysis in the cells of its design. */
public final class AnalysisCells {
  /** Where the P3 is measured whatever the data show, as by erp. */
  private static final Interval USUAL_SECONDS = new Interval(0.25, 0.6);

  private final DesignResults results;
  private final Design design;
  private final CellMaps erps;
  private final CellMaps attributions;
  private final boolean gradients;
  private final Set<String> regions = new HashSet<>();

  private AnalysisCells(DesignResults results, Trials trials, List<ClassMaps> classes) {
    this.results = results;
    design = results.design();
    erps = CellMaps.of(design, trials);
    gradients = classes.get(0).gradients();
    List<List<float[]>> own =
        classes.stream().map(maps -> maps.attribution().byRow(design)).toList();
    attributions =
        new CellMaps(
            design,
            classes.get(0).axes(),
            design
                .rowsIn(Map.of())
                .mapToObj(
                    row ->
                        own.stream()
                            .map(maps -> maps.get(row))
                            .filter(map -> map.length > 0)
                            .findFirst()
                            .orElse(new float[0]))
                .toList());
  }

  /**
   * Measures at each class's main effect and then at the usual place of the P3, and tests clusters.
   *
   * @param trials those of the ERPs, or scaleograms if there are no waves
   * @param effects the strongest first
   * @return each person's average in each cell
   */
  public static Trials addTo(
      DesignResults results,
      Trials trials,
      List<ClassMaps> classes,
      List<Effect> effects,
      long seed,
      int threads,
      Progress progress) {
    AnalysisCells cells = new AnalysisCells(results, trials, classes);
    Set<String> measured = new HashSet<>();
    effects.stream().filter(effect -> measured.add(effect.className())).forEach(cells::measureAt);
    if (trials instanceof Epochs) {
      TimeAxis time = trials.time();
      int first = sample(time, USUAL_SECONDS.from());
      int last = sample(time, USUAL_SECONDS.to());
      if (first < last) {
        cells.measureIn(
            new WaveWindow(
                new Erps(trials).sites("auto", Progress.NONE).get(0), first, last, 1, 0.5),
            Optional.empty(),
            effects.isEmpty());
      }
      results.clusters(cells.erps, true, seed, threads, progress);
    }
    if (!effects.isEmpty() && !cells.design.others().isEmpty() && !cells.attributions.isEmpty()) {
      results.figure(CellFigures.attributions(cells.attributions, "Attribution"));
    }
    return cells.erps.asTrials();
  }

  private void measureAt(Effect effect) {
    Trials axes = erps.axes();
    int first = sample(axes.time(), effect.fromMs() / 1000.0);
    int last = sample(axes.time(), effect.toMs() / 1000.0);
    int[] channels = ChannelNames.indicesOf(axes.channels(), effect.channels());
    CellMaps differences = erps.differences().only(effect.className());
    if (differences.isEmpty() || !(axes instanceof Epochs)) {
      measureIn(
          new WaveWindow(
              new Site(effect.channels().get(0), new int[] {channels[0]}),
              first,
              last,
              effect.sign(),
              0.5),
          Optional.of(effect.className()),
          true);
      return;
    }
    // Channels of the other polarity would cancel the wave.
    double[] heights = Maps.topography(axes, Planes.mean(differences.in(Map.of())), first, last);
    double top = heights[channels[0]];
    int[] alike =
        Arrays.stream(channels)
            .filter(channel -> channel == channels[0] || heights[channel] / top > 0.5)
            .toArray();
    Site site =
        new Site(
            Arrays.stream(alike)
                .mapToObj(channel -> axes.channels().get(channel).name())
                .collect(Collectors.joining(", ")),
            alike);
    measureIn(
        WaveWindow.holding(differences, site, first, last, top < 0 ? -1 : 1),
        Optional.of(effect.className()),
        true);
  }

  /**
   * At one class's effect, the differences of others may hold no wave, and would dilute its tests.
   */
  private void measureIn(WaveWindow window, Optional<String> owner, boolean main) {
    boolean chosen = owner.isPresent();
    TimeAxis time = erps.axes().time();
    String span = window.span(time);
    Measure.Place place =
        new Measure.Place(window.site().name() + " (" + span + ")", span, chosen, main);
    if (!regions.add(place.region())) {
      return;
    } else if (erps.axes() instanceof Epochs) {
      results.waves(
          erps, owner.map(erps.differences()::only).orElseGet(erps::differences), window, place);
    }
    // Gradients are no shares of the output, and do not add up.
    if (chosen && !gradients) {
      TimeAxis own = attributions.axes().time();
      int first = sample(own, time.seconds(window.first()));
      int last = sample(own, time.seconds(window.last()));
      double[] sums =
          attributions.only(owner.get()).maps().stream()
              .mapToDouble(
                  map ->
                      map.length == 0
                          ? Double.NaN
                          : IntStream.range(0, map.length)
                              .filter(
                                  cell ->
                                      cell % own.samples() >= first && cell % own.samples() <= last)
                              .mapToDouble(cell -> map[cell])
                              .sum())
              .toArray();
      results.measure(new Measure(Measure.Kind.ATTRIBUTION, place, "", sums));
    }
  }

  private static int sample(TimeAxis time, double seconds) {
    return Math.max(0, Math.min(time.samples() - 1, time.nearest(seconds)));
  }
}

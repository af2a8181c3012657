package org.erplens.figure.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.evaluate.timecourse.AucMap;
import org.erplens.evaluate.timecourse.TimeDecoding;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.ColorMap;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Estimate;
import org.erplens.stats.design.Design;
import org.erplens.util.Text;

/** The figures of decoding in time. */
public record TimecourseFigures(TimeDecoding decoding) {
  private static final int HEADS = 7;

  /** More subjects' curves would hide the group's. */
  private static final int MOST_CURVES = 40;

  private static final String EDGES =
      " A cluster shows that there is an effect, and not where it begins or ends.";

  /** The curve or the map over time and frequency, and what else was asked for. */
  public List<Figure> all() {
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                decoding.axes() instanceof Scaleograms scaleograms
                    ? frequencies(scaleograms)
                    : curve()));
    decoding.generalization().map(this::generalization).ifPresent(figures::add);
    decoding.searchlight().map(this::searchlight).ifPresent(figures::add);
    return figures;
  }

  private Figure curve() {
    AucMap map = decoding.curve();
    double[] x = LineChart.milliseconds(time());
    LineChart chart =
        new LineChart(LineChart.TIME, "AUC")
            .size(Theme.PAGE_WIDTH, 320)
            .markX(0)
            .alignedWithHeatMap()
            .title(title());
    double half = 500 / time().rateHz();
    for (ClusterTest.Cluster cluster : map.significant()) {
      int[] span = map.columnsOf(cluster);
      chart.shade(x[span[0]] - half, x[span[1]] + half, Theme.color(1));
    }
    int count = map.bySubject().size();
    if (count > 1 && count <= MOST_CURVES) {
      map.bySubject().values().forEach(own -> chart.thin("", x, Maps.doubles(own), Theme.GREY));
    }
    List<Estimate> means = IntStream.range(0, x.length).mapToObj(map::at).toList();
    double[] mean = means.stream().mapToDouble(Estimate::value).toArray();
    chart
        .dashed(
            "",
            new double[] {x[0], x[x.length - 1]},
            new double[] {AucMap.CHANCE, AucMap.CHANCE},
            Theme.INK)
        .band(
            "",
            x,
            mean,
            count > 1 ? means.stream().mapToDouble(Estimate::low).toArray() : mean,
            count > 1 ? means.stream().mapToDouble(Estimate::high).toArray() : mean,
            Theme.color(0));
    boolean folds = Design.of(decoding.axes().table()).classIsBetween();
    return withPatterns(chart, 0)
        .figure(
            "timecourse",
            "The AUC of a decoder that sees all channels at one time, on held-out trials; the dashed line is chance."
                + (count > 1
                    ? " The band is the 95% interval of the mean over "
                        + (folds ? "folds" : "subjects")
                        + (count <= MOST_CURVES ? ", which the thin lines show." : ".")
                    : "")
                + clusters(map, "shaded")
                + patternsCaption(""));
  }

  private Figure frequencies(Scaleograms scaleograms) {
    AucMap map = decoding.curve();
    int best = map.peak() / map.columns();
    return withPatterns(
            heat(map, LineChart.TIME)
                .frequencyRows(scaleograms.frequenciesHz())
                .size(Theme.PAGE_WIDTH, 360)
                .title(title()),
            best)
        .figure(
            "timecourse",
            "The AUC of a decoder that sees all channels at one time and frequency, on held-out trials."
                + clusters(map, "outlined")
                + patternsCaption(
                    " at " + Text.number(scaleograms.frequenciesHz().get(best)) + " Hz"));
  }

  private Figure generalization(AucMap map) {
    return heat(map, "Test time (ms)")
        .timeRows("Training time (ms)", time())
        .trace(IntStream.range(0, map.rows()).asDoubleStream().toArray())
        .size(620, 520)
        .title("Temporal generalization")
        .figure(
            "generalization",
            "Each row is the decoder of one time, tested at all times; the diagonal is the time course. A square means one lasting scalp pattern, and a narrow band means a sequence of different patterns. An AUC below 0.5 means that the pattern has reversed its polarity."
                + clusters(map, "outlined"));
  }

  private Figure searchlight(AucMap map) {
    List<Channel> channels = decoding.axes().channels();
    List<Panel> panels =
        new ArrayList<>(
            List.of(
                heat(map, LineChart.TIME)
                    .namedRows("", Channel.names(channels))
                    .size(Theme.PAGE_WIDTH, Math.min(620, 120 + 12 * channels.size()))
                    .title("Searchlight")));
    if (ScalpMaps.canDraw(channels)) {
      float[] mean = map.mean();
      boolean[] mask = map.mask();
      ScalpMaps heads = heads("AUC").scale(scale(map));
      for (int sample : samples(map)) {
        boolean[] marked = new boolean[channels.size()];
        IntStream.range(0, marked.length)
            .forEach(channel -> marked[channel] = mask[channel * map.columns() + sample]);
        heads.add(
            Peak.milliseconds(time(), sample) + " ms",
            IntStream.range(0, marked.length)
                .mapToDouble(channel -> mean[channel * map.columns() + sample])
                .toArray(),
            marked);
      }
      panels.add(heads);
    }
    return Panels.column(panels)
        .figure(
            "searchlight",
            "The AUC of a decoder that sees one channel and its neighbours at one time, and the same on the scalp. A channel scores as well as its neighbourhood, so the map is wider than the effect."
                + clusters(map, "outlined, and ringed on the scalp"));
  }

  private Panel withPatterns(Panel top, int row) {
    Trials axes = decoding.axes();
    List<Panel> panels = new ArrayList<>(List.of(top));
    if (!ScalpMaps.canDraw(axes.channels())) {
      return Panels.column(top, Panels.note(ScalpMaps.NO_POSITIONS, Theme.PAGE_WIDTH, 30));
    }
    int cells = decoding.curve().rows() * time().samples();
    for (int other = 0; other < decoding.patterns().size(); other++) {
      float[] pattern = decoding.patterns().get(other);
      ScalpMaps heads = heads(axes.table().classes().get(other + 1) + " (" + axes.unit() + ")");
      for (int sample : samples(decoding.curve())) {
        heads.add(
            Peak.milliseconds(time(), sample) + " ms",
            IntStream.range(0, axes.channels().size())
                .mapToDouble(channel -> pattern[channel * cells + row * time().samples() + sample])
                .toArray());
      }
      panels.add(heads);
    }
    return Panels.column(panels);
  }

  private ScalpMaps heads(String label) {
    return new ScalpMaps(decoding.axes().channels(), label).headSize(122);
  }

  /** Evenly spread, with the nearest moved onto the map's peak. */
  private int[] samples(AucMap map) {
    int count = Math.min(HEADS, map.columns());
    int peak = map.peak() % map.columns();
    return IntStream.range(0, count)
        .map(
            head ->
                head == peak * count / map.columns()
                    ? peak
                    : (int) ((head + 0.5) * map.columns() / count))
        .distinct()
        .toArray();
  }

  private String patternsCaption(String where) {
    return ScalpMaps.canDraw(decoding.axes().channels())
        ? " Below are the decoders' activation patterns"
            + where
            + ": the difference from '"
            + decoding.axes().table().classes().get(0)
            + "' that they make use of. Where the AUC is at chance they are noise."
        : "";
  }

  private String clusters(AucMap map, String shown) {
    if (!decoding.test().done()) {
      return " It was not tested against chance.";
    }
    return map.significant().isEmpty()
        ? " No cluster is significantly above chance."
        : " Clusters that are significantly above chance are " + shown + "." + EDGES;
  }

  private HeatMap heat(AucMap map, String label) {
    return HeatMap.overTime(map.mean(), time(), label, scale(map)).outline(map.mask());
  }

  /** Never so narrow that noise fills it. */
  private static ColorScale scale(AucMap map) {
    double reach =
        Math.max(
            0.1,
            Arrays.stream(Maps.doubles(map.mean()))
                .map(auc -> Math.abs(auc - AucMap.CHANCE))
                .max()
                .orElseThrow());
    return new ColorScale(ColorMap.DIVERGING, AucMap.CHANCE - reach, AucMap.CHANCE + reach, "AUC");
  }

  private String title() {
    List<String> classes = decoding.axes().table().classes();
    return classes.size() == 2
        ? classes.get(1) + " against " + classes.get(0)
        : "Mean over the pairs of " + String.join(", ", classes);
  }

  private TimeAxis time() {
    return decoding.axes().time();
  }
}

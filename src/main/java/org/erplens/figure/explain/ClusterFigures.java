package org.erplens.figure.explain;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Trials;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Curve;
import org.erplens.explain.Maps;
import org.erplens.explain.SubjectClusters;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.signal.Quantity;
import org.erplens.stats.Dendrogram;
import org.erplens.util.Text;

/** Groups of subjects: the tree that joins them, and what each group's attribution looks like. */
public final class ClusterFigures {
  private static final int MOST_THIN_CURVES = 30;

  private ClusterFigures() {}

  public static List<Figure> of(SubjectClusters found, Attribution attribution) {
    return List.of(dendrogram(found), patterns(found, attribution));
  }

  private static Figure dendrogram(SubjectClusters found) {
    Dendrogram tree = found.tree();
    int count = tree.items();
    int[] order = tree.leaves(2 * count - 2);
    double[] places = new double[2 * count - 1];
    double[] heights = new double[places.length];
    int[] clusterOf = new int[places.length];
    IntStream.range(0, count).forEach(place -> places[order[place]] = place);
    List<String> subjects = found.maps().attribution().subjects();
    LineChart chart =
        new LineChart("Subject", "Distance (1 − r)")
            .categories(Arrays.stream(order).mapToObj(subjects::get).toList())
            .size(Math.min(Theme.PAGE_WIDTH, 360 + 30 * count), 270);
    for (int step = 0; step < count - 1; step++) {
      Dendrogram.Merge merge = tree.merges().get(step);
      places[count + step] = (places[merge.first()] + places[merge.second()]) / 2;
      heights[count + step] = merge.height();
    }
    for (int cluster = 0; cluster < found.clusters().size(); cluster++) {
      int[] members = found.clusters().get(cluster).members();
      for (int member : members) {
        clusterOf[member] = cluster;
      }
      chart.points(
          "Cluster " + (cluster + 1),
          Arrays.stream(members).mapToDouble(member -> places[member]).toArray(),
          new double[members.length],
          Theme.color(cluster));
    }
    for (int step = 0; step < count - 1; step++) {
      int first = tree.merges().get(step).first();
      int second = tree.merges().get(step).second();
      double top = heights[count + step];
      clusterOf[count + step] = clusterOf[first];
      chart.line(
          "",
          new double[] {places[first], places[first], places[second], places[second]},
          new double[] {heights[first], top, top, heights[second]},
          step < count - found.clusters().size() ? Theme.color(clusterOf[first]) : Theme.GREY);
    }
    return chart.figure(
        "dendrogram-" + found.maps().name(),
        "Subjects clustered by the similarity of their temporal patterns for "
            + found.maps().name()
            + " (complete linkage). The tree is cut into "
            + Text.count(found.clusters().size(), "cluster")
            + " whether or not such groups exist: trust a split only if it lies far above the joins below it.");
  }

  private static Figure patterns(SubjectClusters found, Attribution attribution) {
    ClassMaps maps = found.maps();
    Trials axes = maps.axes();
    double[] time = LineChart.milliseconds(axes.time());
    boolean scalp = ScalpMaps.canDraw(axes.channels());
    List<Panel> panels = new ArrayList<>();
    for (SubjectClusters.Cluster cluster : found.clusters()) {
      ClassMaps own = maps.only(cluster.members());
      Color color = Theme.color(panels.size());
      LineChart chart =
          LineChart.overTime(Quantity.of(attribution))
              .size(scalp ? 290 : Views.HALF, 210)
              .title(
                  "Cluster "
                      + (panels.size() + 1)
                      + " (n = "
                      + cluster.members().length
                      + "), typical: "
                      + maps.attribution().subjects().get(cluster.typical()));
      List<double[]> courses = own.subjectPatterns();
      for (int member :
          Maps.spread(IntStream.range(0, courses.size()).toArray(), MOST_THIN_CURVES)) {
        chart.thin("", time, courses.get(member), color);
      }
      chart.line("", time, Curve.of(courses).mean(), Theme.INK);
      panels.add(
          !scalp
              ? chart
              : Panels.row(
                  chart,
                  new ScalpMaps(axes.channels(), attribution.unit())
                      .headSize(102)
                      .add(own.mainPeak().window(axes.time()), own.topography(own.mainPeak()))));
    }
    return Panels.grid(2, panels)
        .figure(
            "clusters-" + maps.name(),
            "The temporal pattern of each cluster for "
                + maps.name()
                + " (black) and of up to "
                + MOST_THIN_CURVES
                + " of its members (in colour)"
                + (scalp ? ", with the cluster's scalp map around its main peak." : "."));
  }
}

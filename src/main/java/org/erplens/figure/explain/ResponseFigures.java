package org.erplens.figure.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Region;
import org.erplens.data.Trials;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Maps;
import org.erplens.explain.Site;
import org.erplens.figure.Figure;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;

/** What the trials themselves look like, before any decoder. */
public final class ResponseFigures {
  private ResponseFigures() {}

  /** Each class's mean response, and its difference from the reference class's. */
  public static Figure classMeans(Trials trials) {
    List<Channel> channels = trials.channels();
    List<String> classes = trials.table().classes();
    int[] labels = trials.table().classIndices();
    List<Averages> means =
        IntStream.range(0, classes.size())
            .mapToObj(label -> Averages.of(trials, trial -> labels[trial] == label))
            .toList();
    Map<String, int[]> sites = new LinkedHashMap<>();
    for (Region region : List.of(Region.P3B, Region.P3A)) {
      int[] present = region.presentIn(channels);
      if (present.length > 0) {
        sites.put(
            region.name()
                + " region ("
                + Arrays.stream(present)
                    .mapToObj(at -> channels.get(at).name())
                    .collect(Collectors.joining(", "))
                + ")",
            present);
      }
    }
    if (sites.isEmpty()) {
      sites.put("Mean of all channels", Maps.allChannels(trials));
    }
    List<Panel> panels = new ArrayList<>();
    sites.forEach(
        (title, site) -> {
          LineChart own =
              LineChart.overTime(Views.quantity(trials)).title(title).size(Views.HALF, 250);
          LineChart differences =
              LineChart.overTime(Views.quantity(trials))
                  .title("Difference wave")
                  .size(Views.HALF, 250);
          for (int label = 0; label < classes.size(); label++) {
            Views.band(own, classes.get(label), trials, means.get(label).course(site), label);
            if (label > 0) {
              Views.band(
                  differences,
                  classes.get(label) + " − " + classes.get(0),
                  trials,
                  means.get(label).courseLess(means.get(0), site),
                  label);
            }
          }
          panels.addAll(List.of(own, differences));
        });
    return Panels.grid(2, panels)
        .figure(
            "erp",
            "The mean response to each class, and its difference from "
                + classes.get(0)
                + ". Bands are ± 1 standard error over "
                + (means.get(0).subjects().size() > 1 ? "subjects." : "trials."));
  }

  /** One class's grand average on every channel, over its region, and on the scalp. */
  public static Figure grandAverage(Trials trials, ClassMaps maps, Site site) {
    Averages mean = maps.attribution().in(trials);
    String label = Views.quantity(trials);
    Panel course =
        Views.band(
            LineChart.overTime(label).title(site.name()).size(Views.HALF, 200),
            "",
            trials,
            mean.course(site.channels()),
            Views.color(trials, maps.name()));
    boolean scalp = ScalpMaps.canDraw(trials.channels());
    return Panels.row(
            Views.signed(trials, mean.mean(), label).title("Grand average: " + maps.name()),
            scalp
                ? Views.half(course, Views.scalps(trials, mean.mean(), maps.peaks(), label))
                : course)
        .figure(
            "grand-average-" + maps.name(),
            "The grand average of "
                + maps.name()
                + " trials on all channels, and over one region with ± 1 standard error over "
                + mean.sample()
                + "."
                + (scalp
                    ? " The scalp maps take the windows in which the attribution peaks."
                    : ""));
  }
}

package org.erplens.study.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.MatrixStack;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.evaluate.timecourse.AucMap;
import org.erplens.evaluate.timecourse.TimeDecoding;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.TimecourseFigures;
import org.erplens.io.CsvTables;
import org.erplens.io.array.NpzArrays;
import org.erplens.stats.ClusterTest;
import org.erplens.stats.Estimate;
import org.erplens.stats.split.Splits;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/** Decoding in time as words, tables, files and a section of a report. */
public record TimecourseResults(TimeDecoding decoding) {
  /** The file with each subject's AUC at each time. */
  public static final String CURVES = "timecourse.csv";

  /** The file with the AUC by subject, time of training and time of testing. */
  public static final String GENERALIZATION = "generalization.npz";

  /** The file with the AUC by subject, channel and time. */
  public static final String SEARCHLIGHT = "searchlight.npz";

  static final String TITLE = "When the classes differ";

  /** Decodes, and warns of a result that is easily misread. */
  public static TimecourseResults of(
      Trials trials, Splits splits, TimecourseSettings settings, int threads, Progress progress) {
    TimecourseResults results =
        new TimecourseResults(TimeDecoding.of(trials, splits, settings, threads, progress));
    results.caution().ifPresent(progress::warn);
    return results;
  }

  /** The peak and the significant clusters, in sentences. */
  public String summary() {
    AucMap curve = decoding.curve();
    int peak = curve.peak();
    String where =
        decoding.axes() instanceof Scaleograms scaleograms
            ? " and " + Text.number(scaleograms.frequenciesHz().get(peak / curve.columns())) + " Hz"
            : "";
    String best =
        "The AUC is highest at "
            + Peak.milliseconds(time(), peak % curve.columns())
            + " ms"
            + where
            + ": "
            + curve.at(peak).text()
            + ". ";
    if (!decoding.test().done()) {
      return best + decoding.test().text();
    }
    List<String> clusters =
        curve.significant().stream()
            .map(cluster -> span(curve, cluster) + " (" + Text.probability(cluster.pValue()) + ")")
            .toList();
    return best
        + (clusters.isEmpty()
            ? "No cluster is significantly above chance, so that peak may be noise."
            : "It is above chance in "
                + Text.count(clusters.size(), "cluster")
                + ": "
                + String.join(", ", clusters)
                + ".");
  }

  /** What to say if the classes seem to differ before the brain can have responded. */
  public Optional<String> caution() {
    AucMap curve = decoding.curve();
    return curve.significant().stream()
            .anyMatch(cluster -> time().seconds(curve.columnsOf(cluster)[0]) < 1e-9)
        ? Optional.of(
            "A cluster of the time course reaches back to the event or before it. A high-pass filter, a wavelet or an overlapping trial spreads a later difference that far, and a cluster's edge is uncertain anyway; or else participants could predict the class. Do not read an onset from it.")
        : Optional.empty();
  }

  /** A row for each subject and time, in seconds, and for scaleograms each frequency. */
  public Table curves() {
    List<List<Object>> rows = new ArrayList<>();
    decoding
        .curve()
        .bySubject()
        .forEach(
            (subject, map) ->
                IntStream.range(0, map.length)
                    .forEach(cell -> rows.add(row(List.of(subject), cell, List.of(map[cell])))));
    return new Table("Timecourse", headings(List.of("subject"), List.of("auc")), rows);
  }

  /** The mean over subjects, its 95% interval, and whether it lies in a significant cluster. */
  public Table group() {
    AucMap curve = decoding.curve();
    boolean[] mask = curve.mask();
    return new Table(
        "Group timecourse",
        headings(List.of(), List.of("auc", "low", "high", "in_cluster")),
        IntStream.range(0, mask.length)
            .mapToObj(
                cell -> {
                  Estimate mean = curve.at(cell);
                  return row(
                      List.of(),
                      cell,
                      List.of(
                          mean.value(),
                          mean.low(),
                          mean.high(),
                          decoding.test().done() ? (Object) (mask[cell] ? 1 : 0) : ""));
                })
            .toList());
  }

  /** The significant clusters of every map, and the heaviest of a map that has none. */
  public Table clusters() {
    List<List<Object>> rows = new ArrayList<>();
    maps()
        .forEach(
            (name, map) -> {
              float[] mean = map.mean();
              for (ClusterTest.Cluster cluster :
                  map.clusters()
                      .subList(
                          0,
                          Math.min(map.clusters().size(), Math.max(1, map.significant().size())))) {
                int[] span = map.columnsOf(cluster);
                rows.add(
                    List.of(
                        name,
                        Peak.milliseconds(time(), span[0]),
                        Peak.milliseconds(time(), span[1]),
                        cluster.cells().length,
                        Arrays.stream(cluster.cells())
                            .mapToDouble(cell -> mean[cell])
                            .max()
                            .orElseThrow(),
                        cluster.pValue()));
              }
            });
    return new Table(
        "Timecourse clusters",
        List.of("map", "from (ms)", "to (ms)", "points", "highest AUC", "p"),
        rows);
  }

  /** Each class's activation pattern, by channel and time. */
  public Table patterns() {
    Trials axes = decoding.axes();
    int cells = decoding.curve().rows() * time().samples();
    List<List<Object>> rows = new ArrayList<>();
    for (int other = 0; other < decoding.patterns().size(); other++) {
      float[] pattern = decoding.patterns().get(other);
      for (int cell = 0; cell < pattern.length; cell++) {
        rows.add(
            row(
                List.of(
                    axes.table().classes().get(other + 1),
                    axes.channels().get(cell / cells).name()),
                cell % cells,
                List.of(pattern[cell])));
      }
    }
    return new Table(
        "Timecourse patterns", headings(List.of("class", "channel"), List.of("pattern")), rows);
  }

  /** The group's matrix and then each subject's, if decoders were tested at all times. */
  public Optional<MatrixStack> stack() {
    return decoding
        .generalization()
        .map(
            map ->
                new MatrixStack(
                    "Temporal generalization",
                    Stream.concat(Stream.of("mean"), map.bySubject().keySet().stream()).toList(),
                    Stream.concat(Stream.of(map.mean()), map.bySubject().values().stream())
                        .toList(),
                    time(),
                    map.mask()));
  }

  public List<Figure> figures() {
    return new TimecourseFigures(decoding).all();
  }

  public ReportSection section() {
    ReportSection section = new ReportSection(TITLE).paragraph(summary());
    figures().forEach(section::figure);
    return decoding.test().done() && !clusters().rows().isEmpty()
        ? section.table(clusters()).note(decoding.test().text())
        : section;
  }

  /** Writes the files that have a fixed name, and removes an earlier run's that this one lacks. */
  public void write(Path folder, Progress progress) {
    CsvTables.write(curves(), folder.resolve(CURVES));
    write(decoding.generalization(), new NpzArrays(), folder.resolve(GENERALIZATION), progress);
    write(
        decoding.searchlight(),
        new NpzArrays().strings("ch_names", Channel.names(decoding.axes().channels())),
        folder.resolve(SEARCHLIGHT),
        progress);
  }

  /** For a methods paragraph. */
  public Step step() {
    return Methods.of(decoding);
  }

  private void write(Optional<AucMap> found, NpzArrays arrays, Path file, Progress progress) {
    if (found.isEmpty()) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException failure) {
        throw UserError.io(file, failure);
      }
      return;
    }
    AucMap map = found.get();
    if (decoding.test().done()) {
      boolean[] mask = map.mask();
      arrays.planes(
          "in_cluster",
          List.of(
              Maps.stacked(
                  List.of(
                      IntStream.range(0, mask.length)
                          .mapToDouble(cell -> mask[cell] ? 1 : 0)
                          .toArray()))),
          map.rows(),
          map.columns());
    }
    arrays
        .planes(
            "auc",
            List.copyOf(map.bySubject().values()),
            map.bySubject().size(),
            map.rows(),
            map.columns())
        .numbers("times", IntStream.range(0, map.columns()).mapToDouble(this::seconds).toArray())
        .strings("subjects", List.copyOf(map.bySubject().keySet()))
        .write(file, progress);
  }

  private Map<String, AucMap> maps() {
    Map<String, AucMap> maps = new LinkedHashMap<>(Map.of("time course", decoding.curve()));
    decoding.generalization().ifPresent(map -> maps.put("generalization", map));
    decoding.searchlight().ifPresent(map -> maps.put("searchlight", map));
    return maps;
  }

  private List<String> headings(List<String> before, List<String> after) {
    return Stream.of(
            before,
            decoding.axes() instanceof Scaleograms ? List.of("time", "frequency") : List.of("time"),
            after)
        .flatMap(List::stream)
        .toList();
  }

  private List<Object> row(List<Object> before, int cell, List<Object> after) {
    List<Object> row = new ArrayList<>(before);
    row.add(seconds(cell % time().samples()));
    if (decoding.axes() instanceof Scaleograms scaleograms) {
      row.add(scaleograms.frequenciesHz().get(cell / time().samples()));
    }
    row.addAll(after);
    return row;
  }

  private double seconds(int sample) {
    return Math.rint(1e9 * time().seconds(sample)) / 1e9;
  }

  private String span(AucMap map, ClusterTest.Cluster cluster) {
    return Peak.span(time(), map.columnsOf(cluster)[0], map.columnsOf(cluster)[1]);
  }

  private TimeAxis time() {
    return decoding.axes().time();
  }
}

package org.erplens.io.fif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Frames;
import org.erplens.util.Text;

/** MNE's evoked responses. Each is a row, as a trial is, with the number of trials behind it. */
public final class FifAverages {
  /** The column with the number of trials in each average, as in erps.npz. */
  static final String COUNT = "kept";

  private FifAverages() {}

  /** Whether the file has the name that MNE gives to averages. */
  public static boolean isNamed(Path file) {
    return FileNames.name(file).matches("(?i).*[-_]ave\\.fif(\\.gz)?");
  }

  /** Each average's comment is its label. Standard errors and the like are left out. */
  static Epochs read(
      Block root, Measurement measurement, FifWriter.Notes notes, Path file, Progress progress)
      throws IOException {
    List<Block> sets = root.all(Fif.EVOKED).toList();
    List<Map<String, String>> table =
        FifTables.read(root.first(Fif.METADATA).text(Fif.COMMENT), sets.size(), file);
    int channels = measurement.channels().size();
    TimeAxis time = time(sets.get(0), measurement.rateHz());
    List<float[]> planes = new ArrayList<>();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int index = 0; index < sets.size(); index++) {
      Block set = sets.get(index);
      Block aspect = set.first(Fif.ASPECT);
      Tag data =
          aspect.tag(Fif.EPOCH_DATA).orElseThrow(() -> Faults.damaged("an average has no samples"));
      String label =
          aspect.tag(Fif.COMMENT).isPresent() ? aspect.text(Fif.COMMENT) : set.text(Fif.COMMENT);
      if (aspect.number(Fif.ASPECT_KIND, Fif.AVERAGE) != Fif.AVERAGE) {
        progress.note(
            "In " + file + ", a set for " + Faults.quote(label) + " is no average, and left out.");
        continue;
      } else if (!time(set, measurement.rateHz()).matches(time)
          || set.tag(Fif.CHANNEL).isPresent()) {
        throw UserError.of(
            "Its averages have times or channels of their own.",
            "Crop them alike in MNE, and save them again.");
      } else if (root.cutOff()
          || data.bytes() != (long) channels * time.samples() * data.sampleType().bytes() + 12) {
        throw Faults.damaged("its averages are not whole matrices of channels by samples");
      }
      planes.add(
          new Frames(data.sampleType(), measurement.epochScales(), channels)
              .readByChannel(
                  data.file(), data.position(), time.samples(), time.samples(), progress));
      Map<String, String> row = table.get(index);
      row.putIfAbsent(TrialTable.LABEL, label);
      row.put(COUNT, Text.exact(aspect.number(Fif.AVERAGED_TRIALS, 1)));
      rows.add(row);
    }
    if (rows.isEmpty()) {
      throw FifReader.noSamples();
    }
    return new Epochs(
        planes,
        time,
        measurement.channels(),
        TrialTable.ofRows(rows, notes.classes()),
        notes.history());
  }

  /**
   * The first time is in single precision, so a whole number of samples that agrees with it wins.
   */
  private static TimeAxis time(Block set, double rateHz) throws IOException {
    double first = set.number(Fif.FIRST_SAMPLE, 0);
    double start = set.number(Fif.FIRST_TIME, first / rateHz) * rateHz;
    return new TimeAxis(
        (Math.abs(start - Math.rint(start)) < 0.01 ? Math.rint(start) : start) / rateHz,
        rateHz,
        (int) set.number(Fif.SAMPLE_COUNT, set.number(Fif.LAST_SAMPLE, 0) - first + 1));
  }

  /** Names each average by what tells it from the others, such as sub-01/easy/target. */
  static void write(Epochs averages, FifOutput out) throws IOException {
    TrialTable table = averages.table();
    Collection<int[]> people = table.groups(TrialTable.SUBJECT).values();
    List<List<String>> parts =
        new ArrayList<>(people.size() > 1 ? List.of(table.subjects()) : List.of());
    table.columns().entrySet().stream()
        .filter(column -> !Set.of(COUNT, TrialTable.LABEL).contains(column.getKey()))
        .map(Map.Entry::getValue)
        .filter(
            cells ->
                people.stream()
                    .anyMatch(
                        own -> Arrays.stream(own).mapToObj(cells::get).distinct().count() > 1))
        .forEach(parts::add);
    parts.add(table.labels());
    FifTables.write(table, out);
    for (int index = 0; index < averages.count(); index++) {
      int row = index;
      out.block(
          Fif.EVOKED,
          () -> {
            out.text(
                Fif.COMMENT,
                parts.stream().map(cells -> cells.get(row)).collect(Collectors.joining("/")));
            out.numbers(Fif.FIRST_TIME, FifOutput.DOUBLE, averages.time().startSeconds());
            out.numbers(Fif.SAMPLE_COUNT, FifOutput.INT, averages.time().samples());
            out.block(Fif.ASPECT, () -> writeAverage(averages, row, out));
          });
    }
  }

  private static void writeAverage(Epochs averages, int row, FifOutput out) throws IOException {
    out.numbers(Fif.ASPECT_KIND, FifOutput.INT, Fif.AVERAGE);
    out.numbers(Fif.AVERAGED_TRIALS, FifOutput.INT, averages.table().numbers(COUNT)[row]);
    out.matrix(
        Fif.EPOCH_DATA, List.of(averages.trial(row)), averages.time().samples(), averages.rows());
  }
}

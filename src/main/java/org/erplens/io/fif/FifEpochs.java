package org.erplens.io.fif;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.util.Text;

/** MNE's epochs: one matrix of trials by channels by samples in each file of a chain. */
final class FifEpochs {
  // After the values come the three lengths and their count.
  private static final int TRAILER_BYTES = 16;

  private FifEpochs() {}

  static Epochs read(
      List<Block> parts,
      Measurement measurement,
      FifWriter.Notes notes,
      Path file,
      Progress progress)
      throws IOException {
    Block first = parts.get(0).first(Fif.EPOCHS);
    double start = first.number(Fif.FIRST_SAMPLE, 0);
    TimeAxis time =
        new TimeAxis(
            start / measurement.rateHz(),
            measurement.rateHz(),
            (int) (first.number(Fif.LAST_SAMPLE, 0) - start + 1));
    int channels = measurement.channels().size();
    List<float[]> planes = new ArrayList<>();
    List<Map<String, String>> rows = new ArrayList<>();
    for (Block part : parts) {
      Tag data =
          part.first(Fif.EPOCHS)
              .tag(Fif.EPOCH_DATA)
              .orElseThrow(() -> Faults.damaged("its epochs have no samples"));
      List<Map<String, String>> own = rows(part, measurement.rateHz(), file);
      long trialBytes = (long) channels * time.samples() * data.sampleType().bytes();
      if ((double) trialBytes * own.size() + TRAILER_BYTES != (double) data.statedBytes()) {
        throw Faults.damaged("its samples do not make " + Text.count(own.size(), "epoch"));
      }
      int whole = (int) Math.min(own.size(), data.bytes() / trialBytes);
      if (whole == 0) {
        throw Faults.damaged("it holds no whole epoch");
      } else if (whole < own.size()) {
        Faults.warnCutOff(
            progress, whole * time.durationSeconds(), own.size() * time.durationSeconds());
      }
      Limits.checkMemory(4.0 * (planes.size() + whole) * channels * time.samples());
      Frames frames = new Frames(data.sampleType(), measurement.epochScales(), channels);
      for (int trial = 0; trial < whole; trial++) {
        planes.add(
            frames.readByChannel(
                data.file(),
                data.position() + trial * trialBytes,
                time.samples(),
                time.samples(),
                progress));
      }
      rows.addAll(own.subList(0, whole));
    }
    return new Epochs(
        planes,
        time,
        measurement.channels(),
        TrialTable.ofRows(rows, notes.classes()),
        notes.history());
  }

  private static List<Map<String, String>> rows(Block root, double rateHz, Path file)
      throws IOException {
    Block epochs = root.first(Fif.EPOCHS);
    Block events = epochs.first(Fif.EVENTS);
    Map<String, String> names = new HashMap<>();
    for (String pair : Text.split(events.text(Fif.COMMENT), ';')) {
      int colon = pair.lastIndexOf(':');
      names.put(pair.substring(colon + 1), pair.substring(0, Math.max(0, colon)));
    }
    // Sample, previous code and code; the samples are those of the recording before any resampling.
    double[] list = events.numbers(Fif.EVENT_LIST);
    Limits.checkEvents(list.length / 3);
    double rawRateHz = Faults.rateOr(epochs.number(Fif.RAW_RATE, 0), rateHz);
    // Epochs that were made from an array are merely numbered.
    boolean timed =
        IntStream.range(1, list.length / 3)
            .anyMatch(trial -> list[3 * trial] - list[3 * trial - 3] != 1);
    List<Map<String, String>> rows =
        FifTables.read(root.first(Fif.METADATA).text(Fif.COMMENT), list.length / 3, file);
    // Our own table has the labels and onsets, and has them exactly.
    for (int trial = 0; root.tag(Fif.OUR_NOTES).isEmpty() && trial < rows.size(); trial++) {
      Map<String, String> row = rows.get(trial);
      String code = Text.exact(list[3 * trial + 2]);
      Stream.of(TrialTable.LABEL, TrialTable.ONSET)
          .filter(row::containsKey)
          .forEach(name -> row.put("event_" + name, row.remove(name)));
      row.put(TrialTable.LABEL, names.getOrDefault(code, code));
      row.put(TrialTable.ONSET, timed ? Text.exact(list[3 * trial] / rawRateHz) : "");
    }
    return rows;
  }

  /** Writes the trials, with their table as MNE's metadata and their labels as its events. */
  static void write(Epochs epochs, FifOutput out, Progress progress) throws IOException {
    TimeAxis time = epochs.time();
    double start = time.startSeconds() * time.rateHz();
    double first = Math.rint(start);
    if (Math.abs(first - start) > 0.01) {
      progress.warn(
          "MNE's epochs have a sample at time 0, so all times move by "
              + Text.number(1000 * (first - start) / time.rateHz())
              + " ms.");
    }
    out.block(
        Fif.EPOCHS,
        () -> {
          out.block(Fif.EVENTS, () -> writeEvents(epochs.table(), time, out));
          FifTables.write(epochs.table(), out);
          out.numbers(Fif.FIRST_SAMPLE, FifOutput.INT, first);
          out.numbers(Fif.LAST_SAMPLE, FifOutput.INT, first + time.samples() - 1);
          out.matrix(
              Fif.EPOCH_DATA, epochs.planes(), time.samples(), epochs.rows(), epochs.count());
        });
  }

  /** MNE wants one rising clock, so where the onsets go back, a later run follows the last. */
  private static void writeEvents(TrialTable table, TimeAxis time, FifOutput out)
      throws IOException {
    List<String> labels =
        Stream.concat(
                table.classes().stream().filter(table.labels()::contains), table.labels().stream())
            .distinct()
            .toList();
    double[] onsets = table.numbers(TrialTable.ONSET);
    double[] list = new double[3 * table.size()];
    double offset = 0;
    double previous = -1;
    for (int trial = 0; trial < onsets.length; trial++) {
      double own = Math.rint(onsets[trial] * time.rateHz());
      if (own + offset <= previous) {
        offset = previous + time.samples() - own;
      }
      previous = Double.isNaN(own) ? previous + 1 : own + offset;
      list[3 * trial] = previous;
      list[3 * trial + 2] = labels.indexOf(table.labels().get(trial)) + 1;
    }
    out.numbers(Fif.EVENT_LIST, FifOutput.INT, list);
    out.text(
        Fif.COMMENT,
        labels.stream()
            .map(label -> label.replace(';', ',') + ":" + (labels.indexOf(label) + 1))
            .collect(Collectors.joining(";")));
  }
}

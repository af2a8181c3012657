package org.erplens.study.slurm;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.evaluate.Messages;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.signal.Findings;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.results.RunRecord;
import org.erplens.util.Text;

/**
 * A loaded study in one file, so that a cluster's tasks need not each read and clean the
 * recordings. It lives only until the merge, and is tied to its run's fingerprint and so to one
 * release.
 */
public final class PreparedStudy {
  private record Header(
      TimeAxis time,
      List<Channel> channels,
      TrialTable table,
      List<Step> history,
      List<Double> frequenciesHz,
      String unit,
      ClassMap classes,
      Preprocessing preprocessing,
      TypedTable counts,
      TrialTable dropped,
      TypedTable read,
      Map<String, Findings> findings,
      Messages messages) {}

  /** JSON would turn counts into decimals, so each cell starts with a letter for its type. */
  private record TypedTable(String name, List<String> headings, List<List<String>> rows) {
    static TypedTable of(Table table) {
      return new TypedTable(
          table.name(),
          table.headings(),
          table.rows().stream()
              .map(
                  row ->
                      row.stream()
                          .map(
                              cell ->
                                  (cell instanceof Double || cell instanceof Float
                                          ? "d"
                                          : cell instanceof Number ? "i" : "s")
                                      + cell)
                          .toList())
              .toList());
    }

    Table table() {
      return new Table(
          name,
          headings,
          rows.stream().map(row -> row.stream().map(TypedTable::cell).toList()).toList());
    }

    private static Object cell(String text) {
      return switch (text.charAt(0)) {
        case 'd' -> (Object) Double.valueOf(text.substring(1));
        case 'i' -> (Object) Long.valueOf(text.substring(1));
        default -> text.substring(1);
      };
    }
  }

  private PreparedStudy() {}

  /** Where a run's prepared study is kept. */
  public static Path file(Path results, RunRecord run) {
    return results
        .resolve(SlurmPlan.FOLDER)
        .resolve("epochs-" + Text.safeName(run.fingerprint()) + ".bin");
  }

  /** Writes the study, with what was said while it was loaded. */
  public static void write(Path file, LoadedStudy study, Messages messages, Progress progress) {
    Trials trials = study.trials();
    Scaleograms scaleograms = trials instanceof Scaleograms given ? given : null;
    byte[] header =
        Json.text(
                new Header(
                    trials.time(),
                    trials.channels(),
                    trials.table(),
                    trials.history(),
                    scaleograms == null ? List.of() : scaleograms.frequenciesHz(),
                    scaleograms == null ? "" : scaleograms.unit(),
                    study.classes(),
                    study.preprocessing(),
                    TypedTable.of(study.counts()),
                    study.dropped(),
                    TypedTable.of(study.read()),
                    study.findings(),
                    messages))
            .getBytes(StandardCharsets.UTF_8);
    WholeFile.write(
        file,
        out -> {
          out.write(ByteBuffer.allocate(Integer.BYTES).putInt(header.length).array());
          out.write(header);
          for (float[] plane : trials.planes()) {
            progress.checkCancelled();
            ByteBuffer bytes = ByteBuffer.allocate(plane.length * Float.BYTES);
            bytes.asFloatBuffer().put(plane);
            out.write(bytes.array());
          }
        });
  }

  /** Reads the study, and says again what was said while it was loaded. */
  public static LoadedStudy read(Path file, Progress progress) {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16))) {
      int length = Math.max(0, in.readInt());
      Header header =
          Json.parse(new String(in.readNBytes(length), StandardCharsets.UTF_8), Header.class, file);
      boolean waves = header.frequenciesHz.isEmpty();
      long count = (long) header.table.size() * (waves ? 1 : header.channels.size());
      int size =
          header.time.samples() * (waves ? header.channels.size() : header.frequenciesHz.size());
      if (Files.size(file) != Integer.BYTES + (long) length + count * size * Float.BYTES) {
        throw UserError.in(
            file,
            "The prepared epochs are not whole.",
            "Delete this file, and submit the study again.");
      }
      List<float[]> planes = new ArrayList<>();
      byte[] bytes = new byte[size * Float.BYTES];
      while (planes.size() < count) {
        progress.checkCancelled();
        in.readFully(bytes);
        float[] plane = new float[size];
        ByteBuffer.wrap(bytes).asFloatBuffer().get(plane);
        planes.add(plane);
      }
      header.messages.repeatTo(progress);
      Trials trials =
          waves
              ? new Epochs(planes, header.time, header.channels, header.table, header.history)
              : new Scaleograms(
                  planes,
                  header.time,
                  header.frequenciesHz,
                  header.unit,
                  header.channels,
                  header.table,
                  header.history);
      return new LoadedStudy(
          trials,
          header.classes,
          header.preprocessing,
          header.counts.table(),
          header.dropped,
          header.read.table(),
          header.findings);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
  }
}

package org.erplens.io.fif;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.FormatWriter;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.WaveformFiles;
import org.scijava.plugin.Plugin;

/** Writes recordings, epochs and, if the name ends in -ave.fif, averages, as MNE reads them. */
@Plugin(type = FormatWriter.class, name = "fif", label = "FIF")
public final class FifWriter implements FormatWriter {
  /** Version 1.4, with our name in the place of the machine's. MNE writes its own when it saves. */
  private static final String ID = "\0\1\0\4ERP Lens";

  private static final int ID_TYPE = 31;
  private static final double MOST_BYTES = 2e9;

  /** What FIF has no place for. It lies outside all blocks, where other programs do not look. */
  record Notes(List<Step> history, List<String> classes) {
    Notes {
      history = List.copyOf(history);
      classes = List.copyOf(classes);
    }
  }

  @Override
  public List<String> extensions() {
    return List.of(".fif");
  }

  @Override
  public boolean wrote(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(16 + ID.length()), StandardCharsets.US_ASCII).endsWith(ID);
    }
  }

  @Override
  public void write(Signals data, Path file, Progress progress) {
    Signals waves = WaveformFiles.contentOf(data, "FIF", progress);
    boolean averages = FifAverages.isNamed(file);
    if (averages
        && !(waves instanceof Epochs rows
            && rows.table().columns().containsKey(FifAverages.COUNT))) {
      throw UserError.of(
          "A name that ends in -ave.fif is for averages, and these data are not averaged.",
          "Convert the erps.npz that erp writes, or end the name in _raw.fif or -epo.fif.");
    } else if (4.0 * waves.planes().size() * waves.channels().size() * waves.time().samples()
        > MOST_BYTES) {
      throw UserError.of(
          "One FIF file holds at most 2 GB.",
          "Write fewer subjects at a time, lower the rate, or choose .npz.");
    }
    List<String> classes = waves instanceof Epochs epochs ? epochs.table().classes() : List.of();
    WholeFile.write(
        file,
        stream -> {
          FifOutput out = new FifOutput(stream, progress);
          ByteBuffer id = ByteBuffer.allocate(20).put(ID.getBytes(StandardCharsets.US_ASCII));
          // These seconds and microseconds are MNE's sign for an unknown date.
          out.tag(Fif.FILE_ID, ID_TYPE, id.putInt(0).putInt(Integer.MAX_VALUE).array());
          out.numbers(Fif.DIRECTORY, FifOutput.INT, -1);
          out.json(Fif.OUR_NOTES, new Notes(waves.history(), classes));
          out.block(
              Fif.MEASUREMENT,
              () -> {
                out.block(Fif.MEASUREMENT_INFO, () -> Measurement.write(waves, out));
                if (waves instanceof Recording recording) {
                  FifRaw.write(recording, out);
                } else if (averages) {
                  out.block(Fif.PROCESSED_DATA, () -> FifAverages.write((Epochs) waves, out));
                } else {
                  out.block(
                      Fif.PROCESSED_DATA, () -> FifEpochs.write((Epochs) waves, out, progress));
                }
              });
          out.tag(Fif.NOTHING, 0, new byte[0]);
        });
  }
}

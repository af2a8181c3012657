package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.Json;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.trigger.Triggers;
import org.scijava.plugin.Plugin;

/**
 * Reads recordings, epochs and averages in FIF, gzipped or not, and follows files that were split.
 */
@Plugin(type = FormatReader.class, name = "fif", label = "FIF")
public final class FifReader implements TimedReader, StatesSubject {
  // MNE's names for files that hold no samples, and for averages, which a folder gives last.
  private static final Pattern OTHER_KINDS =
      Pattern.compile(
          ".*[-_](ave|cov|eve|fwd|inv|ica|proj|trans|src|bem|sol|annot|fiducials|head|dig)");
  private static final Pattern MAYBE_LATER_PART = Pattern.compile(".*(-\\d+|_split-\\d+_\\w+)");

  @Override
  public List<String> extensions() {
    return List.of(".fif", ".fif.gz");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    String stem = FileNames.stem(file);
    if (!MAYBE_LATER_PART.matcher(stem).matches()) {
      return !OTHER_KINDS.matcher(stem).matches();
    }
    try (BinaryFile data = BinaryFile.unzipping(file, ByteOrder.BIG_ENDIAN, Progress.NONE)) {
      return reference(Block.root(data, Progress.NONE), Fif.PREVIOUS_FILE).isEmpty();
    }
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    try (Chain chain = new Chain()) {
      chain.open(file, Progress.NONE);
      return List.copyOf(chain.paths.subList(1, chain.paths.size()));
    }
  }

  @Override
  public Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (Chain chain = new Chain()) {
      chain.open(file, progress);
      Block root = chain.roots.get(0);
      Measurement measurement = Measurement.of(root, settings);
      measurement.warnOfProjectors(root, progress);
      FifWriter.Notes notes =
          root.tag(Fif.OUR_NOTES).isPresent()
              ? Json.parse(root.text(Fif.OUR_NOTES), FifWriter.Notes.class, file)
              : new FifWriter.Notes(List.of(), List.of());
      if (root.all(Fif.EPOCHS).findAny().isPresent()) {
        return new Timed(
            FifEpochs.read(chain.roots, measurement, notes, file, progress), Origin.UNKNOWN);
      } else if (root.all(Fif.EVOKED).findAny().isPresent()) {
        return new Timed(
            FifAverages.read(root, measurement, notes, file, progress), Origin.UNKNOWN);
      } else if (FifRaw.buffersIn(root).tag(Fif.BUFFER).isEmpty()) {
        throw root.cutOff() ? Faults.damaged("it ends before its samples begin") : noSamples();
      }
      double first = FifRaw.buffersIn(root).number(Fif.FIRST_SAMPLE, 0);
      // Seconds and microseconds, of the time at which sample 0 was taken.
      double[] date = root.first(Fif.MEASUREMENT_INFO).numbers(Fif.MEASUREMENT_DATE);
      return new Timed(
          Triggers.choose(
              FifRaw.read(chain.roots, measurement, notes.history(), file, progress),
              settings,
              progress),
          Origin.dated(
              first,
              date.length == 2 && date[0] > 0
                  ? date[0] + date[1] / 1e6 + first / measurement.rateHz()
                  : Double.NaN));
    }
  }

  static UserError noSamples() {
    return UserError.of(
        "It holds neither a raw recording, epochs nor averages.",
        "Give a raw.fif, epo.fif or ave.fif file.");
  }

  private static Optional<String> reference(Block root, int role) throws IOException {
    for (Block block : root.all(Fif.REFERENCE).toList()) {
      if (block.number(Fif.REFERENCE_ROLE, 0) == role) {
        return Optional.of(block.text(Fif.REFERENCE_NAME));
      }
    }
    return Optional.empty();
  }

  /** A file and those in which it goes on, all open. */
  private static final class Chain implements AutoCloseable {
    private final List<Path> paths = new ArrayList<>();
    private final List<BinaryFile> files = new ArrayList<>();
    private final List<Block> roots = new ArrayList<>();

    void open(Path first, Progress progress) throws IOException {
      for (Optional<Path> next = Optional.of(first); next.isPresent(); ) {
        Path file = next.get();
        if (paths.contains(file)) {
          throw Faults.damaged("its parts refer to one another in a circle");
        }
        paths.add(file);
        files.add(BinaryFile.unzipping(file, ByteOrder.BIG_ENDIAN, progress));
        roots.add(Block.root(files.get(files.size() - 1), progress));
        Optional<String> name = reference(roots.get(roots.size() - 1), Fif.NEXT_FILE);
        String renamed =
            FileNames.stem(first)
                + "-"
                + paths.size()
                + FileNames.name(first).substring(FileNames.stem(first).length());
        next = name.isPresent() ? FileNames.beside(file, name.get(), renamed) : Optional.empty();
        if (name.isPresent() && next.isEmpty()) {
          progress.warn(
              "The data end early: they go on in "
                  + Faults.quote(name.get())
                  + ", which is not beside it.");
        }
      }
    }

    @Override
    public void close() throws IOException {
      for (BinaryFile file : files) {
        file.close();
      }
    }
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    try (BinaryFile data = BinaryFile.unzipping(file, ByteOrder.BIG_ENDIAN, Progress.NONE)) {
      return Map.of(
          TrialTable.SUBJECT,
          Block.root(data, Progress.NONE).first(Fif.SUBJECT).text(Fif.SUBJECT_CODE));
    }
  }
}

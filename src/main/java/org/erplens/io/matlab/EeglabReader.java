package org.erplens.io.matlab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.StatesSubject;
import org.scijava.plugin.Plugin;

/** Reads EEGLAB data sets, continuous or epoched, with the samples inside or in an .fdt file. */
@Plugin(type = FormatReader.class, name = "eeglab", label = "EEGLAB")
public final class EeglabReader implements FormatReader, StatesSubject {
  static final String FORMAT = "an EEGLAB file";
  private static final int LARGEST_HEADER_BYTES = 8 << 20;

  @Override
  public List<String> extensions() {
    return List.of(".set");
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    return MatFiles.read(
        file, FORMAT, progress, variables -> EeglabSet.read(variables, file, settings, progress));
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    Optional<Path> namesake = FileNames.beside(file, FileNames.stem(file) + ".fdt");
    if (namesake.isPresent() || Files.size(file) > LARGEST_HEADER_BYTES) {
      return namesake.stream().toList();
    }
    String stated = MatFiles.read(file, FORMAT, Progress.NONE, EeglabSet::dataFileName);
    return FileNames.beside(file, stated).stream().toList();
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    return MatFiles.read(file, FORMAT, Progress.NONE, EeglabSet::identity);
  }
}

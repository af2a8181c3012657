package org.erplens.io.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.StatesSubject;
import org.scijava.plugin.Plugin;

/** Reads NumPy's {@code .npz} archives and single {@code .npy} arrays. Pickles are never loaded. */
@Plugin(type = FormatReader.class, name = "numpy", label = "NumPy")
public final class NumpyReader implements FormatReader, StatesSubject {
  // Deflate cannot do better, so an entry that claims more is lying.
  private static final int BEST_COMPRESSION = 1040;

  @Override
  public List<String> extensions() {
    return List.of(".npz", ".npy");
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    if (isSingle(file)) {
      return ArrayGuess.read(single(file), file, settings, progress);
    }
    try (ZipFile zip = open(file)) {
      return ArrayGuess.read(arrays(zip, Files.size(file)), file, settings, progress);
    } catch (ZipException failure) {
      throw Faults.damaged("the archive cannot be unpacked");
    }
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    if (isSingle(file)) {
      return Arrays.stream(single(file).get(0).shape()).filter(length -> length > 1).count() > 1;
    }
    try (ZipFile zip = open(file)) {
      return ArrayGuess.holdsSignal(arrays(zip, Files.size(file)));
    }
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    return ArrayGuess.companions(file);
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    if (isSingle(file)) {
      return Map.of();
    }
    Map<String, String> cells = new HashMap<>();
    try (ZipFile zip = open(file)) {
      for (Variable array : arrays(zip, Files.size(file))) {
        if (array.name().matches("subject|session|group|condition") && array.size() == 1) {
          cells.put(array.name(), array.strings().get(0));
        }
      }
    }
    return cells;
  }

  private static boolean isSingle(Path file) {
    return FileNames.endsWith(file, List.of(".npy"));
  }

  private static List<Variable> single(Path file) throws IOException {
    return List.of(new NpyArray("data", () -> Files.newInputStream(file), Files.size(file)));
  }

  private static ZipFile open(Path file) throws IOException {
    try (BinaryFile start = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      if (!start.startsWith("PK")) {
        throw Faults.foreign("a NumPy archive");
      }
    }
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static List<Variable> arrays(ZipFile zip, long fileBytes) throws IOException {
    if (zip.size() > Limits.VARIABLES) {
      throw Faults.unsupported("more than " + Limits.VARIABLES + " arrays");
    }
    List<Variable> all = new ArrayList<>();
    long expanded = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      long stored = entry.getCompressedSize();
      if (stored < 0
          || stored > fileBytes
          || entry.getSize() < 0
          || entry.getSize() / BEST_COMPRESSION > stored) {
        throw Faults.damaged("the archive states impossible sizes");
      }
      expanded += entry.getSize();
      Limits.checkExpansion(fileBytes, expanded);
      if (entry.getName().endsWith(".npy")) {
        all.add(
            new NpyArray(
                entry.getName().replaceFirst("\\.npy$", ""),
                () -> new CheckedEntry(zip, entry),
                entry.getSize()));
      }
    }
    return all;
  }
}

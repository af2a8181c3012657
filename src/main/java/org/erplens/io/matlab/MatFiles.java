package org.erplens.io.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.erplens.data.Cancelled;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.runtime.LibraryLogs;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Struct;

/** Opens a MATLAB file of either version as one structure of its variables. */
final class MatFiles {
  /** Makes something of a file's variables, while the file is open. */
  @FunctionalInterface
  interface Use<T> {
    T apply(MatValue variables) throws IOException;
  }

  // The library's own buffers lie outside the heap, and are freed by means that Java now forbids.
  private static final BufferAllocator ON_HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  private MatFiles() {}

  /** Reads a file that is meant to be of a format such as "an EEGLAB file". */
  static <T> T read(Path file, String format, Progress progress, Use<T> use) throws IOException {
    String header;
    try (InputStream in = Files.newInputStream(file)) {
      header = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
    }
    if (header.length() < 128 && header.startsWith("MATLAB")) {
      throw new EOFException();
    } else if (header.endsWith("\0\2IM") || header.startsWith("\u0089HDF")) {
      return readHdf(file, use);
    } else if (header.length() < 128 || !(header.endsWith("\0\1IM") || header.endsWith("\1\0MI"))) {
      throw Faults.foreign(format + " (version 5 to 7.3)");
    }
    Mat5Check.check(
        file, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, progress);
    Struct variables = Mat5.newStruct();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        us.hebi.matlab.mat.types.Source source =
            us.hebi.matlab.mat.types.Sources.wrapInputStream(in)) {
      for (MatFile.Entry entry :
          Mat5.newReader(source)
              .setBufferAllocator(ON_HEAP)
              .disableSubsystemProcessing()
              .readMat()
              .getEntries()) {
        variables.set(entry.getName(), entry.getValue());
      }
    } catch (IOException | RuntimeException failure) {
      throw Faults.damaged("its variables do not follow MATLAB's format");
    }
    return use.apply(new Mat5Value(variables));
  }

  /** The rows of characters that are stored column by column. */
  static List<String> lines(CharSequence characters, int rows) {
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, characters.length()); row++) {
      StringBuilder line = new StringBuilder();
      for (int at = row; at < characters.length(); at += rows) {
        line.append(characters.charAt(at));
      }
      lines.add(line.toString().replace('\0', ' ').strip());
    }
    return lines;
  }

  private static <T> T readHdf(Path file, Use<T> use) throws IOException {
    Runnable restore = LibraryLogs.quiet("io.jhdf");
    try {
      return readQuietly(file, use);
    } finally {
      restore.run();
    }
  }

  private static <T> T readQuietly(Path file, Use<T> use) throws IOException {
    try (HdfFile hdf = openHdf(file)) {
      Map<Long, Node> referenced = new HashMap<>();
      if (hdf.getChild("#refs#") instanceof Group group) {
        group.getChildren().values().stream()
            .filter(node -> !node.isLink())
            .forEach(node -> referenced.put(node.getAddress(), node));
      }
      return use.apply(new Mat73Value(hdf, referenced));
    } catch (UserError | Cancelled plain) {
      throw plain;
    } catch (OutOfMemoryError exhausted) {
      // Beyond 2 GB, the library believes the sizes within the file's own index.
      throw UserError.of(
          "Reading it takes more memory than Java may use: it is very large, or damaged.",
          "Allow more memory (ERPLENS_JAVA_OPTS=-Xmx8g), or export it again.");
    } catch (RuntimeException | StackOverflowError failure) {
      // The library reads as it is asked, and fails in many ways on a damaged file.
      UserError error = Faults.damaged("its HDF5 structure cannot be followed");
      error.initCause(failure);
      throw error;
    }
  }

  /**
   * From a file, the library allocates whatever the index asks for. From a mapped buffer it takes
   * slices, which cannot be larger than the file; but a buffer holds at most 2 GB.
   */
  private static HdfFile openHdf(Path file) throws IOException {

    try (FileChannel channel = FileChannel.open(file)) {
      return channel.size() > Integer.MAX_VALUE
          ? new HdfFile(file)
          : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    }
  }
}

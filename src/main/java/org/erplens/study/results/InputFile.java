package org.erplens.study.results;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.io.Json;
import org.erplens.io.Source;
import org.erplens.runtime.Workers;

/**
 * One file that a study depends on.
 *
 * @param path in full; for data in memory, their name
 * @param role whose recording it is, or which option names it
 */
public record InputFile(String path, String role, long bytes, String sha256) {
  /** Checksums the sources' files, and the files that options name. */
  public static List<InputFile> of(
      List<Source> sources, Map<String, List<Path>> byOption, int threads, Progress progress) {
    Map<Path, String> roles = new LinkedHashMap<>();
    List<InputFile> inputs = new ArrayList<>();
    for (Source source : sources) {
      String role =
          Stream.of(source.experiment(), source.subject(), source.session(), source.run())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("/"));
      Path path = source.path();
      if (path == null) {
        inputs.add(ofMemory(source.name(), role, source.read(progress)));
      } else {
        Stream.concat(Stream.of(path), source.files().stream())
            .forEach(file -> roles.putIfAbsent(file.toAbsolutePath().normalize(), role));
      }
    }
    byOption.forEach(
        (flag, files) ->
            files.forEach(
                file -> roles.putIfAbsent(file.toAbsolutePath().normalize(), "--" + flag)));
    List<Map.Entry<Path, String>> files = List.copyOf(roles.entrySet());
    AtomicInteger done = new AtomicInteger();
    inputs.addAll(
        Workers.map(
            threads,
            files.size(),
            index -> {
              progress.advance("Checksumming the input", done.getAndIncrement(), files.size());
              return ofFile(files.get(index).getKey(), files.get(index).getValue(), progress);
            }));
    return inputs;
  }

  /** What a result depends on. The folder is not part of it, so data may be moved. */
  String identity() {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
        + " "
        + role
        + " "
        + sha256;
  }

  static String checksum(String text) {
    return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static InputFile ofFile(Path file, String role, Progress progress) {
    MessageDigest digest = digest();
    byte[] buffer = new byte[1 << 18];
    long bytes = 0;
    try (InputStream in = Files.newInputStream(file)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        progress.checkCancelled();
        digest.update(buffer, 0, read);
        bytes += read;
      }
    } catch (IOException unreadable) {
      // Its reader will name it together with the other bad files, or skip it if the user said so.
      return new InputFile(file.toString(), role, 0, "unreadable");
    }
    return new InputFile(file.toString(), role, bytes, HexFormat.of().formatHex(digest.digest()));
  }

  private static InputFile ofMemory(String name, String role, Signals data) {
    MessageDigest digest = digest();
    Object labels =
        data instanceof Trials trials
            ? trials.table()
            : data instanceof Recording recording ? recording.events() : "";
    digest.update(
        Json.text(List.of(data.time(), data.channels(), labels)).getBytes(StandardCharsets.UTF_8));
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    long bytes = 0;
    for (float[] plane : data.planes()) {
      for (int start = 0; start < plane.length; start += buffer.capacity() / Float.BYTES) {
        int count = Math.min(buffer.capacity() / Float.BYTES, plane.length - start);
        buffer.asFloatBuffer().put(plane, start, count);
        digest.update(buffer.array(), 0, count * Float.BYTES);
      }
      bytes += (long) plane.length * Float.BYTES;
    }
    return new InputFile(name, role, bytes, HexFormat.of().formatHex(digest.digest()));
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException(missing);
    }
  }
}

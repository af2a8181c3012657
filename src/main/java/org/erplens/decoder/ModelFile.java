package org.erplens.decoder;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.io.parse.Limits;
import org.erplens.runtime.Version;
import org.jspecify.annotations.Nullable;

/**
 * The {@code .erpmodel} file: a zip of a JSON manifest and plain arrays. Loading it runs no code.
 */
public final class ModelFile {
  public static final String EXTENSION = ".erpmodel";

  private static final int FORMAT_VERSION = 3;
  private static final String FORMAT = "erplens-model";
  private static final String MANIFEST = "manifest.json";
  private static final String FINGERPRINTS = "trained-on.i64";
  private static final long MOST_MANIFEST_BYTES = 64 << 20;

  /** We store weights uncompressed; this leaves room for a file that was zipped again. */
  private static final int MOST_EXPANSION = 20;

  private record Header(@Nullable String format, int formatVersion) {}

  /** The manifest; {@code arrays} has the length of each array under {@code weights/}. */
  private record Stored(
      String format,
      int formatVersion,
      String erpLensVersion,
      TrainedModel.Manifest model,
      Map<String, Double> settings,
      Map<String, Integer> arrays) {
    Stored {
      Stream.of(model, settings, arrays)
          .forEach(part -> Objects.requireNonNull(part, "A part is missing"));
    }
  }

  private ModelFile() {}

  /** Writes the file whole or not at all. The same model gives the same bytes. */
  public static void write(TrainedModel model, Path file) {
    DecoderState state = model.decoder().state();
    Map<String, Integer> lengths = new TreeMap<>();
    state.arrays().forEach((name, values) -> lengths.put(name, values.length));
    Stored stored =
        new Stored(
            FORMAT, FORMAT_VERSION, Version.NUMBER, model.manifest(), state.settings(), lengths);
    WholeFile.write(
        file,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            put(zip, MANIFEST, Json.text(stored).getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, Integer> array : lengths.entrySet()) {
              byte[] bytes = new byte[Float.BYTES * array.getValue()];
              littleEndian(bytes)
                  .asFloatBuffer()
                  .put(state.array(array.getKey(), array.getValue()));
              put(zip, entryOf(array.getKey()), bytes);
            }
            long[] hashes = model.trainedOn().hashes();
            byte[] bytes = new byte[Long.BYTES * hashes.length];
            littleEndian(bytes).asLongBuffer().put(hashes);
            put(zip, FINGERPRINTS, bytes);
          }
        });
  }

  /**
   * Reads a model, to run on the given device. The engine does not start until the model is used.
   */
  public static TrainedModel read(Path file, String device) {
    if (Files.isDirectory(file)) {
      throw UserError.in(
          file,
          "This is a folder.",
          "Give an " + EXTENSION + " file, such as one under models/ in a result folder.");
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      long room = Math.min(Integer.MAX_VALUE - 8L, MOST_EXPANSION * Files.size(file) + (1 << 20));
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum()
          > MOST_EXPANSION * (double) Files.size(file) + (1 << 20)) {
        throw damaged(file, "it unpacks to over " + MOST_EXPANSION + " times its size");
      }
      // Weights are held as bytes and as floats, and the manifest as bytes, text and values.
      Limits.checkMemory(
          zip.stream()
              .mapToDouble(
                  entry -> entry.getSize() * (entry.getName().equals(MANIFEST) ? 8.0 : 3.0))
              .sum());
      Stored stored =
          stored(
              new String(
                  get(zip, MANIFEST, Math.min(room, MOST_MANIFEST_BYTES)), StandardCharsets.UTF_8),
              file);
      Map<String, float[]> arrays = new LinkedHashMap<>();
      for (String name : stored.arrays().keySet()) {
        FloatBuffer values = littleEndian(get(zip, entryOf(name), room)).asFloatBuffer();
        float[] array = new float[values.remaining()];
        values.get(array);
        arrays.put(name, array);
      }
      byte[] hashBytes = get(zip, FINGERPRINTS, room);
      long[] hashes = new long[hashBytes.length / Long.BYTES];
      littleEndian(hashBytes).asLongBuffer().get(hashes);
      TrainedModel.Manifest manifest = stored.model();
      Decoder decoder =
          new DecoderSpec(manifest.model(), Tuning.NONE, device)
              .restore(manifest.shape(), new DecoderState(stored.settings(), arrays));
      return new TrainedModel(manifest, decoder, new Fingerprints(hashes));
    } catch (ZipException | EOFException | ArithmeticException failure) {
      throw damaged(file, String.valueOf(failure.getMessage()));
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  private static Stored stored(String text, Path file) {
    Header header = Json.parse(text, Header.class, file);
    if (!FORMAT.equals(header.format())) {
      throw damaged(file, "its manifest is of another program");
    }
    Version.checkFormat(file, "model", header.formatVersion(), FORMAT_VERSION);
    return Json.parse(text, Stored.class, file);
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(bytes);
  }

  private static byte[] get(ZipFile zip, String name, long mostBytes) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null || entry.getSize() < 0 || entry.getSize() > mostBytes) {
      throw new ZipException(name + " is missing or too large");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes((int) entry.getSize());
      // ZipFile does not look at checksums, and a changed weight would pass for a result.
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new ZipException(name + " fails its checksum");
      }
      return bytes;
    }
  }

  private static String entryOf(String array) {
    return "weights/" + array + ".f32";
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static UserError damaged(Path file, String reason) {
    return UserError.in(
        file,
        "This is not an ERP Lens model, or it is damaged (" + reason + ").",
        "Give an " + EXTENSION + " file that train or analyze wrote, or restore it from a copy.");
  }
}

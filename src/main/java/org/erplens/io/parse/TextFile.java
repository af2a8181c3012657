package org.erplens.io.parse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.erplens.data.UserError;

/**
 * Text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order
 * mark, and otherwise Latin-1 in the form that Windows uses.
 */
public final class TextFile {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  // Text that is split into lines and cells takes many times its size.
  private static final double BYTES_HELD_PER_BYTE = 16;

  private TextFile() {}

  /** The lines of a header, sidecar or other small file. */
  public static List<String> lines(Path file) throws IOException {
    return read(file).lines().toList();
  }

  /** A header, sidecar or other small file. */
  public static String read(Path file) throws IOException {
    checkSmall(file);
    try (BufferedReader in = open(file)) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString();
    }
  }

  /** Refuses a file that is too large to be a header or sidecar. */
  public static void checkSmall(Path file) throws IOException {
    if (Files.size(file) > Limits.TEXT_BYTES) {
      throw UserError.in(
          file,
          "It is larger than "
              + (Limits.TEXT_BYTES >> 20)
              + " MB, the limit for a header or sidecar.",
          "Check that it is the right file.");
    }
    try {
      Limits.checkMemory(BYTES_HELD_PER_BYTE * Files.size(file));
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  /** Opens a file of any size, past its byte-order mark. */
  public static BufferedReader open(Path file) throws IOException {
    return open(file, Long.MAX_VALUE);
  }

  /** At most this many characters from the start of a file, quickly. */
  public static String start(Path file, int length) throws IOException {
    try (BufferedReader in = open(file, length)) {
      char[] text = new char[length];
      int count = 0;
      for (int got = 0; got >= 0 && count < length; got = in.read(text, count, length - count)) {
        count += got;
      }
      return new String(text, 0, count);
    }
  }

  /** Text from within a binary file: UTF-8 if it is valid as that, else Latin-1. */
  public static String decode(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      return new String(bytes, LEGACY);
    }
  }

  private static BufferedReader open(Path file, long checkedLength) throws IOException {
    Charset charset = charset(file, checkedLength);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
    in.mark(1);
    if (in.read() != '\uFEFF') {
      in.reset();
    }
    return in;
  }

  private static Charset charset(Path file, long checkedLength) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    } else if (start.matches("fffe.*|..00..00")) {
      return StandardCharsets.UTF_16LE;
    } else if (start.matches("feff.*|00..00..")) {
      return StandardCharsets.UTF_16BE;
    } else if (start.startsWith("efbbbf")) {
      return StandardCharsets.UTF_8;
    }
    try (Reader in = Files.newBufferedReader(file)) {
      in.skip(checkedLength);
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUnicode) {
      return LEGACY;
    }
  }
}

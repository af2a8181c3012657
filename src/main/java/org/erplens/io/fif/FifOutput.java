package org.erplens.io.fif;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.io.Json;

/** Writes the tags and blocks of a FIF file, one after another. */
final class FifOutput {
  static final int INT = 3;
  static final int FLOAT = 4;
  static final int DOUBLE = 5;
  private static final int TEXT = 10;
  private static final int MATRIX = 1 << 30;

  /** Writes what lies within a block. */
  interface Content {
    void write() throws IOException;
  }

  private final DataOutputStream out;
  private final Progress progress;

  FifOutput(OutputStream out, Progress progress) {
    this.out = new DataOutputStream(out);
    this.progress = progress;
  }

  void block(int kind, Content content) throws IOException {
    numbers(Fif.BLOCK_START, INT, kind);
    content.write();
    numbers(Fif.BLOCK_END, INT, kind);
  }

  void tag(int kind, int type, byte[] bytes) throws IOException {
    head(kind, type, bytes.length);
    out.write(bytes);
  }

  void numbers(int kind, int type, double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * (type == DOUBLE ? 8 : 4));
    for (double value : values) {
      switch (type) {
        case INT -> bytes.putInt((int) value);
        case FLOAT -> bytes.putFloat((float) value);
        default -> bytes.putDouble(value);
      }
    }
    tag(kind, type, bytes.array());
  }

  /** FIF's text is Latin-1. What that cannot spell goes in as UTF-8, which we read back. */
  void text(int kind, String text) throws IOException {
    boolean latin = StandardCharsets.ISO_8859_1.newEncoder().canEncode(text);
    if (!latin) {
      progress.warn("FIF holds only Western European letters, so MNE will garble some names.");
    }
    tag(kind, TEXT, text.getBytes(latin ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8));
  }

  void names(int kind, Stream<String> names) throws IOException {
    text(kind, names.map(name -> name.replace(":", "{COLON}")).collect(Collectors.joining(":")));
  }

  /** JSON, which can spell any letter in ASCII. */
  void json(int kind, Object value) throws IOException {
    text(
        kind,
        Pattern.compile("[^ -~]")
            .matcher(Json.tree(value).toString())
            .replaceAll(
                found ->
                    found
                        .group()
                        .chars()
                        .mapToObj("\\\\u%04x"::formatted)
                        .collect(Collectors.joining())));
  }

  /** Planes end to end, and then their lengths, the fastest axis first. */
  void matrix(int kind, List<float[]> planes, int... lengths) throws IOException {
    head(kind, MATRIX | FLOAT, 4 * (planes.size() * planes.get(0).length + lengths.length + 1));
    for (float[] plane : planes) {
      ByteBuffer bytes = ByteBuffer.allocate(4 * plane.length);
      bytes.asFloatBuffer().put(plane);
      out.write(bytes.array());
      progress.checkCancelled();
    }
    for (int length : lengths) {
      out.writeInt(length);
    }
    out.writeInt(lengths.length);
  }

  private void head(int kind, int type, int bytes) throws IOException {
    progress.checkCancelled();
    int next = kind == Fif.NOTHING ? -1 : 0;
    out.write(ByteBuffer.allocate(16).putInt(kind).putInt(type).putInt(bytes).putInt(next).array());
  }
}

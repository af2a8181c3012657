package org.erplens.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** One array in NumPy's {@code .npy} format, versions 1 to 3. */
final class NpyArray implements Variable {
  /** Opens the array's bytes from their start. */
  @FunctionalInterface
  interface Bytes {
    InputStream open() throws IOException;
  }

  static final String MAGIC = "\u0093NUMPY";

  private static final int CHUNK_BYTES = 1 << 18;
  private static final Pattern TYPE =
      Pattern.compile("'descr':\\s*'([<>|=]?)([a-zA-Z])(\\d{0,7})'");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");
  private static final Map<String, SampleType> NUMBERS =
      Map.ofEntries(
          Map.entry("b1", SampleType.UINT8),
          Map.entry("i1", SampleType.INT8),
          Map.entry("u1", SampleType.UINT8),
          Map.entry("i2", SampleType.INT16),
          Map.entry("u2", SampleType.UINT16),
          Map.entry("i4", SampleType.INT32),
          Map.entry("u4", SampleType.UINT32),
          Map.entry("i8", SampleType.INT64),
          Map.entry("u8", SampleType.UINT64),
          Map.entry("f2", SampleType.FLOAT16),
          Map.entry("f4", SampleType.FLOAT32),
          Map.entry("f8", SampleType.FLOAT64));

  private final String name;
  private final Bytes bytes;
  private final int dataStart;
  private final int[] shape;
  private final boolean columnMajor;
  private final ByteOrder order;
  private final String kind;
  private final int itemBytes;
  private final @Nullable SampleType type;

  /** Reads the header, and checks it against the count of bytes that there are. */
  NpyArray(String name, Bytes bytes, long byteCount) throws IOException {
    this.name = name;
    this.bytes = bytes;
    String header;
    try (InputStream in = bytes.open()) {
      byte[] start = in.readNBytes(8);
      if (start.length < 8 || !new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
        throw Faults.foreign("a NumPy file");
      }
      int lengthBytes = start[6] == 1 ? 2 : 4;
      int length =
          ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
              .order(ByteOrder.LITTLE_ENDIAN)
              .getInt();
      if (length < 0 || length > Math.min(byteCount, 1 << 20)) {
        throw Faults.damaged("the header of " + Faults.quote(name) + " is incomplete");
      }
      header = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1).replace('"', '\'');
      dataStart = 8 + lengthBytes + length;
    }
    shape = shapeIn(header);
    columnMajor = header.replace(" ", "").contains("'fortran_order':True");
    Matcher described = TYPE.matcher(header);
    boolean simple = described.find();
    order =
        simple && described.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    kind = simple ? described.group(2) : "V";
    int width = simple ? Integer.parseInt("0" + described.group(3)) : 0;
    itemBytes = kind.equals("U") ? 4 * width : width;
    type = NUMBERS.get(kind + width);
    double needed = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * Math.max(1, b));
    if (needed > 1e15
        || (!kind.equals("O") && (double) size() * itemBytes > byteCount - dataStart)) {
      throw Faults.damaged("the array " + Faults.quote(name) + " is shorter than its header says");
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public boolean columnMajor() {
    return columnMajor;
  }

  @Override
  public boolean numeric() {
    return type != null;
  }

  @Override
  public double[] numbers() throws IOException {
    SampleType stored = type;
    if (stored == null) {
      return strings().stream().mapToDouble(Text::parse).toArray();
    }
    ByteBuffer all = whole();
    return IntStream.range(0, (int) size())
        .mapToDouble(i -> stored.get(all, i * itemBytes))
        .toArray();
  }

  @Override
  public List<String> strings() throws IOException {
    if (type == SampleType.FLOAT32) {
      return Arrays.stream(numbers())
          .mapToObj(value -> Text.exact(Double.parseDouble(Float.toString((float) value))))
          .toList();
    } else if (type != null) {
      return Arrays.stream(numbers()).mapToObj(Text::exact).toList();
    } else if (!kind.equals("U") && !kind.equals("S")) {
      throw unreadable();
    }
    Charset charset =
        kind.equals("S")
            ? StandardCharsets.UTF_8
            : Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
    byte[] all = whole().array();
    return IntStream.range(0, (int) size())
        .mapToObj(i -> new String(all, i * itemBytes, itemBytes, charset).replace("\0", ""))
        .toList();
  }

  @Override
  public Cursor open() throws IOException {
    SampleType stored = type;
    if (stored == null) {
      throw unreadable();
    }
    InputStream in = bytes.open();
    in.skipNBytes(dataStart);
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(order);
    return new Cursor() {
      @Override
      public void read(float[] into, int start, int count) throws IOException {
        for (int done = 0; done < count; ) {
          int now = Math.min(count - done, CHUNK_BYTES / itemBytes);
          if (in.readNBytes(chunk.array(), 0, now * itemBytes) < now * itemBytes) {
            throw new EOFException();
          }
          stored.decode(chunk, 0, itemBytes, Scale.NONE, into, start + done, now);
          done += now;
        }
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  private ByteBuffer whole() throws IOException {
    Limits.checkMemory(size() * (itemBytes + 16.0));
    if (size() * Math.max(1, itemBytes) > Integer.MAX_VALUE - 8) {
      throw Faults.unsupported("more than 2 GB for " + describe());
    }
    try (InputStream in = bytes.open()) {
      in.skipNBytes(dataStart);
      byte[] all = in.readNBytes((int) size() * itemBytes);
      if (all.length < size() * itemBytes) {
        throw new EOFException();
      }
      return ByteBuffer.wrap(all).order(order);
    }
  }

  private UserError unreadable() {
    return UserError.of(
        "The array "
            + Faults.quote(name)
            + (kind.equals("O")
                ? " holds pickled Python objects, which could run code."
                : " holds neither real numbers nor text."),
        "Save it as a plain array, with .astype(float) or .astype(str).");
  }

  private int[] shapeIn(String header) {
    Matcher lengths = SHAPE.matcher(header);
    if (!lengths.find()) {
      throw Faults.damaged("the array " + Faults.quote(name) + " has no shape");
    }
    double[] found =
        Text.split(lengths.group(1).replace("L", ""), ',').stream()
            .mapToDouble(Text::parse)
            .toArray();
    if (!Arrays.stream(found).allMatch(length -> length <= Integer.MAX_VALUE)) {
      throw Faults.damaged("the array " + Faults.quote(name) + " has an impossible shape");
    }
    return Arrays.stream(found).mapToInt(length -> (int) length).toArray();
  }
}

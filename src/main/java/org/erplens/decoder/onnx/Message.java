package org.erplens.decoder.onnx;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A Protocol Buffers message that is being written. The library would clash with Fiji's own. */
final class Message {
  private static final int NUMBER = 0;
  private static final int BYTES = 2;
  private static final int FLOAT = 5;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Adds a field: a whole number, a float, text, bytes, a message, or a list of any of them. */
  Message with(int field, Object value) {
    if (value instanceof List<?> repeated) {
      repeated.forEach(item -> with(field, item));
    } else if (value instanceof Float number) {
      varint(field << 3 | FLOAT);
      byte[] bytes = new byte[Float.BYTES];
      littleEndian(bytes).putFloat(number);
      out.writeBytes(bytes);
    } else if (value instanceof Number number) {
      varint(field << 3 | NUMBER);
      varint(number.longValue());
    } else if (value instanceof byte[] bytes) {
      varint(field << 3 | BYTES);
      varint(bytes.length);
      out.writeBytes(bytes);
    } else if (value instanceof Message message) {
      with(field, message.bytes());
    } else {
      with(field, ((String) value).getBytes(StandardCharsets.UTF_8));
    }
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void varint(long number) {
    long rest = number;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }
}

package org.erplens.io.parse;

import java.nio.ByteBuffer;

/** The ways in which files store one number. The buffer's byte order counts. */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  UINT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** The number at a byte offset. Those of 24 bits are little-endian in every format. */
  public double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case INT8 -> buffer.get(at);
      case UINT8 -> buffer.get(at) & 0xFF;
      case INT16 -> buffer.getShort(at);
      case UINT16 -> buffer.getChar(at);
      case INT24 -> int24(buffer, at);
      case UINT24 -> int24(buffer, at) & 0xFFFFFF;
      case INT32 -> buffer.getInt(at);
      case UINT32 -> buffer.getInt(at) & 0xFFFFFFFFL;
      case INT64 -> (double) buffer.getLong(at);
      case UINT64 -> 2.0 * (buffer.getLong(at) >>> 1) + (buffer.getLong(at) & 1);
      case FLOAT16 -> half(buffer.getShort(at));
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
    };
  }

  /** Fills part of an array with numbers that lie {@code stride} bytes apart, scaled. */
  public void decode(
      ByteBuffer buffer, int at, int stride, Scale scale, float[] into, int start, int count) {
    double gain = scale.gain();
    double offset = scale.offset();
    // The types of long recordings get loops of their own, free of the switch.
    if (this == INT24) {
      byte[] raw = buffer.array();
      int from = buffer.arrayOffset() + at;
      for (int i = start; i < start + count; i++, from += stride) {
        int value = (raw[from] & 0xFF) | (raw[from + 1] & 0xFF) << 8 | raw[from + 2] << 16;
        into[i] = (float) (value * gain + offset);
      }
    } else if (this == INT16) {
      for (int i = 0; i < count; i++) {
        into[start + i] = (float) (buffer.getShort(at + i * stride) * gain + offset);
      }
    } else if (this == FLOAT32 && stride == bytes && gain == 1 && offset == 0) {
      buffer.slice(at, count * bytes).order(buffer.order()).asFloatBuffer().get(into, start, count);
    } else if (this == FLOAT32) {
      for (int i = 0; i < count; i++) {
        into[start + i] = (float) (buffer.getFloat(at + i * stride) * gain + offset);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[start + i] = (float) (get(buffer, at + i * stride) * gain + offset);
      }
    }
  }

  private static int int24(ByteBuffer buffer, int at) {
    return (buffer.get(at) & 0xFF) | (buffer.get(at + 1) & 0xFF) << 8 | buffer.get(at + 2) << 16;
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size;
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}

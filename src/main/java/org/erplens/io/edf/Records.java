package org.erplens.io.edf;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;

/**
 * The data records of an EDF, BDF or GDF file.
 *
 * @param start the position of the first
 * @param bytes the size of each, with any annotations
 * @param seconds the duration of each
 * @param traces the signals that become channels; at least one
 */
record Records(long start, long bytes, double seconds, List<Trace> traces) {
  private static final int MOST_STRETCHING = 1000;

  /** Sees the bytes of each record, for what is not samples. */
  @FunctionalInterface
  interface Visitor {
    void visit(int record, ByteBuffer block, int at);
  }

  Records {
    if (traces.isEmpty()) {
      throw UserError.of(
          "It holds annotations or events, but no signals.",
          "Give the recording that they belong to.");
    } else if (!(seconds > 1e-9 && seconds < 1e9)) {
      throw Faults.damaged("its records last " + Text.number(seconds) + " s");
    }
  }

  int samplesPerRecord() {
    return traces.stream().mapToInt(Trace::samplesPerRecord).max().orElseThrow();
  }

  /** That of the fastest signal. */
  double rateHz() {
    // 0.1 s has no exact binary form, and would turn 250 Hz into 249.99999999999997.
    return BigDecimal.valueOf(samplesPerRecord() / seconds)
        .round(new MathContext(12))
        .doubleValue();
  }

  List<Channel> channels() {
    return traces.stream().map(Trace::channel).toList();
  }

  List<Step> history(ReadSettings settings) {
    return Units.history(channels(), traces.stream().map(Trace::unit).toList(), settings);
  }

  /** How many whole records to read. A header says -1 or 0 until the recorder closes the file. */
  int count(long stated, long fileBytes, Progress progress) {
    long whole = (fileBytes - start) / bytes;
    long spare = (fileBytes - start) % bytes;
    if (whole < 1) {
      throw Faults.damaged("it ends before its first data record does");
    } else if (stated > whole) {
      Faults.warnCutOff(progress, whole * seconds, stated * seconds);
    } else if (stated < 1 && spare > 0) {
      Faults.warnPartial(progress, "record", bytes - spare, whole * seconds);
    } else if (stated < 1) {
      progress.warn(
          "The recorder did not close the file, so its end may be missing. It holds "
              + Text.number(whole * seconds)
              + " s, which were read.");
    }
    return (int) Math.min(Integer.MAX_VALUE, stated < 1 ? whole : Math.min(stated, whole));
  }

  /** The samples of the first records, with slower signals stretched to the fastest rate. */
  float[] read(BinaryFile file, int count, Visitor visitor, Progress progress) throws IOException {
    int fastest = samplesPerRecord();
    if (bytes > Integer.MAX_VALUE - 8) {
      throw Faults.unsupported("records of more than 2 GB");
    } else if ((double) fastest * traces.size() > (double) MOST_STRETCHING * bytes) {
      throw Faults.unsupported(
          "signals whose rates differ by more than " + MOST_STRETCHING + " times");
    }
    float[] samples = Limits.samples(traces.size(), (long) count * fastest);
    int length = count * fastest;
    int perBlock = (int) Math.max(1, Math.min(count, BinaryFile.BLOCK_BYTES / bytes));
    ByteBuffer block = ByteBuffer.allocate((int) (perBlock * bytes));
    for (int first = 0; first < count; first += perBlock) {
      progress.checkCancelled();
      int now = Math.min(perBlock, count - first);
      file.fill(block, start + first * bytes, (int) (now * bytes));
      for (int record = first; record < first + now; record++) {
        int at = (int) ((record - first) * bytes);
        for (int channel = 0; channel < traces.size(); channel++) {
          Trace trace = traces.get(channel);
          trace.decode(block, at, samples, channel * length + record * trace.samplesPerRecord());
        }
        visitor.visit(record, block, at);
      }
      progress.advance("Reading", first + now, count);
    }
    stretch(samples, count, progress);
    return samples;
  }

  private void stretch(float[] samples, int count, Progress progress) {
    int fastest = samplesPerRecord();
    int length = count * fastest;
    List<String> slower = new ArrayList<>();
    for (int channel = 0; channel < traces.size(); channel++) {
      Trace trace = traces.get(channel);
      if (trace.samplesPerRecord() < fastest) {
        progress.checkCancelled();
        slower.add(trace.channel().name());
        float[] own =
            Arrays.copyOfRange(
                samples, channel * length, channel * length + count * trace.samplesPerRecord());
        boolean codes = trace.channel().type() == ChannelType.TRIGGER;
        for (int sample = 0; sample < length; sample++) {
          long scaled = (long) sample * trace.samplesPerRecord();
          int before = (int) (scaled / fastest);
          float share = codes ? 0 : (float) (scaled % fastest) / fastest;
          samples[channel * length + sample] =
              own[before] + share * (own[Math.min(before + 1, own.length - 1)] - own[before]);
        }
      }
    }
    if (!slower.isEmpty()) {
      progress.note(
          "Slower channels were interpolated linearly to "
              + Text.number(rateHz())
              + " Hz: "
              + Faults.some(slower)
              + ".");
    }
  }
}

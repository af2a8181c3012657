package org.erplens.io.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads the General Data Format of BioSig, versions 1 and 2. */
@Plugin(type = FormatReader.class, name = "gdf", label = "GDF")
public final class GdfReader implements FormatReader, StatesSubject {
  private static final int BLOCK = 256;
  private static final int NEW_SEGMENT = 0x7FFE;
  private static final Map<Integer, String> VOLTAGE_CODES =
      Map.of(4256, "V", 4274, "mV", 4275, "uV", 4276, "nV");
  private static final Map<Integer, SampleType> TYPES =
      Map.ofEntries(
          Map.entry(1, SampleType.INT8),
          Map.entry(2, SampleType.UINT8),
          Map.entry(3, SampleType.INT16),
          Map.entry(4, SampleType.UINT16),
          Map.entry(5, SampleType.INT32),
          Map.entry(6, SampleType.UINT32),
          Map.entry(7, SampleType.INT64),
          Map.entry(8, SampleType.UINT64),
          Map.entry(16, SampleType.FLOAT32),
          Map.entry(17, SampleType.FLOAT64),
          Map.entry(279, SampleType.INT24),
          Map.entry(535, SampleType.UINT24));

  @Override
  public List<String> extensions() {
    return List.of(".gdf");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      if (!data.startsWith("GDF")) {
        throw Faults.foreign("a GDF file");
      }
      ByteBuffer fixed = data.read(0, BLOCK);
      double version = Text.parse(BinaryFile.text(fixed, 3, 5));
      if (!(version > 0 && version < 4)) {
        throw Faults.unsupported("the version " + Faults.quote(BinaryFile.text(fixed, 0, 8)));
      }
      Records records = records(data, fixed, version, settings, progress);
      long stated = fixed.getLong(236);
      int count = records.count(stated, data.size(), progress);
      float[] samples = records.read(data, count, (record, block, at) -> {}, progress);
      List<Event> events = List.of();
      if (stated == count) {
        events =
            events(
                data,
                records.start() + count * records.bytes(),
                version,
                records.rateHz(),
                progress);
      } else {
        progress.warn("GDF keeps its events after the samples, so they are missing too.");
      }
      List<Integer> gaps =
          events.stream()
              .filter(event -> event.label().equals(String.valueOf(NEW_SEGMENT)))
              .map(event -> (int) Math.round(event.onsetSeconds() * records.rateHz()))
              .toList();
      return Triggers.choose(
          new Recording(
              samples,
              records.rateHz(),
              records.channels(),
              events,
              gaps,
              records.history(settings)),
          settings,
          progress);
    }
  }

  private static Records records(
      BinaryFile data, ByteBuffer fixed, double version, ReadSettings settings, Progress progress)
      throws IOException {
    boolean second = version >= 1.9;
    int count = Limits.channels(second ? fixed.getChar(252) : fixed.getInt(252));
    long headerBytes = second ? (long) BLOCK * fixed.getChar(184) : fixed.getLong(184);
    if (headerBytes < BLOCK * (count + 1L)) {
      throw Faults.damaged("the header is too small for its " + Text.count(count, "signal"));
    }
    // Each field is stored for all signals in a row.
    ByteBuffer signals = data.read(BLOCK, (long) BLOCK * count);
    SampleType digital = second ? SampleType.FLOAT64 : SampleType.INT64;
    List<Trace> traces = new ArrayList<>();
    long offset = 0;
    for (int index = 0; index < count; index++) {
      int samples = signals.getInt(216 * count + 4 * index);
      int code = signals.getInt(220 * count + 4 * index);
      SampleType type = TYPES.get(code);
      if (type == null || samples < 0) {
        throw samples < 0
            ? Faults.damaged("a signal has a negative count of samples")
            : Faults.unsupported("the sample type " + code);
      }
      String unit = BinaryFile.text(signals, 96 * count + (second ? 6 : 8) * index, second ? 6 : 8);
      unit =
          second
              ? VOLTAGE_CODES.getOrDefault((int) signals.getChar(102 * count + 2 * index), unit)
              : unit;
      Channel channel = Trace.channel(BinaryFile.text(signals, 16 * index, 16), unit, index);
      if (second) {
        int at = 224 * count + 12 * index;
        channel =
            channel.withPosition(
                Sensors.position(
                    signals.getFloat(at), signals.getFloat(at + 4), signals.getFloat(at + 8)));
      }
      Scale ranges =
          Scale.between(
              digital.get(signals, 120 * count + 8 * index),
              digital.get(signals, 128 * count + 8 * index),
              signals.getDouble(104 * count + 8 * index),
              signals.getDouble(112 * count + 8 * index));
      if (samples > 0) {
        traces.add(
            new Trace(
                channel,
                unit,
                type,
                samples,
                Trace.scale(channel, ranges, Units.factor(channel, unit, settings), progress),
                offset,
                0));
      }
      offset += (long) samples * type.bytes();
    }
    double seconds =
        version < 2.21
            ? SampleType.UINT32.get(fixed, 244) / SampleType.UINT32.get(fixed, 248)
            : fixed.getDouble(244);
    return new Records(headerBytes, offset, seconds, traces);
  }

  private static List<Event> events(
      BinaryFile data, long start, double version, double signalRateHz, Progress progress)
      throws IOException {
    if (data.size() == start) {
      return List.of();
    }
    ByteBuffer head = data.size() - start < 8 ? null : data.read(start, 8);
    long count =
        head == null
            ? 0
            : (long)
                (version < 1.94 ? SampleType.UINT32.get(head, 4) : SampleType.UINT24.get(head, 1));
    if (head == null || 6 * count > data.size() - start - 8) {
      progress.warn("The table of events is cut off, so no events were read.");
      return List.of();
    }
    Limits.checkEvents(count);
    double statedHz = version < 1.94 ? SampleType.UINT24.get(head, 1) : head.getFloat(4);
    double rateHz = Faults.rateOr(statedHz, signalRateHz);
    // Positions, then types, and in modes 3 and 7 channels and durations.
    boolean durations = (head.get(0) & 2) != 0 && 12 * count <= data.size() - start - 8;
    ByteBuffer table = data.read(start + 8, (durations ? 12 : 6) * count);
    List<Event> events = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double duration =
          durations ? SampleType.UINT32.get(table, (int) (8 * count) + 4 * index) / rateHz : 0;
      events.add(
          Event.lasting(
              (SampleType.UINT32.get(table, 4 * index) - 1) / rateHz,
              String.valueOf((int) table.getChar((int) (4 * count) + 2 * index)),
              duration));
    }
    return events;
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    return EdfHeader.patient(file, 66);
  }
}

package org.erplens.io.xdf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Stretches;
import org.erplens.io.parse.Triggers;
import org.erplens.io.parse.Units;
import org.erplens.io.sidecar.EventTable;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads the EEG stream of an XDF file, with the markers of the others placed on its samples. */
@Plugin(type = FormatReader.class, name = "xdf", label = "XDF")
public final class XdfReader implements FormatReader {
  private static final double SLOWEST_UNTYPED_HZ = 100;

  @Override
  public List<String> extensions() {
    return List.of(".xdf", ".xdfz", ".xdf.gz");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = BinaryFile.unzipping(file, ByteOrder.LITTLE_ENDIAN, progress)) {
      List<XdfStream> streams =
          Chunks.streams(data, progress).stream().filter(XdfStream::hasSamples).toList();
      XdfStream eeg = signal(streams, settings, progress);
      StreamInfo info = eeg.info();
      double rateHz = Faults.rateOr(info.rateHz(), settings.rateHz());
      double[] stamps = eeg.read(data, (index, values) -> {}, progress);
      if (stamps.length < 2) {
        throw Faults.damaged("its EEG stream has fewer than two samples");
      }
      float[] samples = samples(data, eeg, stamps.length, settings, progress);
      Clock clock = new Clock(stamps);
      if (!(Math.abs(clock.interval() * rateHz - 1) < 0.02)) {
        progress.warn(
            "Its EEG stream states "
                + Text.number(rateHz)
                + " Hz, which was used, but its time stamps show "
                + Text.number(1 / clock.interval())
                + " Hz.");
      }
      List<XdfStream> named =
          streams.stream()
              .filter(stream -> stream.info().name().equalsIgnoreCase(settings.trigger()))
              .toList();
      List<XdfStream> markers =
          settings.trigger().isEmpty()
              ? streams.stream()
                  .filter(stream -> !stream.equals(eeg) && isMarkers(stream.info()))
                  .toList()
              : named;
      Recording recording =
          new Recording(
              samples,
              rateHz,
              info.channels(),
              events(data, markers, clock, rateHz, progress),
              clock.gaps(),
              Units.history(info.channels(), info.units(), settings));
      return named.isEmpty() ? Triggers.choose(recording, settings, progress) : recording;
    }
  }

  private static XdfStream signal(
      List<XdfStream> streams, ReadSettings settings, Progress progress) {
    List<XdfStream> numeric =
        streams.stream().filter(stream -> stream.info().format() != null).toList();
    List<String> names = numeric.stream().map(stream -> stream.info().name()).toList();
    if (!settings.signal().isEmpty() && !numeric.isEmpty()) {
      return numeric.get(Triggers.indexOf(names, settings.signal(), "stream of numbers", "signal"));
    }
    List<XdfStream> typed =
        numeric.stream().filter(stream -> stream.info().type().matches("(?i)eeg|exg")).toList();
    List<XdfStream> candidates =
        typed.isEmpty()
            ? numeric.stream()
                .filter(stream -> stream.info().rateHz() >= SLOWEST_UNTYPED_HZ)
                .toList()
            : typed;
    if (candidates.isEmpty() || (typed.isEmpty() && candidates.size() > 1)) {
      throw UserError.of(
          "It has no stream of the type EEG that holds samples.",
          names.isEmpty()
              ? "Check that the amplifier was streaming during the recording."
              : "If one of these is the EEG, name it with --signal: " + Faults.some(names) + ".");
    }
    XdfStream chosen =
        candidates.stream()
            .max(Comparator.comparingInt(stream -> stream.info().channels().size()))
            .orElseThrow();
    if (candidates.size() > 1 || typed.isEmpty()) {
      progress.warn(
          "Of the streams "
              + Faults.some(names)
              + ", "
              + Faults.quote(chosen.info().name())
              + " was taken as the EEG; --signal picks another.");
    }
    return chosen;
  }

  private static float[] samples(
      BinaryFile data, XdfStream eeg, int length, ReadSettings settings, Progress progress)
      throws IOException {
    StreamInfo info = eeg.info();
    SampleType format = Objects.requireNonNull(info.format());
    double[] factors = new double[info.channels().size()];
    Arrays.setAll(
        factors,
        channel -> Units.factor(info.channels().get(channel), info.units().get(channel), settings));
    float[] samples = Limits.samples(factors.length, length);
    eeg.read(
        data,
        (index, values) -> {
          for (int channel = 0; channel < factors.length; channel++) {
            samples[channel * length + index] =
                (float)
                    (format.get(values, values.position() + channel * format.bytes())
                        * factors[channel]);
          }
        },
        progress);
    return samples;
  }

  private static boolean isMarkers(StreamInfo info) {
    return info.type().matches("(?i).*(marker|event|trig|stim).*")
        || (info.format() == null && info.rateHz() == 0);
  }

  private static List<Event> events(
      BinaryFile data, List<XdfStream> streams, Clock clock, double rateHz, Progress progress)
      throws IOException {
    List<Event> events = new ArrayList<>();
    int lost = 0;
    for (XdfStream stream : streams) {
      StreamInfo info = stream.info();
      // A regular stream of numbers is a trigger line, whose events are its changes.
      boolean line = info.format() != null && info.rateHz() > 0;
      Map<Integer, List<String>> marks = new LinkedHashMap<>();
      AtomicReference<String> held = new AtomicReference<>("");
      double[] stamps =
          stream.read(
              data,
              (index, values) -> {
                List<String> texts = stream.texts(values);
                String label = texts.get(0);
                boolean repeated = label.equals(held.getAndSet(label));
                if (line ? index > 0 && !repeated && !label.equals("0") : !label.isEmpty()) {
                  marks.put(index, texts);
                  Limits.checkEvents((long) events.size() + marks.size());
                }
              },
              progress);
      double[] positions =
          clock.positions(marks.keySet().stream().mapToDouble(index -> stamps[index]).toArray());
      int next = 0;
      for (List<String> texts : marks.values()) {
        double position = positions[next++];
        Map<String, String> columns =
            new LinkedHashMap<>(streams.size() > 1 ? Map.of("stream", info.name()) : Map.of());
        IntStream.range(1, texts.size())
            .forEach(
                channel -> columns.put(info.channels().get(channel).name(), texts.get(channel)));
        if (Double.isFinite(position)) {
          events.add(
              new Event(position / rateHz, texts.get(0), EventTable.withoutClashes(columns)));
        } else {
          lost++;
        }
      }
    }
    Stretches.warnLost(lost, progress);
    return events;
  }
}

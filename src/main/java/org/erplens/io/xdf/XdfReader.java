package org.erplens.io.xdf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads the EEG stream of an XDF file, with the markers of the others placed on its samples. */
@Plugin(type = FormatReader.class, name = "xdf", label = "XDF")
public final class XdfReader implements TimedReader {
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
  public Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException {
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
                  .filter(stream -> !stream.equals(eeg) && Markers.areIn(stream.info()))
                  .toList()
              : named;
      List<String> others =
          streams.stream()
              .filter(stream -> !stream.equals(eeg))
              .map(stream -> Faults.quote(stream.info().name()))
              .toList();
      if (markers.isEmpty() && settings.trigger().isEmpty() && !others.isEmpty()) {
        progress.note(
            "No stream is typed as markers. --trigger takes them from one of: "
                + Faults.some(others)
                + ".");
      }
      Markers placer = new Markers(info, clock, stamps.length, rateHz, settings, progress);
      Recording recording =
          new Recording(
              samples,
              rateHz,
              info.channels(),
              placer.events(data, markers),
              clock.gaps(),
              Units.history(info.channels(), info.units(), settings));
      return new Timed(
          named.isEmpty() ? Triggers.choose(recording, settings, progress) : recording,
          Origin.stamped(stamps[0], placer::positions));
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
}

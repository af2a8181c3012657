package org.erplens.io.edf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.Pauses;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads EDF, EDF+ with or without gaps, and BioSemi's 24-bit BDF. */
@Plugin(type = FormatReader.class, name = "edf", label = "EDF and BDF")
public final class EdfReader implements TimedReader, StatesSubject {
  // BioSemi keeps the amplifier's state in the bits above these.
  private static final int TRIGGER_BITS = 0xFFFF;

  @Override
  public List<String> extensions() {
    return List.of(".edf", ".bdf", ".rec");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public Timed readTimed(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      EdfHeader header = EdfHeader.read(data, settings, progress);
      Records records = header.records();
      int count = records.count(header.statedRecords(), data.size(), progress);
      long surplus = (data.size() - records.start()) / records.bytes() - count;
      if (surplus > 0) {
        progress.warn(
            "It holds "
                + Text.count(surplus, "record")
                + " more than its header says. They were not read.");
      }
      if (header.discontinuous() && header.annotations().isEmpty()) {
        throw Faults.damaged("it is marked as having gaps, but has no annotations that say where");
      }
      Annotations annotations = new Annotations(header);
      float[] samples = records.read(data, count, annotations, progress);
      Recording recording =
          Pauses.heeded(
              new Recording(
                  samples,
                  records.rateHz(),
                  records.channels(),
                  annotations.events(progress),
                  annotations.gaps(),
                  records.history(settings)),
              progress);
      for (int channel = 0; channel < records.traces().size(); channel++) {
        if (records.traces().get(channel).codeMask() != 0) {
          for (int at = channel * recording.length();
              at < (channel + 1) * recording.length();
              at++) {
            samples[at] = (int) samples[at] & TRIGGER_BITS;
          }
        }
      }
      return new Timed(
          Triggers.choose(recording, settings, progress),
          Origin.dated(0, EdfHeader.startSeconds(data)));
    }
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    return EdfHeader.patient(file, 80);
  }
}

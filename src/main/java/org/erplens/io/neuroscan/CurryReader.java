package org.erplens.io.neuroscan;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Reads Curry 7's .dat and Curry 8's .cdt files, with the parameters, labels and events beside
 * them.
 */
@Plugin(type = FormatReader.class, name = "curry", label = "Curry")
public final class CurryReader implements FormatReader {
  private static final String DATA = "DATA_PARAMETERS";
  private static final String COMPRESSED = "{2912E8D8-F5C8-4E25-A8E7-A1385967DA09}";

  /** A channel, its unit, its place in the file from 1, and its point (right, front, up). */
  private record Sensor(Channel channel, String unit, double place, double[] point) {}

  @Override
  public List<String> extensions() {
    return List.of(".cdt", ".dat");
  }

  @Override
  public boolean statesUnits() {
    return true;
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    return FileNames.endsWith(file, List.of(".cdt")) || beside(file, ".dap").isPresent();
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    return Stream.of(
            beside(file, ".dpa", ".dpo", ".dap"),
            beside(file, ".rs3"),
            beside(file, ".cef", ".ceo"))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    if (beside(file, ".dpa", ".dpo", ".dap").isEmpty()) {
      throw UserError.of(
          "It needs the file "
              + Faults.quote(FileNames.name(file) + ".dpa")
              + ", which is not beside it.",
          "Put that file into the same folder.");
    }
    CurryText text = CurryText.read(companions(file));
    if (text.value(DATA, "DataGuid").equalsIgnoreCase(COMPRESSED)
        || number(text, "FrequencyDomain") > 0) {
      throw Faults.unsupported(
          number(text, "FrequencyDomain") > 0 ? "spectra" : "Curry's compression");
    }
    List<Sensor> sensors =
        sensors(text, Limits.channels((long) number(text, "NumChannels")), progress);
    double rateHz =
        Faults.rateOr(
            number(text, "SampleFreqHz") > 0
                ? number(text, "SampleFreqHz")
                : 1e6 / number(text, "SampleTimeUsec"),
            settings.rateHz());
    List<Channel> channels =
        Sensors.placed(
            sensors.stream().map(Sensor::channel).toList(),
            sensors.stream().map(Sensor::point).toList());
    List<Scale> scales =
        sensors.stream()
            .map(
                sensor -> Scale.NONE.times(Units.factor(sensor.channel(), sensor.unit(), settings)))
            .toList();
    int trials = Math.max(1, (int) number(text, "NumTrials"));
    Limits.checkEvents(trials);
    float[] samples = samples(file, text, scales, trials, rateHz, progress);
    if (trials > 1) {
      int length = samples.length / channels.size() / trials;
      // The third number of an epoch is the code of its event.
      List<String> labels =
          text.numbers("EPOCH_INFORMATION", 3).stream().map(row -> Text.exact(row[2])).toList();
      double offset = number(text, "TriggerOffsetUsec");
      return new Epochs(
          Frames.cut(samples, channels.size(), trials),
          new TimeAxis(Double.isFinite(offset) ? offset / 1e6 : 0, rateHz, length),
          channels,
          TrialTable.ofLabels(
              labels.size() == trials ? labels : Collections.nCopies(trials, ""), List.of()),
          List.of());
    }
    List<Event> events =
        text.numbers("NUMBER_LIST", 3).stream()
            .map(row -> new Event(row[0] / rateHz, Text.exact(row[2])))
            .toList();
    double stated = Text.parse(text.value("POINT_KEYWORDS", "PointNrLocations"));
    if (stated > events.size()
        || beside(file, ".cef", ".ceo").filter(text.cutOff()::contains).isPresent()) {
      progress.warn(
          "Its file of events is cut off. "
              + (stated > 0
                  ? events.size() + " of its " + Text.count((long) stated, "event")
                  : "The first " + events.size())
              + " were read.");
    }
    return Triggers.choose(new Recording(samples, rateHz, channels, events), settings, progress);
  }

  private static float[] samples(
      Path file, CurryText text, List<Scale> scales, int trials, double rateHz, Progress progress)
      throws IOException {
    String format = text.value(DATA, "DataFormat");
    boolean byChannel = text.value(DATA, "DataSampOrder").matches("(?i)CHAN.*");
    if (!format.matches("(?i)6|FLOAT") || (byChannel && trials > 1)) {
      throw UserError.of(
          "Its samples are stored in a form that ERP Lens does not read (DataFormat "
              + Faults.quote(format)
              + ").",
          "Save it from Curry in the Raw Float format.");
    }
    try (BinaryFile data =
        new BinaryFile(
            file,
            text.value(DATA, "DataByteOrder").matches("(?i)|INTEL")
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN)) {
      Frames frames = new Frames(SampleType.FLOAT32, scales, scales.size());
      long found = data.size() / frames.frameBytes();
      // A recording that is still open has no count yet.
      double stated = number(text, "NumSamples") > 0 ? number(text, "NumSamples") * trials : found;
      if (found > stated || found < trials || (found < stated && (byChannel || trials > 1))) {
        throw Faults.damaged(
            "its parameters describe " + Text.number(stated) + " samples, and it holds " + found);
      } else if (found < stated) {
        Faults.warnCutOff(progress, found / rateHz, stated / rateHz);
      }
      return byChannel
          ? frames.readByChannel(data, 0, found, found, progress)
          : frames.readInterleaved(data, 0, found, progress);
    }
  }

  /**
   * The channels come in groups, of MEG, of EEG and of all others, unless each is given its place.
   */
  private static List<Sensor> sensors(CurryText text, int count, Progress progress) {
    List<String> groups =
        text.lists().keySet().stream()
            .filter(name -> name.startsWith("LABELS"))
            .map(name -> name.substring("LABELS".length()))
            .sorted(
                Comparator.comparingInt(
                    group -> group.startsWith("_MAG") ? 0 : group.equals("_OTHERS") ? 2 : 1))
            .toList();
    List<Sensor> sensors = new ArrayList<>();
    for (String group : groups) {
      List<String> names = text.list("LABELS" + group);
      List<double[]> places = text.numbers("CHAN_IN_FILE" + group, 1);
      List<double[]> points = text.numbers("SENSORS" + group, 3);
      boolean eeg = !group.startsWith("_MAG") && !group.equals("_OTHERS");
      for (int index = 0; index < names.size(); index++) {
        Channel named = Channel.named(names.get(index));
        // Curry's x points to the left, and its y to the back.
        double[] point =
            eeg && points.size() == names.size()
                ? new double[] {-points.get(index)[0], -points.get(index)[1], points.get(index)[2]}
                : new double[3];
        sensors.add(
            new Sensor(
                eeg || named.type() != ChannelType.EEG ? named : named.withType(ChannelType.MISC),
                text.value("DEVICE_PARAMETERS" + group, "DataUnit"),
                places.size() == names.size() ? places.get(index)[0] : sensors.size() + 1,
                point));
      }
    }
    List<Sensor> stored =
        sensors.stream()
            .filter(sensor -> sensor.place() > 0)
            .sorted(Comparator.comparingDouble(Sensor::place))
            .toList();
    if (stored.size() == count) {
      return stored;
    } else if (!groups.isEmpty()) {
      throw Faults.damaged(
          "it has " + Text.count(stored.size(), "label") + " for " + Text.count(count, "channel"));
    }
    progress.warn("No .rs3 file beside it names its channels, so they were numbered.");
    return Channel.numbered(count).stream()
        .map(
            channel ->
                new Sensor(channel, text.value("DEVICE_PARAMETERS", "DataUnit"), 0, new double[3]))
        .toList();
  }

  private static double number(CurryText text, String key) {
    return Text.parse(text.value(DATA, key).replace(',', '.'));
  }

  /** Curry 8 adds the ending to the whole name, and Curry 7 puts it in place of .dat. */
  private static Optional<Path> beside(Path file, String... endings) throws IOException {
    String base =
        FileNames.endsWith(file, List.of(".cdt")) ? FileNames.name(file) : FileNames.stem(file);
    return FileNames.beside(
        file, Stream.of(endings).map(ending -> base + ending).toArray(String[]::new));
  }
}

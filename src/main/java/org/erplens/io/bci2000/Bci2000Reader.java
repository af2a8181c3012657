package org.erplens.io.bci2000;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.StatesSubject;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Bci2000States;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/**
 * Reads BCI2000's recordings: a header of text, then for each sample the channels and the bits of
 * the states.
 */
@Plugin(type = FormatReader.class, name = "bci2000", label = "BCI2000")
public final class Bci2000Reader implements FormatReader, StatesSubject {
  private static final Pattern STATE =
      Pattern.compile("(\\S+)\\s+(\\d{1,2})\\s+\\d+\\s+(\\d{1,6})\\s+([0-7])");
  private static final Pattern PARAMETER = Pattern.compile("\\S+\\s+\\S+\\s+(\\w+)=(.*)");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*?[\\d.])([a-zA-Z]*)");
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "",
          SampleType.INT16,
          "int16",
          SampleType.INT16,
          "int32",
          SampleType.INT32,
          "float32",
          SampleType.FLOAT32);

  /** A state, of so many bits from this one of the state vector on. */
  private record State(String name, int firstBit, int bits) {}

  @Override
  public List<String> extensions() {
    return List.of(".dat");
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      return data.startsWith("BCI2000V=") || data.startsWith("HeaderLen=");
    }
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (BinaryFile data = new BinaryFile(file, ByteOrder.LITTLE_ENDIAN)) {
      String first =
          TextFile.decode(data.read(0, Math.min(256, data.size())).array())
              .lines()
              .findFirst()
              .orElse("");
      long start = (long) Text.parse(field(first, "HeaderLen"));
      int vectorBytes = (int) Text.parse(field(first, "StatevectorLen(?:gth)?"));
      SampleType type = TYPES.get(field(first, "DataFormat"));
      if (start < 1
          || start > Limits.TEXT_BYTES
          || vectorBytes < 0
          || vectorBytes > 1 << 16
          || type == null) {
        throw Faults.damaged(
            "its first line does not give the size of its header and the form of its samples");
      }
      int count = Limits.channels((long) Text.parse(field(first, "SourceCh")));
      Limits.checkMemory(16.0 * start);
      List<State> states = new ArrayList<>();
      Map<String, List<String>> parameters = new HashMap<>();
      TextFile.decode(data.read(0, start).array())
          .lines()
          .skip(1)
          .forEach(line -> addLine(line.strip(), vectorBytes, states, parameters));
      double rateHz = rateHz(parameters, settings);
      int frameBytes = count * type.bytes() + vectorBytes;
      long length = (data.size() - start) / frameBytes;
      float[] samples = Limits.samples(count, length);
      if ((data.size() - start) % frameBytes != 0) {
        Faults.warnPartial(
            progress, "sample", frameBytes - (data.size() - start) % frameBytes, length / rateHz);
      }
      List<Scale> scales = scales(parameters, count);
      byte[] vectors = vectors(length, vectorBytes);
      int perBlock = Math.max(1, BinaryFile.BLOCK_BYTES / frameBytes);
      for (int done = 0; done < length; done += perBlock) {
        progress.checkCancelled();
        int now = (int) Math.min(perBlock, length - done);
        ByteBuffer block = data.read(start + (long) done * frameBytes, (long) now * frameBytes);
        for (int channel = 0; channel < count; channel++) {
          type.decode(
              block,
              channel * type.bytes(),
              frameBytes,
              scales.get(channel),
              samples,
              channel * (int) length + done,
              now);
        }
        for (int sample = 0; sample < now; sample++) {
          block.get(
              sample * frameBytes + count * type.bytes(),
              vectors,
              (done + sample) * vectorBytes,
              vectorBytes);
        }
      }
      List<String> names = states.stream().map(State::name).toList();
      IntFunction<double[]> values = index -> values(states.get(index), vectors, vectorBytes);
      Recording recording =
          new Bci2000States(names, values)
              .withGaps(recording(samples, rateHz, parameters, count), progress);
      return withEvents(recording, names, values, settings, progress);
    }
  }

  private static Recording withEvents(
      Recording recording,
      List<String> states,
      IntFunction<double[]> values,
      ReadSettings settings,
      Progress progress) {
    String wanted = settings.trigger();
    if (settings.noTrigger() || ChannelNames.indexOf(recording.channels(), wanted) >= 0) {
      return Triggers.choose(recording, settings, progress);
    }
    List<Event> events =
        wanted.isEmpty()
            ? new Bci2000States(states, values).events(recording.rateHz(), progress)
            : new TriggerLine(wanted, recording.rateHz(), settings.triggerMask(), progress)
                .events(values.apply(Triggers.indexOf(states, wanted, "state", "trigger")));
    for (int state = 0; state < states.size(); state++) {
      if (states.get(state).equalsIgnoreCase(settings.labelColumn())) {
        events =
            Triggers.withColumn(events, states.get(state), values.apply(state), recording.rateHz());
      }
    }
    if (events.isEmpty() && wanted.isEmpty()) {
      progress.note(
          "Its states mark no stimulus. --trigger takes the events from one of: "
              + Faults.some(states)
              + ".");
    }
    return recording.withEvents(events);
  }

  private static void addLine(
      String line, int vectorBytes, List<State> states, Map<String, List<String>> parameters) {
    Matcher state = STATE.matcher(line);
    Matcher parameter = PARAMETER.matcher(line);
    if (state.matches()) {
      State found =
          new State(
              state.group(1),
              8 * Integer.parseInt(state.group(3)) + Integer.parseInt(state.group(4)),
              Integer.parseInt(state.group(2)));
      if (found.firstBit() + found.bits() > 8 * vectorBytes) {
        throw Faults.damaged(
            "the state " + Faults.quote(found.name()) + " lies outside its state vector");
      }
      states.add(found);
    } else if (parameter.matches()) {
      parameters.put(
          parameter.group(1),
          Text.split(parameter.group(2).replaceFirst("\\s//.*", "").replace('\t', ' '), ' '));
    }
  }

  private static byte[] vectors(long length, int vectorBytes) {
    if (length * vectorBytes > Integer.MAX_VALUE - 8) {
      throw Faults.unsupported("more than 2 GB of states");
    }
    Limits.checkMemory((double) length * vectorBytes);
    return new byte[(int) (length * vectorBytes)];
  }

  private static double[] values(State state, byte[] vectors, int vectorBytes) {
    double[] values = new double[vectors.length / Math.max(1, vectorBytes)];
    for (int sample = 0; sample < values.length; sample++) {
      for (int bit = state.firstBit() + state.bits() - 1; bit >= state.firstBit(); bit--) {
        values[sample] =
            2 * values[sample] + ((vectors[sample * vectorBytes + bit / 8] >> (bit % 8)) & 1);
      }
    }
    return values;
  }

  private static List<Scale> scales(Map<String, List<String>> parameters, int count) {
    double[] gains =
        list(parameters, "SourceChGain", count).stream()
            .mapToDouble(Bci2000Reader::quantity)
            .toArray();
    double[] offsets =
        list(parameters, "SourceChOffset", count).stream()
            .mapToDouble(Bci2000Reader::quantity)
            .toArray();
    if (gains.length < count
        || offsets.length < count
        || !Double.isFinite(Arrays.stream(gains).sum() + Arrays.stream(offsets).sum())) {
      throw Faults.damaged("SourceChGain and SourceChOffset do not give a number for each channel");
    }
    return IntStream.range(0, count)
        .mapToObj(channel -> new Scale(gains[channel], -gains[channel] * offsets[channel]))
        .toList();
  }

  /**
   * The first so many values of a list, which starts with their count or their labels in braces;
   * none if it has fewer.
   */
  private static List<String> list(Map<String, List<String>> parameters, String name, int count) {
    List<String> words = parameters.getOrDefault(name, List.of());
    int labelsEnd = words.isEmpty() || !words.get(0).equals("{") ? 0 : words.indexOf("}");
    double stated = labelsEnd > 0 ? labelsEnd - 1 : words.isEmpty() ? 0 : Text.parse(words.get(0));
    return stated >= count && words.size() > labelsEnd + count
        ? words.subList(labelsEnd + 1, labelsEnd + 1 + count)
        : List.of();
  }

  /** A number in microvolts or hertz, which may be written as 0.1muV or 256Hz. */
  private static double quantity(String word) {
    Matcher parts = WITH_UNIT.matcher(word);
    if (!parts.matches()) {
      return Double.NaN;
    }
    return Text.parse(parts.group(1))
        * switch (parts.group(2)) {
          case "", "Hz", "muV" -> 1;
          case "kHz" -> 1000;
          default -> Units.microvolts(parts.group(2));
        };
  }

  private static String field(String line, String name) {
    Matcher found = Pattern.compile(name + "=\\s*(\\S+)").matcher(line);
    return found.find() ? found.group(1) : "";
  }

  private static Recording recording(
      float[] samples, double rateHz, Map<String, List<String>> parameters, int count) {
    List<String> names = list(parameters, "ChannelNames", count);
    return new Recording(
        samples,
        rateHz,
        names.isEmpty()
            ? Channel.numbered(count)
            : names.stream().map(name -> Channel.named(name.replace("%20", " "))).toList(),
        List.of());
  }

  private static double rateHz(Map<String, List<String>> parameters, ReadSettings settings) {
    return Faults.rateOr(
        parameters.getOrDefault("SamplingRate", List.of()).stream()
            .limit(1)
            .mapToDouble(Bci2000Reader::quantity)
            .sum(),
        settings.rateHz());
  }

  @Override
  public Map<String, String> stated(Path file) throws IOException {
    Map<String, List<String>> parameters = new HashMap<>();
    String header = TextFile.start(file, 1 << 20);
    header
        .lines()
        .filter(line -> line.contains(" Subject"))
        .forEach(line -> addLine(line.strip(), 0, new ArrayList<>(), parameters));
    return Stream.of(TrialTable.SUBJECT, TrialTable.SESSION)
        .collect(
            Collectors.toMap(
                column -> column,
                column ->
                    parameters
                        .getOrDefault(
                            column.equals(TrialTable.SUBJECT) ? "SubjectName" : "SubjectSession",
                            List.of())
                        .stream()
                        .findFirst()
                        .orElse("")
                        .replaceFirst("^%$", "")));
  }
}

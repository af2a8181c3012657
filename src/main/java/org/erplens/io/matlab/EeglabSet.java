package org.erplens.io.matlab;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.ReadSettings;
import org.erplens.io.array.Gather;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Frames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/** The samples and channels of EEGLAB's {@code EEG} structure. */
final class EeglabSet {
  private EeglabSet() {}

  static boolean isIn(MatValue variables) {
    return structure(variables).fields().containsAll(List.of("data", "srate", "nbchan", "pnts"));
  }

  /** The name of the file that holds the samples, or empty text if the set does. */
  static String dataFileName(MatValue variables) {
    return String.join("", structure(variables).field("data").lines());
  }

  /** The fields by which an EEGLAB STUDY sorts its sets. */
  static Map<String, String> identity(MatValue variables) {
    return Stream.of(TrialTable.SUBJECT, TrialTable.SESSION, "group", "condition")
        .collect(
            Collectors.toMap(field -> field, field -> structure(variables).field(field).text()));
  }

  static Signals read(MatValue variables, Path file, ReadSettings settings, Progress progress)
      throws IOException {
    MatValue eeg = structure(variables);
    if (!eeg.fields().containsAll(List.of("data", "srate"))) {
      throw Faults.foreign(EeglabReader.FORMAT);
    }
    double rateHz = Faults.rateOr(eeg.field("srate").number(), settings.rateHz());
    double startSeconds = eeg.field("xmin").number();
    MatValue data = eeg.field("data");
    boolean inside =
        data.kind() == MatValue.Kind.NUMBERS
            && data.shape().length >= 2
            && data.shape().length <= 3;
    int count = Limits.channels(inside ? data.shape()[0] : (long) eeg.field("nbchan").number());
    int trials =
        Math.max(
            1,
            inside && data.shape().length == 3
                ? data.shape()[2]
                : (int) eeg.field("trials").number());
    Limits.checkEvents(trials);
    boolean epoched = trials > 1 || eeg.field("epoch").size() == 1;
    List<float[]> planes =
        inside
            ? planes(data, count, trials, progress)
            : fromFile(
                file,
                variables,
                count,
                (int) eeg.field("pnts").number(),
                epoched ? trials : 0,
                rateHz,
                progress);
    List<Channel> channels =
        channels(
            eeg.field("chanlocs"), eeg.field("chaninfo").field("nosedir").text(), count, progress);
    EeglabEvents events = new EeglabEvents(eeg, rateHz);
    if (!epoched) {
      return Triggers.choose(
          new Recording(planes.get(0), rateHz, channels, events.events(), events.gaps(), List.of()),
          settings,
          progress);
    }
    TimeAxis time =
        new TimeAxis(
            Double.isNaN(startSeconds) ? 0 : startSeconds, rateHz, planes.get(0).length / count);
    return new Epochs(
        planes, time, channels, events.table(time, planes.size(), progress), List.of());
  }

  // Since 2021 the fields are saved as variables of their own.
  private static MatValue structure(MatValue variables) {
    return Stream.concat(
            Stream.of("EEG"),
            variables.fields().size() == 1 ? variables.fields().stream() : Stream.of())
        .map(variables::field)
        .filter(value -> value.kind() == MatValue.Kind.STRUCTS)
        .findFirst()
        .orElse(variables);
  }

  private static List<float[]> planes(MatValue data, int count, int trials, Progress progress)
      throws IOException {
    if (data.shape().length == 3) {
      return Gather.planes(new MatVariable("data", data), new int[] {2, 0, 1}, progress);
    } else if (data.shape()[1] % trials != 0) {
      throw Faults.damaged("its samples do not make " + Text.count(trials, "trial"));
    }
    return Frames.cut(
        Gather.planes(new MatVariable("data", data), new int[] {0, 1}, progress).get(0),
        count,
        trials);
  }

  /** Reads an .fdt file; {@code trials} is 0 for continuous data. */
  private static List<float[]> fromFile(
      Path file,
      MatValue variables,
      int count,
      int length,
      int trials,
      double rateHz,
      Progress progress)
      throws IOException {
    String stated = dataFileName(variables);
    if (length < 1 || stated.isEmpty()) {
      throw Faults.damaged("it holds no samples and names no file of them");
    }
    Path samples = FileNames.companion(file, stated, progress, ".fdt", ".dat");
    try (BinaryFile data = new BinaryFile(samples, ByteOrder.LITTLE_ENDIAN)) {
      long wanted = (long) length * Math.max(1, trials);
      long found = data.size() / (4L * count);
      // The old .dat files hold one channel after another.
      boolean byChannel = FileNames.endsWith(samples, List.of(".dat"));
      if (found > wanted || (found < wanted && (byChannel || found < (trials > 0 ? length : 1)))) {
        throw UserError.of(
            "It describes "
                + wanted
                + " samples of "
                + Text.count(count, "channel")
                + ", but "
                + FileNames.name(samples)
                + " holds "
                + found
                + ".",
            "Check that the two files belong together, and copy them again.");
      }
      found -= trials > 0 ? found % length : 0;
      if (found < wanted) {
        Faults.warnCutOff(progress, found / rateHz, wanted / rateHz);
      }
      Frames frames = new Frames(SampleType.FLOAT32, Collections.nCopies(count, Scale.NONE), count);
      float[] all =
          byChannel
              ? frames.readByChannel(data, 0, found, found, progress)
              : frames.readInterleaved(data, 0, found, progress);
      return Frames.cut(all, count, trials > 0 ? (int) (found / length) : 1);
    }
  }

  private static List<Channel> channels(
      MatValue locations, String nose, int count, Progress progress) {
    if (locations.kind() != MatValue.Kind.STRUCTS || locations.size() != count) {
      if (locations.size() > 0) {
        progress.warn(
            "It describes "
                + Text.count(locations.size(), "channel")
                + " but holds "
                + count
                + ", so they were numbered.");
      }
      return Channel.numbered(count);
    }
    List<Channel> channels = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    double turn = Math.toRadians(90.0 * Math.max(0, List.of("+X", "+Y", "-X", "-Y").indexOf(nose)));
    for (int i = 0; i < count; i++) {
      String name = locations.field("labels", i).text();
      String type = locations.field("type", i).text();
      // People put anything into this field, such as numbers or the names of cables.
      boolean known =
          Sensors.type(type).filter(found -> found != ChannelType.MISC).isPresent()
              || type.matches("(?i)misc|aux|gsr|resp|temp|eye.*|meg.*");
      channels.add(Sensors.channel(name.isEmpty() ? "Ch" + (i + 1) : name, known ? type : ""));
      double x = locations.field("X", i).number();
      double y = locations.field("Y", i).number();
      points.add(
          Double.isNaN(x)
              ? Sensors.fromPolar(
                  locations.field("theta", i).number() + Math.toDegrees(turn),
                  locations.field("radius", i).number())
              : new double[] {
                x * Math.sin(turn) - y * Math.cos(turn),
                x * Math.cos(turn) + y * Math.sin(turn),
                locations.field("Z", i).number()
              });
    }
    return Sensors.placed(channels, points);
  }
}

package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;

/**
 * The channels and the rate of a FIF file.
 *
 * @param rawScales from the numbers of a raw buffer to each channel's values
 * @param epochScales the same for epochs, which leave out the amplifier's range
 */
record Measurement(
    double rateHz, List<Channel> channels, List<Scale> rawScales, List<Scale> epochScales) {
  private static final int CHANNEL_BYTES = 96;
  private static final int CHANNEL_TYPE = 30;
  private static final int POINT_TYPE = 33;
  private static final int LONGEST_NAME = 15;

  /** In metres; that of MNE's own spherical head. */
  private static final double HEAD_RADIUS = 0.095;

  static Measurement of(Block root, ReadSettings settings) throws IOException {
    Block info = root.first(Fif.MEASUREMENT_INFO);
    List<Tag> tags = info.tags().stream().filter(tag -> tag.kind() == Fif.CHANNEL).toList();
    if (tags.isEmpty()) {
      throw root.cutOff() ? Faults.damaged("it ends within its header") : FifReader.noSamples();
    }
    Limits.channels(tags.size());
    List<Block> details = info.all(Fif.CHANNEL_DETAILS).toList();
    List<String> bad = root.first(Fif.BAD_CHANNELS).names(Fif.NAME_LIST);
    List<Channel> channels = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    List<Scale> rawScales = new ArrayList<>();
    List<Scale> epochScales = new ArrayList<>();
    for (Tag tag : tags) {
      ByteBuffer entry = tag.content();
      if (entry.limit() < CHANNEL_BYTES) {
        throw Faults.damaged("the description of a channel is too short");
      }
      String shortName = BinaryFile.text(entry, 80, 16);
      String longName =
          details.size() == tags.size() ? details.get(channels.size()).text(Fif.LONG_NAME) : "";
      String name = longName.isEmpty() ? shortName : longName;
      Channel channel =
          Sensors.channel(name, typeWord(entry.getInt(8)))
              .withBad(bad.contains(name) || bad.contains(shortName));
      channels.add(channel);
      points.add(
          channel.type() == ChannelType.EEG
              ? new double[] {entry.getFloat(24), entry.getFloat(28), entry.getFloat(32)}
              : new double[3]);
      Scale calibration =
          Scale.NONE.times(
              entry.getFloat(16)
                  * Units.factor(channel, entry.getInt(72) == Fif.VOLT ? "V" : "", settings));
      epochScales.add(calibration);
      rawScales.add(calibration.times(entry.getFloat(12)));
    }
    return new Measurement(
        Faults.rateOr(info.number(Fif.RATE, 0), settings.rateHz()),
        Sensors.placed(channels, points),
        rawScales,
        epochScales);
  }

  /** MNE applies the waiting ones when it cuts epochs, so its user has seen other values. */
  void warnOfProjectors(Block root, Progress progress) throws IOException {
    List<String> eeg =
        Channel.names(
            channels.stream().filter(channel -> channel.type() == ChannelType.EEG).toList());
    for (Block projector : root.first(Fif.MEASUREMENT_INFO).all(Fif.PROJECTOR).toList()) {
      if (projector.number(Fif.PROJECTOR_APPLIED, 0) == 0
          && !Collections.disjoint(eeg, projector.names(Fif.PROJECTOR_CHANNELS))) {
        progress.warn(
            "It has projectors for the EEG, such as an average reference, that were never applied. Nor are they here: save it after apply_proj() in MNE, or use --reference and --ica.");
        return;
      }
    }
  }

  /** Writes the rate, the filters' edges, and the channels with their positions and bad marks. */
  static void write(Signals data, FifOutput out) throws IOException {
    List<Channel> channels = data.channels();
    double highPassHz = 0;
    double lowPassHz = data.time().rateHz() / 2;
    for (Step step : data.history()) {
      highPassHz =
          Math.max(highPassHz, Text.parse(step.settings().getOrDefault("high_pass_hz", "0")));
      double edge = Text.parse(step.settings().getOrDefault("low_pass_hz", "0"));
      lowPassHz = edge > 0 ? Math.min(lowPassHz, edge) : lowPassHz;
    }
    out.numbers(Fif.CHANNEL_COUNT, FifOutput.INT, channels.size());
    out.numbers(Fif.RATE, FifOutput.FLOAT, data.time().rateHz());
    out.numbers(Fif.HIGH_PASS, FifOutput.FLOAT, highPassHz);
    out.numbers(Fif.LOW_PASS, FifOutput.FLOAT, lowPassHz);
    List<Optional<Position>> positions = Montage.positions(channels);
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      Optional<Position> place =
          positions.get(index).filter(any -> channel.type() == ChannelType.EEG);
      out.tag(Fif.CHANNEL, CHANNEL_TYPE, entry(channel, index + 1, place));
      out.block(Fif.CHANNEL_DETAILS, () -> out.text(Fif.LONG_NAME, channel.name()));
    }
    out.block(
        Fif.DIGITIZATION,
        () -> {
          for (int index = 0; index < channels.size(); index++) {
            if (channels.get(index).type() == ChannelType.EEG && positions.get(index).isPresent()) {
              // The 3 marks a point as an electrode.
              ByteBuffer point = ByteBuffer.allocate(20).putInt(3).putInt(index + 1);
              put(positions.get(index), point);
              out.tag(Fif.POINT, POINT_TYPE, point.array());
            }
          }
        });
    List<String> bad = Channel.names(channels.stream().filter(Channel::bad).toList());
    if (!bad.isEmpty()) {
      out.block(Fif.BAD_CHANNELS, () -> out.names(Fif.NAME_LIST, bad.stream()));
    }
  }

  /** Two numbers, the kind, the range, the calibration, the coil, the place, the unit, the name. */
  private static byte[] entry(Channel channel, int number, Optional<Position> place) {
    int kind =
        switch (channel.type()) {
          case EEG -> 2;
          case TRIGGER -> 3;
          case EOG -> 202;
          case EMG -> 302;
          case ECG -> 402;
          case MISC -> 502;
        };
    boolean volts = Units.isVoltage(channel);
    ByteBuffer entry =
        ByteBuffer.allocate(CHANNEL_BYTES).putInt(number).putInt(number).putInt(kind);
    entry.putFloat(1).putFloat(volts ? 1e-6f : 1).putInt(channel.type() == ChannelType.EEG ? 1 : 0);
    put(place, entry);
    boolean fits = channel.name().matches("[ -~]{1," + LONGEST_NAME + "}");
    String name = fits ? channel.name() : "channel " + number;
    entry.putInt(72, volts ? Fif.VOLT : -1).put(80, name.getBytes(StandardCharsets.US_ASCII));
    return entry.array();
  }

  private static void put(Optional<Position> place, ByteBuffer bytes) {
    Position own = place.orElse(new Position(Double.NaN, Double.NaN, Double.NaN));
    DoubleStream.of(own.x(), own.y(), own.z())
        .forEach(part -> bytes.putFloat((float) (HEAD_RADIUS * part)));
  }

  private static String typeWord(int kind) {
    return switch (kind) {
      case 2, 802, 803, 902 -> "eeg";
      case 3 -> "stim";
      case 202 -> "eog";
      case 302 -> "emg";
      case 402 -> "ecg";
      default -> "misc";
    };
  }
}

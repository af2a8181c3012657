package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Scale;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.Units;

/**
 * The channels and the rate of a FIF file.
 *
 * @param rawScales from the numbers of a raw buffer to each channel's values
 * @param epochScales the same for epochs, which leave out the amplifier's range
 */
record Measurement(
    double rateHz, List<Channel> channels, List<Scale> rawScales, List<Scale> epochScales) {
  private static final int CHANNEL_BYTES = 96;
  private static final int VOLT = 107;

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
                  * Units.factor(channel, entry.getInt(72) == VOLT ? "V" : "", settings));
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

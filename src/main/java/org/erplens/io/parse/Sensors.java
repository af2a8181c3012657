package org.erplens.io.parse;

import java.util.Optional;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Position;
import org.erplens.data.Text;
import org.jspecify.annotations.Nullable;

/** Channel types and positions as files state them. */
public final class Sensors {
  private Sensors() {}

  /**
   * The type that a word of BIDS, EEGLAB, MNE or XDF stands for; none for a word that says nothing.
   */
  public static Optional<ChannelType> type(String word) {
    return switch (Text.lower(word.strip())) {
      case "", "n/a", "unknown" -> Optional.empty();
      case "eeg", "ecog", "seeg", "dbs" -> Optional.of(ChannelType.EEG);
      case "eog", "heog", "veog" -> Optional.of(ChannelType.EOG);
      case "ecg", "ekg" -> Optional.of(ChannelType.ECG);
      case "emg" -> Optional.of(ChannelType.EMG);
      case "trigger", "trig", "stim", "marker", "markers", "status" ->
          Optional.of(ChannelType.TRIGGER);
      default -> Optional.of(ChannelType.MISC);
    };
  }

  /**
   * A channel whose type a file states. Many programs call every channel EEG, so a name such as
   * VEOG or Status wins over that.
   */
  public static Channel channel(String name, String typeWord) {
    Channel named = Channel.named(name);
    return type(typeWord)
        .filter(type -> type != ChannelType.EEG)
        .map(named::withType)
        .orElse(named);
  }

  /** The direction of a point (right, front, up), or null where zeros or NaN stand for none. */
  public static @Nullable Position position(double x, double y, double z) {
    double squared = x * x + y * y + z * z;
    if (!(squared > 0 && Double.isFinite(squared))) {
      return null;
    }
    // Scaling a direction again would change its last digits.
    return Math.abs(squared - 1) < 1e-12 ? new Position(x, y, z) : Position.towards(x, y, z);
  }
}

package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;

/** The two uses of spherical splines: to replace bad channels, and to supply missing ones. */
public final class Interpolation {
  /** Neighbours on a 10-20 cap are 45° apart, and must not count as far for a rounding error. */
  private static final double FAR_DEGREES = 45.5;

  private Interpolation() {}

  /** Replaces each bad EEG channel that has a position. The others stay marked as bad. */
  static Mixing ofBadChannels(List<Channel> channels, Progress progress) {
    Optional<SphericalSplines> splines = SphericalSplines.through(channels);
    List<Optional<Position>> positions = Montage.positions(channels);
    List<Channel> result = new ArrayList<>(channels);
    double[][] weights = Mixing.identity(channels).weights();
    for (int channel :
        Channels.where(channels, one -> one.bad() && one.type() == ChannelType.EEG)) {
      Optional<Position> position = positions.get(channel);
      if (splines.isPresent() && position.isPresent()) {
        weights[channel] = splines.get().weights(position.get());
        result.set(channel, channels.get(channel).withBad(false));
      } else {
        progress.warn(
            "The bad channel "
                + channels.get(channel).name()
                + " is still in the data: interpolation needs its position and those of "
                + SphericalSplines.FEWEST_SOURCES
                + " good channels. Give --positions, or remove it with --drop-channels.");
      }
    }
    return new Mixing(result, weights);
  }

  /** The wanted channels: copies of those that exist, and estimates of the others. */
  public static Recording supply(Recording recording, List<Channel> wanted, Progress progress) {
    List<String> missing = ChannelNames.missing(recording.channels(), Channel.names(wanted));
    Mixing mixing = onto(recording.channels(), wanted, progress);
    progress.note("Not recorded, and so interpolated: " + String.join(", ", missing) + ".");
    return mixing
        .apply(recording, progress)
        .withStep(
            step(
                "Where not recorded, "
                    + String.join(", ", missing)
                    + (missing.size() > 1 ? " were" : " was")));
  }

  private static Mixing onto(List<Channel> channels, List<Channel> wanted, Progress progress) {
    Optional<SphericalSplines> splines = SphericalSplines.through(channels);
    double[][] identity = Mixing.identity(channels).weights();
    List<Channel> result = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    List<String> far = new ArrayList<>();
    for (Channel channel : wanted) {
      int own = ChannelNames.indexOf(channels, channel.name());
      Optional<Position> position = Montage.position(channel);
      if (own >= 0) {
        result.add(channels.get(own).withName(channel.name()));
        weights.add(identity[own]);
      } else if (splines.isPresent() && position.isPresent()) {
        result.add(channel);
        weights.add(splines.get().weights(position.get()));
        if (splines.get().degreesToNearest(position.get()) > FAR_DEGREES) {
          far.add(channel.name());
        }
      } else {
        throw UserError.of(
            "The channels "
                + String.join(", ", ChannelNames.missing(channels, Channel.names(wanted)))
                + " are missing, and cannot be interpolated without their positions and those of "
                + SphericalSplines.FEWEST_SOURCES
                + " recorded ones.",
            "Give standard --channel-names, or --positions.");
      }
    }
    if (!far.isEmpty()) {
      progress.warn(
          "No recorded electrode is within 45° of "
              + String.join(", ", far)
              + ", so these estimates are poor.");
    }
    return new Mixing(result, weights.toArray(double[][]::new));
  }

  static Step step(String what) {
    return new Step(
            "interpolate", what + " interpolated by spherical splines (Perrin et al., 1989).")
        .citing(SphericalSplines.REFERENCE);
  }
}

package org.erplens.data;

import java.util.List;
import java.util.stream.IntStream;
import org.erplens.util.Api;
import org.jspecify.annotations.Nullable;

/**
 * One row of a recording or trial.
 *
 * @param name as the file stores it
 * @param position the one that the file or the user gave, if any
 * @param bad whether the file or the cleaning marks it as unusable
 */
@Api
public record Channel(String name, ChannelType type, @Nullable Position position, boolean bad) {
  /** A good channel whose type is guessed from its name. */
  public static Channel named(String name) {
    return new Channel(name, ChannelType.guess(name), null, false);
  }

  /** EEG channels Ch1, Ch2, ... for data that name none. */
  public static List<Channel> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> named("Ch" + number)).toList();
  }

  /** The names of the channels, in order. */
  public static List<String> names(List<Channel> channels) {
    return channels.stream().map(Channel::name).toList();
  }

  /** This channel under another name; its type and position stay. */
  public Channel withName(String newName) {
    return new Channel(newName, type, position, bad);
  }

  /** This channel with another type. */
  public Channel withType(ChannelType newType) {
    return new Channel(name, newType, position, bad);
  }

  /** This channel at another position, or with none of its own. */
  public Channel withPosition(@Nullable Position newPosition) {
    return new Channel(name, type, newPosition, bad);
  }

  /** This channel, marked as bad or as good. */
  public Channel withBad(boolean isBad) {
    return new Channel(name, type, position, isBad);
  }
}

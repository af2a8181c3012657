package org.erplens.signal;

import java.util.List;
import org.erplens.data.Channel;

/**
 * The channels that come out. They are picked last, so that cleaning can use all the others.
 *
 * @param keep in order; empty for all
 * @param interpolateMissing whether those that a recording lacks are estimated by spherical splines
 */
public record ChannelChoice(List<Channel> keep, boolean interpolateMissing) {
  public static final ChannelChoice ALL = new ChannelChoice(List.of(), false);

  public ChannelChoice {
    keep = List.copyOf(keep);
  }

  public static ChannelChoice named(List<String> names, boolean interpolateMissing) {
    return new ChannelChoice(names.stream().map(Channel::named).toList(), interpolateMissing);
  }
}

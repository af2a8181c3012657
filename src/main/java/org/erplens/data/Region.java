package org.erplens.data;

import java.util.List;
import java.util.stream.Stream;
import org.erplens.util.Text;

/** Channels that are averaged: one of Borra and Magosso's (2021) regions, or the user's list. */
public record Region(String name, List<String> channels) {
  public static final Region P3A =
      new Region("P3a", List.of("F1", "Fz", "F2", "FC1", "FCz", "FC2"));
  public static final Region P3B =
      new Region("P3b", List.of("P3", "P1", "Pz", "P2", "P4", "PO3", "POz", "PO4"));

  public Region {
    channels = List.copyOf(channels);
  }

  /** Reads P3a, P3b, or channel names separated by commas. */
  public static Region parse(String text) {
    return Stream.of(P3A, P3B)
        .filter(region -> region.name.equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseGet(() -> new Region(text.strip(), Text.split(text, ',')));
  }

  /** Whether it is P3a or P3b, of which a cap need not have every channel. */
  public boolean standard() {
    return equals(P3A) || equals(P3B);
  }

  /** The places of those of its channels that are there; perhaps none. */
  public int[] presentIn(List<Channel> all) {
    return channels.stream()
        .mapToInt(channel -> ChannelNames.indexOf(all, channel))
        .filter(index -> index >= 0)
        .distinct()
        .toArray();
  }

  /** As {@link #presentIn}, but it refuses to find none, or to miss one that the user listed. */
  public int[] indicesIn(List<Channel> all) {
    int[] present = presentIn(all);
    if (present.length == 0) {
      throw UserError.of(
          "No channel belongs to the region "
              + name
              + (standard() ? " (" + String.join(", ", channels) + ")." : "."),
          "List some of: " + String.join(", ", Channel.names(all)) + ".");
    }
    return standard() ? present : ChannelNames.indicesOf(all, channels);
  }
}

package org.erplens.explain.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;

/** Regions that are one channel less another, such as PO7-PO8. */
public final class ChannelDifferences {
  private ChannelDifferences() {}

  /** The epochs with a further channel for each of these names that is such a difference. */
  public static Epochs added(Epochs epochs, List<String> names) {
    List<Channel> channels = new ArrayList<>(epochs.channels());
    List<int[]> pairs = new ArrayList<>();
    for (String name : names) {
      // Channels may have hyphens of their own, so each is tried as the minus.
      for (int at = name.indexOf('-');
          at >= 0 && Channel.names(channels).stream().noneMatch(name::equalsIgnoreCase);
          at = name.indexOf('-', at + 1)) {
        int one = ChannelNames.indexOf(epochs.channels(), name.substring(0, at).strip());
        int other = ChannelNames.indexOf(epochs.channels(), name.substring(at + 1).strip());
        if (one >= 0 && other >= 0) {
          pairs.add(new int[] {one, other});
          channels.add(new Channel(name, ChannelType.EEG, null, false));
        }
      }
    }
    if (pairs.isEmpty()) {
      return epochs;
    }
    int samples = epochs.time().samples();
    List<float[]> planes = new ArrayList<>();
    for (float[] plane : epochs.planes()) {
      float[] longer = Arrays.copyOf(plane, channels.size() * samples);
      for (int cell = 0; cell < pairs.size() * samples; cell++) {
        int[] pair = pairs.get(cell / samples);
        longer[plane.length + cell] =
            plane[pair[0] * samples + cell % samples] - plane[pair[1] * samples + cell % samples];
      }
      planes.add(longer);
    }
    return new Epochs(planes, epochs.time(), channels, epochs.table(), epochs.history());
  }
}

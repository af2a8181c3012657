package org.erplens.explain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.Trials;

/**
 * The channels over which a class's single trials are read.
 *
 * @param name for titles, such as "P3b region (P3, Pz, P4)"
 */
public record Site(String name, int[] channels) {
  private static final int MOST_CHANNELS = 6;
  private static final double LEAST_ALIKE = 0.7;

  /**
   * The channels that a choice stands for: {@code auto} takes those with the strongest attribution
   * at the main peak, {@code P3ab} the stronger of the regions P3a and P3b, and anything else is a
   * {@link Region}.
   */
  public static Site of(String choice, ClassMaps maps, Trials input, Progress progress) {
    List<Channel> channels = maps.axes().channels();
    if (isEitherP3(choice)) {
      double[] topography =
          Arrays.stream(maps.topography(maps.mainPeak()))
              .map(value -> maps.gradients() ? Math.abs(value) : value)
              .toArray();
      Optional<Region> stronger =
          Stream.of(Region.P3A, Region.P3B)
              .filter(region -> region.presentIn(channels).length > 0)
              .max(
                  Comparator.comparingDouble(
                      region ->
                          Arrays.stream(region.presentIn(channels))
                              .mapToDouble(channel -> topography[channel])
                              .average()
                              .orElseThrow()));
      if (stronger.isPresent()) {
        return of(stronger.get(), maps);
      }
      progress.warn(
          "No channel belongs to the P3a or P3b region, so trials are shown over the channels with the strongest attribution.");
    } else if (!isAutomatic(choice)) {
      return of(Region.parse(choice), maps);
    }
    int[] differing = maps.effectChannels(maps.mainPeak(), channels.size());
    int[] used =
        Arrays.stream(maps.strongestChannels(maps.mainPeak(), MOST_CHANNELS))
            .filter(channel -> Arrays.stream(differing).anyMatch(other -> other == channel))
            .toArray();
    int[] strong = used.length > 0 ? used : new int[] {differing[0]};
    // Channels of opposite polarity may matter alike, but their mean would show nothing.
    float[] mean =
        Objects.requireNonNullElseGet(maps.input(), () -> maps.attribution().in(input)).mean();
    double[] leader = Maps.course(input, mean, new int[] {strong[0]});
    int[] strongest =
        Arrays.stream(strong)
            .filter(
                channel ->
                    channel == strong[0]
                        || Maps.correlation(leader, Maps.course(input, mean, new int[] {channel}))
                            > LEAST_ALIKE)
            .toArray();
    return new Site(maps.names(strongest), strongest);
  }

  /** Refuses a choice that these channels cannot meet, before any long work. */
  public static void check(String choice, List<Channel> channels) {
    if (!isAutomatic(choice) && !isEitherP3(choice)) {
      Region.parse(choice).indicesIn(channels);
    }
  }

  private static boolean isAutomatic(String choice) {
    return choice.isBlank() || choice.strip().equalsIgnoreCase("auto");
  }

  private static boolean isEitherP3(String choice) {
    return choice.strip().equalsIgnoreCase("P3ab");
  }

  private static Site of(Region region, ClassMaps maps) {
    int[] channels = region.indicesIn(maps.axes().channels());
    return new Site(
        region.standard()
            ? region.name() + " region (" + maps.names(channels) + ")"
            : maps.names(channels),
        channels);
  }
}

package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.signal.Channels;
import org.erplens.stats.Indices;

/**
 * The channels of a cap by where they lie from the eyes, as numbers into {@code all}.
 *
 * @param above the stand-ins for a vertical EOG: Fp1, Fpz and Fp2, or else AF7 and AF8
 * @param away the EEG channels that are not next to the eyes, or whose place is unknown
 * @param front those of them in the frontal row, from F7 to F8
 * @param forehead the middle of that row
 * @param vertex the middle of the central row
 * @param pairs left and right; first the stand-in for a horizontal EOG, such as F7 and F8, then the
 *     other pairs from the forehead to the central row. Empty without the first.
 */
record EyeChannels(
    List<Channel> all,
    int[] eog,
    int[] above,
    int[] away,
    int[] front,
    int[] forehead,
    int[] vertex,
    List<int[]> pairs) {
  private static final Position FPZ = new Position(0, 1, 0);
  private static final Position RIGHT_TEMPLE = Position.towards(0.81, 0.59, 0);
  private static final Pattern HORIZONTAL =
      Pattern.compile("(?i).*(heo|eog.?h|h.eog|horiz|lo[12]).*");

  private static final Pattern VERTICAL =
      Pattern.compile("(?i).*(veo|eog.?v|v.eog|vert|[is]o[12]).*");

  static EyeChannels of(List<Channel> all) {
    // Files differ in how far down the head they put the lowest ring, so names count first.
    List<Optional<Position>> named =
        Montage.positions(all.stream().map(channel -> channel.withPosition(null)).toList());
    List<Optional<Position>> places =
        IntStream.range(0, all.size())
            .mapToObj(at -> named.get(at).or(() -> Optional.ofNullable(all.get(at).position())))
            .toList();
    Function<Predicate<Position>, int[]> where =
        test ->
            Arrays.stream(Channels.eeg(all))
                .filter(at -> places.get(at).filter(test).isPresent())
                .toArray();
    int[] near = where.apply(place -> degrees(place, FPZ) <= 40);
    int[] nearest = where.apply(place -> degrees(place, FPZ) <= 25 && place.z() < 0.25);
    int[] above =
        nearest.length > 0
            ? nearest
            : where.apply(place -> degrees(place, FPZ) <= 40 && place.z() < 0.25);
    Predicate<Position> frontal = place -> degrees(place, FPZ) > 40 && degrees(place, FPZ) <= 62;
    List<int[]> pairs = new ArrayList<>();
    for (int right : where.apply(place -> place.x() > 0.2 && place.y() > -0.1)) {
      Position own = places.get(right).orElseThrow();
      Position mirrored = new Position(-own.x(), own.y(), own.z());
      Arrays.stream(where.apply(place -> degrees(place, mirrored) < 8))
          .findFirst()
          .ifPresent(left -> pairs.add(new int[] {left, right}));
    }
    ToDoubleFunction<int[]> fromTemple =
        pair -> degrees(places.get(pair[1]).orElseThrow(), RIGHT_TEMPLE);
    pairs.sort(Comparator.comparingDouble(fromTemple));
    boolean temples = !pairs.isEmpty() && fromTemple.applyAsDouble(pairs.get(0)) <= 24;
    return new EyeChannels(
        all,
        Channels.where(all, channel -> channel.type() == ChannelType.EOG),
        above,
        Indices.without(Channels.eeg(all), near),
        where.apply(frontal),
        where.apply(frontal.and(place -> Math.abs(place.x()) < 0.6)),
        where.apply(
            place -> Math.abs(place.y()) < 0.25 && Math.abs(place.x()) < 0.75 && place.z() > 0),
        temples
            // Pairs that are as near to an eye may show its movement as strongly.
            ? Stream.concat(
                    Stream.of(pairs.get(0)),
                    pairs.stream()
                        .skip(1)
                        .filter(pair -> !isBesideEye(places.get(pair[1]).orElseThrow())))
                .toList()
            : List.of());
  }

  /** Whether an EOG channel's name says that it shows horizontal movements. */
  boolean isHorizontal(int channel) {
    return HORIZONTAL.matcher(all.get(channel).name()).matches();
  }

  boolean isVertical(int channel) {
    return VERTICAL.matcher(all.get(channel).name()).matches();
  }

  private static boolean isBesideEye(Position place) {
    return place.z() < 0.15 && place.y() > 0.25;
  }

  private static double degrees(Position one, Position other) {
    return Math.toDegrees(Math.acos(one.cosine(other)));
  }
}

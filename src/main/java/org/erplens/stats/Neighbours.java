package org.erplens.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Position;

/** Which rows of a map touch, as cluster tests need to know. */
public final class Neighbours {
  /** Channels touch when they are at most this many typical electrode spacings apart. */
  private static final double REACH = 1.5;

  private Neighbours() {}

  /** Each row touches the one before and the one after, as times and frequencies do. */
  public static List<int[]> inLine(int rows) {
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                IntStream.of(row - 1, row + 1).filter(next -> next >= 0 && next < rows).toArray())
        .toList();
  }

  /** For each channel, those that lie beside it. If none has a position, all do. */
  public static List<int[]> onScalp(List<Optional<Position>> places) {
    int count = places.size();
    double[][] angles = new double[count][count];
    for (int one = 0; one < count; one++) {
      for (int other = 0; other < count; other++) {
        angles[one][other] =
            one == other || places.get(one).isEmpty() || places.get(other).isEmpty()
                ? Double.POSITIVE_INFINITY
                : Math.acos(places.get(one).get().cosine(places.get(other).get()));
      }
    }
    double[] nearest =
        Arrays.stream(angles)
            .mapToDouble(row -> Arrays.stream(row).min().orElseThrow())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // With no positions any channel may lie beside any other; the level holds whatever is assumed.
    double reach =
        nearest.length == 0 ? Double.POSITIVE_INFINITY : REACH * nearest[nearest.length / 2];
    return Arrays.stream(angles)
        .map(row -> IntStream.range(0, count).filter(other -> row[other] <= reach).toArray())
        .toList();
  }
}

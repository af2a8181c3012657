package org.erplens.io.array;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** Which axis of an array is which. */
final class Axes {
  private static final List<String> NAMES = List.of("trials", "channels", "frequencies", "samples");
  private static final int MOST_USUAL_CHANNELS = 300;

  private Axes() {}

  /**
   * The array's axes in our order: trials, channels, frequencies and samples, as far as it has
   * them.
   *
   * @param channels how many the file names, or 0
   * @param trials how many the file labels, or 0
   */
  static int[] order(Variable array, String given, int channels, long trials, boolean matlab) {
    int[] shape = array.shape();
    if (shape.length < 1 || shape.length > 4) {
      throw UserError.of(
          "The array "
              + array.describe()
              + " has "
              + shape.length
              + " axes, and EEG has one to four.",
          "Name another array with --signal.");
    } else if (!given.isEmpty()) {
      return parse(given, array);
    } else if (shape.length == 2) {
      boolean named = (shape[0] == channels) != (shape[1] == channels);
      return (named ? shape[0] == channels : shape[0] <= shape[1])
          ? new int[] {0, 1}
          : new int[] {1, 0};
    } else if (shape.length != 3) {
      return IntStream.range(0, shape.length).toArray();
    }
    // Python's tools put the trials first, and MATLAB's last.
    int[][] orders =
        matlab
            ? new int[][] {{2, 0, 1}, {2, 1, 0}, {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}}
            : new int[][] {{0, 1, 2}, {0, 2, 1}, {2, 0, 1}, {2, 1, 0}, {1, 0, 2}, {1, 2, 0}};
    return Arrays.stream(orders)
        .min(
            Comparator.comparing((int[] order) -> shape[order[0]] != trials)
                .thenComparing(order -> shape[order[1]] != channels)
                .thenComparing(order -> !plausible(shape[order[1]], shape[order[2]], matlab)))
        .orElseThrow();
  }

  /** The axes as the option spells them, in stored order. */
  static String describe(int[] order) {
    String[] stored = new String[order.length];
    for (int place = 0; place < order.length; place++) {
      stored[order[place]] = names(order.length).get(place);
    }
    return String.join(",", stored);
  }

  private static boolean plausible(int channels, int samples, boolean matlab) {
    return channels <= samples
        || (!matlab && channels <= MOST_USUAL_CHANNELS && channels <= 4L * samples);
  }

  private static int[] parse(String given, Variable array) {
    List<String> wanted = names(array.shape().length);
    List<String> stored =
        Text.split(Text.lower(given).replace("time", "samples").replace("epochs", "trials"), ',');
    if (stored.size() != wanted.size() || !stored.containsAll(wanted)) {
      throw UserError.of(
          "'" + given + "' does not fit the array " + array.describe() + ".",
          "Give --axes the words " + String.join(",", wanted) + " in the order of its axes.");
    }
    return wanted.stream().mapToInt(stored::indexOf).toArray();
  }

  private static List<String> names(int count) {
    return switch (count) {
      case 1 -> List.of("samples");
      case 2 -> List.of("channels", "samples");
      case 3 -> List.of("trials", "channels", "samples");
      default -> NAMES;
    };
  }
}

package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaning;
import org.erplens.util.Text;

/** Replaces pairs of eye electrodes by their differences. */
final class BipolarEog {
  private static final Pattern ABOVE = Pattern.compile("up|top|above|sup");
  private static final Pattern BELOW = Pattern.compile("low|down|bot|below|inf");
  private static final Pattern LEFT = Pattern.compile("left|^l[ _-]?h?eog|eog[ _-]?l$");
  private static final Pattern RIGHT = Pattern.compile("right|^r[ _-]?h?eog|eog[ _-]?r$");

  private record Pair(int plus, int minus, String name) {}

  private BipolarEog() {}

  static Optional<Mixing> of(List<Channel> channels, List<String> asked, Progress progress) {
    List<Pair> pairs =
        asked.equals(Cleaning.AUTOMATIC_PAIRS)
            ? guess(channels)
            : asked.stream().map(text -> parse(channels, text)).toList();
    if (pairs.isEmpty()) {
      progress.warn(
          "No bipolar EOG was derived: no two EOG channels are named as upper and lower, or left and right.");
      return Optional.empty();
    }
    double[][] identity = Mixing.identity(channels).weights();
    List<Channel> result = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    for (int index = 0; index < channels.size(); index++) {
      int channel = index;
      // A scalp electrode such as Fp1 may serve in a pair, and stays EEG.
      boolean scalp =
          channels.get(channel).type() == ChannelType.EEG
              && Montage.standard(channels.get(channel).name()).isPresent();
      if (scalp
          || pairs.stream().noneMatch(pair -> pair.plus() == channel || pair.minus() == channel)) {
        result.add(channels.get(channel));
        weights.add(identity[channel]);
      }
    }
    for (Pair pair : pairs) {
      double[] difference = identity[pair.plus()].clone();
      difference[pair.minus()] -= 1;
      result.add(new Channel(pair.name(), ChannelType.EOG, null, false));
      weights.add(difference);
    }
    return Optional.of(new Mixing(result, weights.toArray(double[][]::new)));
  }

  private static List<Pair> guess(List<Channel> channels) {
    List<Pair> pairs = new ArrayList<>();
    int[] eyes = Channels.where(channels, channel -> channel.type() == ChannelType.EOG);
    int above = first(channels, Arrays.stream(eyes), ABOVE);
    int below = first(channels, Arrays.stream(eyes), BELOW);
    if (above >= 0 && below >= 0 && above != below) {
      pairs.add(new Pair(above, below, "VEOG"));
    }
    int[] others = Arrays.stream(eyes).filter(eye -> eye != above && eye != below).toArray();
    int left = first(channels, Arrays.stream(others), LEFT);
    int right = first(channels, Arrays.stream(others), RIGHT);
    if (left >= 0 && right >= 0 && left != right) {
      pairs.add(new Pair(left, right, "HEOG"));
    }
    return pairs;
  }

  private static int first(List<Channel> channels, IntStream among, Pattern name) {
    return among
        .filter(index -> name.matcher(Text.lower(channels.get(index).name())).find())
        .findFirst()
        .orElse(-1);
  }

  /** The names may hold dashes themselves, so every dash is tried. */
  private static Pair parse(List<Channel> channels, String text) {
    for (int dash = text.indexOf('-'); dash >= 0; dash = text.indexOf('-', dash + 1)) {
      int plus = ChannelNames.indexOf(channels, text.substring(0, dash));
      int minus = ChannelNames.indexOf(channels, text.substring(dash + 1));
      if (plus >= 0 && minus >= 0 && plus != minus) {
        return new Pair(plus, minus, "EOG " + text);
      }
    }
    throw UserError.of(
        "'" + text + "' is not a pair of channels for --bipolar-eog.",
        "Join two of these with a dash: " + String.join(", ", Channel.names(channels)) + ".");
  }
}

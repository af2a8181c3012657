package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Position;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Channel types and positions as files state them. */
public final class Sensors {
  private static final int FEWEST_TO_FIT = 8;

  private Sensors() {}

  /**
   * The type that a word of BIDS, EEGLAB, MNE or XDF stands for; none for a word that says nothing.
   */
  public static Optional<ChannelType> type(String word) {
    return switch (Text.lower(word.strip())) {
      case "", "n/a", "unknown" -> Optional.empty();
      case "eeg", "ecog", "seeg", "dbs" -> Optional.of(ChannelType.EEG);
      case "eog", "heog", "veog" -> Optional.of(ChannelType.EOG);
      case "ecg", "ekg" -> Optional.of(ChannelType.ECG);
      case "emg" -> Optional.of(ChannelType.EMG);
      case "trigger", "trig", "stim", "marker", "markers", "status" ->
          Optional.of(ChannelType.TRIGGER);
      default -> Optional.of(ChannelType.MISC);
    };
  }

  /**
   * A channel whose type a file states. Many programs call every channel EEG, so a name that
   * plainly says otherwise, such as VEOG or Status, wins over that. Only BioSemi's EXG may be
   * anything.
   */
  public static Channel channel(String name, String typeWord) {
    Channel named = Channel.named(name);
    return type(typeWord)
        .filter(
            type ->
                type != ChannelType.EEG
                    || (named.type() == ChannelType.MISC && Text.lower(name).startsWith("exg")))
        .map(named::withType)
        .orElse(named);
  }

  /** The direction of a point (right, front, up), or null where zeros or NaN stand for none. */
  public static @Nullable Position position(double x, double y, double z) {
    double squared = x * x + y * y + z * z;
    if (!(squared > 0 && Double.isFinite(squared))) {
      return null;
    }
    // Scaling a direction again would change its last digits.
    return Math.abs(squared - 1) < 1e-12 ? new Position(x, y, z) : Position.towards(x, y, z);
  }

  /** The point of EEGLAB's flat map: degrees from the nose to the right, and 0.5 at the ears. */
  public static double[] fromPolar(double degrees, double radius) {
    double fromTop = radius * Math.PI;
    double around = Math.toRadians(degrees);
    return new double[] {
      Math.sin(fromTop) * Math.sin(around), Math.sin(fromTop) * Math.cos(around), Math.cos(fromTop)
    };
  }

  /**
   * The channels at their points (right, front, up), in any unit. A digitizer's origin lies between
   * the ears, well below the centre of the scalp, so directions are taken from the best sphere.
   */
  public static List<Channel> placed(List<Channel> channels, List<double[]> points) {
    List<Integer> known =
        IntStream.range(0, channels.size())
            .filter(i -> position(points.get(i)[0], points.get(i)[1], points.get(i)[2]) != null)
            .boxed()
            .toList();
    double[] centre =
        centre(
            known.stream()
                .filter(i -> channels.get(i).type() == ChannelType.EEG)
                .map(points::get)
                .toList());
    List<Channel> placed = new ArrayList<>(channels);
    for (int i : known) {
      double[] point = points.get(i);
      placed.set(
          i,
          channels
              .get(i)
              .withPosition(
                  position(point[0] - centre[0], point[1] - centre[1], point[2] - centre[2])));
    }
    return placed;
  }

  private static double[] centre(List<double[]> points) {
    if (points.size() < FEWEST_TO_FIT) {
      return new double[3];
    }
    // |p|² = 2 p·c + (r² - |c|²) is linear in the centre c and in the last term.
    DMatrixRMaj terms =
        new DMatrixRMaj(
            points.stream()
                .map(p -> new double[] {2 * p[0], 2 * p[1], 2 * p[2], 1})
                .toArray(double[][]::new));
    double[] squares =
        points.stream().mapToDouble(p -> p[0] * p[0] + p[1] * p[1] + p[2] * p[2]).toArray();
    DMatrixRMaj solution = new DMatrixRMaj(4, 1);
    boolean solved = CommonOps_DDRM.solve(terms, new DMatrixRMaj(squares), solution);
    double[] centre = Arrays.copyOf(solution.getData(), 3);
    double offset = Arrays.stream(centre).map(value -> value * value).sum();
    // Points in one plane or patch fix no sphere, and the fit then lands outside the head.
    return solved && offset < 0.5 * Arrays.stream(squares).average().orElse(0)
        ? centre
        : new double[3];
  }
}

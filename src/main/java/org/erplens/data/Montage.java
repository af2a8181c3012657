package org.erplens.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.erplens.util.Text;

/**
 * Electrode positions of the 10-20, 10-10 and 10-05 systems, computed on a sphere whose equator
 * runs through Fpz, T8, Oz and T7.
 *
 * <p>The midline and the equator are divided in steps of 5%. Each row of electrodes lies on the
 * circle through its midline point and its two points on the equator, and divides it evenly.
 */
public final class Montage {
  private static final List<String> ROWS =
      List.of("N NFp Fp AFp AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".split(" "));
  private static final double POLAR_STEP_DEGREES = 11.25;
  private static final double AZIMUTH_STEP_DEGREES = 9;
  private static final Map<String, Position> POSITIONS = compute();
  private static final Map<String, String> CAPS =
      Map.of(
          "8",
          "Fz C3 Cz C4 Pz PO7 Oz PO8",
          "10-20",
          "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2",
          "32",
          "Fp1 Fp2 AF3 AF4 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz C4 T8 CP5 CP1 CP2 CP6"
              + " P7 P3 Pz P4 P8 PO3 PO4 O1 Oz O2",
          "10-10",
          "Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F7 F5 F3 F1 Fz F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCz FC2 FC4"
              + " FC6 FT8 T7 C5 C3 C1 Cz C2 C4 C6 T8 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 P9 P7 P5"
              + " P3 P1 Pz P2 P4 P6 P8 P10 PO7 PO3 POz PO4 PO8 O1 Oz O2 Iz");

  private Montage() {}

  /** The channel's own position, else the standard one of an EEG channel of that name. */
  public static Optional<Position> position(Channel channel) {
    if (channel.position() != null || channel.type() != ChannelType.EEG) {
      return Optional.ofNullable(channel.position());
    }
    return standard(channel.name());
  }

  /**
   * The positions of a whole cap. Unlike {@link #position}, this notices caps that are numbered A1,
   * A2, ..., B1, ..., whose C3 is not that of the 10-20 system.
   */
  public static List<Optional<Position>> positions(List<Channel> channels) {
    boolean lettered =
        ChannelNames.indexOf(channels, "A3") >= 0 && ChannelNames.indexOf(channels, "A4") >= 0;
    return channels.stream()
        .map(channel -> lettered ? Optional.ofNullable(channel.position()) : position(channel))
        .toList();
  }

  /** The standard position of a name in any of its spellings. */
  public static Optional<Position> standard(String name) {
    return Optional.ofNullable(POSITIONS.get(ChannelNames.canonical(name)));
  }

  /** The channels of the cap 8, 10-20 (19 channels), 32 or 10-10 (64), or of a list of names. */
  public static List<String> cap(String capOrNames) {
    String names = CAPS.get(capOrNames.strip());
    return names == null ? Text.split(capOrNames, ',') : Text.split(names, ' ');
  }

  static Set<String> names() {
    return POSITIONS.keySet();
  }

  private static Map<String, Position> compute() {
    Map<String, Position> all = new HashMap<>();
    for (int row = 0; row < ROWS.size(); row++) {
      String name = ROWS.get(row);
      double polar = (10 - row) * POLAR_STEP_DEGREES;
      Position middle = at(polar, 0);
      all.put(name + "z", middle);
      if (Math.abs(polar) >= 90) {
        addPair(all, name, 1, true, at(polar, Math.copySign(AZIMUTH_STEP_DEGREES, polar)));
        addPair(all, name, 1, false, at(polar, Math.copySign(2 * AZIMUTH_STEP_DEGREES, polar)));
        continue;
      }
      double azimuth = row * AZIMUTH_STEP_DEGREES;
      for (int step = 1; step <= 10; step++) {
        Position right =
            step < 8
                ? along(middle, at(90, azimuth), step / 8.0)
                : at(90 + (step - 8) * POLAR_STEP_DEGREES, azimuth);
        boolean half = step % 2 == 1;
        addPair(all, step < 7 ? name : name.replace('C', 'T'), half ? step : step - 1, half, right);
      }
    }
    // The ear lobes and mastoids are outside the system; these are their usual places.
    addPair(all, "A", 1, false, at(125, 90));
    addPair(all, "M", 1, false, at(122, 108));
    return Map.copyOf(all);
  }

  private static void addPair(
      Map<String, Position> all, String row, int leftNumber, boolean half, Position right) {
    String suffix = half ? "h" : "";
    all.put(row + leftNumber + suffix, new Position(-right.x(), right.y(), right.z()));
    all.put(row + (leftNumber + 1) + suffix, right);
  }

  /** Polar angle from the vertex; azimuth from the nose towards the right ear. */
  private static Position at(double polarDegrees, double azimuthDegrees) {
    double polar = Math.toRadians(polarDegrees);
    double azimuth = Math.toRadians(azimuthDegrees);
    return new Position(
        Math.sin(polar) * Math.sin(azimuth), Math.sin(polar) * Math.cos(azimuth), Math.cos(polar));
  }

  /** A share of the way from the midline to the side, on the circle that is mirrored in x. */
  private static Position along(Position middle, Position side, double share) {
    double towardY = side.y() - middle.y();
    double towardZ = side.z() - middle.z();
    double sag = Math.hypot(towardY, towardZ);
    double radius = (side.x() * side.x() + sag * sag) / (2 * sag);
    double angle = share * Math.atan2(side.x(), radius - sag);
    double depth = radius * (1 - Math.cos(angle)) / sag;
    return Position.towards(
        radius * Math.sin(angle), middle.y() + depth * towardY, middle.z() + depth * towardZ);
  }
}

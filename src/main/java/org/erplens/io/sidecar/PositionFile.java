package org.erplens.io.sidecar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.TextFile;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/**
 * Electrode positions from EEGLAB's .loc and .ced, ASA's .elc, EGI's and BESA's .sfp, or BIDS's
 * .tsv.
 */
public final class PositionFile {
  private static final Pattern LANDMARK = Pattern.compile("(?i)fid.*|nz|nas(ion)?|[lr]pa");

  private PositionFile() {}

  /** The electrodes in the file's order, without anatomical landmarks. */
  public static List<Channel> read(Path file) {
    return read(file, false);
  }

  /**
   * As {@link #read(Path)}.
   *
   * @param xToNose whether the x axis is said to point to the nose; standard names overrule this
   */
  public static List<Channel> read(Path file, boolean xToNose) {
    List<String> names = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    BiConsumer<String, double[]> electrodes =
        (name, point) -> {
          if (!LANDMARK.matcher(name).matches()) {
            names.add(name);
            points.add(point);
            Limits.channels(names.size());
          }
        };
    try {
      if (FileNames.endsWith(file, List.of(".tsv", ".csv"))) {
        readTable(file, electrodes);
      } else if (FileNames.endsWith(file, List.of(".ced"))) {
        readEeglab(file, electrodes);
      } else if (FileNames.endsWith(file, List.of(".elc"))) {
        readAsa(rows(file), electrodes);
      } else {
        readRows(rows(file), electrodes);
      }
      if (names.isEmpty() && !FileNames.endsWith(file, List.of(".tsv"))) {
        throw UserError.of(
            "It holds no electrode positions.",
            "Give a .loc, .ced, .elc, .sfp or BIDS electrodes.tsv file.");
      }
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
    return Sensors.placed(
        names.stream().map(Channel::named).toList(), oriented(names, points, xToNose));
  }

  /** The channels with the positions of their namesakes among the electrodes. */
  public static List<Channel> assign(List<Channel> electrodes, List<Channel> channels) {
    Map<String, Position> byName = new HashMap<>();
    for (Channel electrode : electrodes) {
      if (electrode.position() != null) {
        byName.putIfAbsent(key(electrode), electrode.position());
      }
    }
    return channels.stream()
        .map(
            channel ->
                Optional.ofNullable(byName.get(key(channel)))
                    .map(channel::withPosition)
                    .orElse(channel))
        .toList();
  }

  private static String key(Channel channel) {
    return Text.lower(ChannelNames.canonical(channel.name()));
  }

  private static void readTable(Path file, BiConsumer<String, double[]> electrodes) {
    TextTable table = TextTable.read(file, "name", "labels?");
    List<String> names = table.column("name", "labels?");
    if (Stream.of("x", "y", "z").anyMatch(axis -> table.indexOf(axis) < 0)) {
      throw UserError.of("It lacks one of the columns x, y and z.", "Add it, or remove the file.");
    }
    double[][] axes =
        Stream.of("x", "y", "z")
            .map(axis -> table.numbers(table.indexOf(axis)))
            .toArray(double[][]::new);
    for (int row = 0; row < names.size(); row++) {
      electrodes.accept(names.get(row), new double[] {axes[0][row], axes[1][row], axes[2][row]});
    }
  }

  /** The table of EEGLAB's channel editor, whose X points to the nose and Y to the left. */
  private static void readEeglab(Path file, BiConsumer<String, double[]> electrodes) {
    TextTable table = TextTable.read(file, "labels");
    double[] none = new double[table.rows().size()];
    Arrays.fill(none, Double.NaN);
    double[][] columns =
        Stream.of("x", "y", "z", "theta", "radius")
            .map(name -> table.indexOf(name) < 0 ? none : table.numbers(table.indexOf(name)))
            .toArray(double[][]::new);
    List<String> names = table.column("labels");
    List<String> types = table.column("type");
    for (int row = 0; row < names.size(); row++) {
      if (!types.get(row).equalsIgnoreCase("FID")) {
        electrodes.accept(
            names.get(row),
            Double.isNaN(columns[0][row])
                ? Sensors.fromPolar(columns[3][row], columns[4][row])
                : new double[] {0 - columns[1][row], columns[0][row], columns[2][row]});
      }
    }
  }

  /** Rows of number, angle, radius and name, or of name, x, y and z. */
  private static void readRows(List<List<String>> rows, BiConsumer<String, double[]> electrodes) {
    List<List<String>> full =
        rows.stream()
            .filter(
                row -> row.size() >= 4 && !Double.isNaN(number(row.get(1)) + number(row.get(2))))
            .toList();
    boolean polar =
        full.stream().allMatch(row -> number(row.get(0)) >= 0 && Math.abs(number(row.get(2))) <= 1)
            && full.stream()
                .anyMatch(
                    row -> Double.isNaN(number(row.get(3))) || Math.abs(number(row.get(1))) > 15);
    int first = full.isEmpty() ? rows.size() : rows.indexOf(full.get(0));
    for (List<String> row : rows.subList(first, rows.size())) {
      if (row.size() < 4
          || Double.isNaN(
              number(row.get(1)) + number(row.get(2)) + (polar ? 0 : number(row.get(3))))) {
        throw UserError.of(
            "The line " + Faults.quote(String.join(" ", row)) + " is no electrode position.",
            "Correct or remove it.");
      } else if (polar) {
        // Names are padded with dots.
        electrodes.accept(
            String.join(" ", row.subList(3, row.size())).replaceAll("\\.+$", ""),
            Sensors.fromPolar(number(row.get(1)), number(row.get(2))));
      } else {
        electrodes.accept(row.get(0), point(row.subList(1, 4)));
      }
    }
  }

  private static void readAsa(List<List<String>> rows, BiConsumer<String, double[]> electrodes) {
    List<double[]> points = new ArrayList<>();
    List<String> names = new ArrayList<>();
    String section = "";
    for (List<String> row : rows) {
      String first = Text.lower(row.get(0));
      if (first.matches(
          "positions.*|labels|number.*|unit.*|polygons|headshape.*|type.*|referencelabel")) {
        section = first;
      } else if (section.equals("positions") && row.size() >= 3) {
        points.add(point(row.subList(row.size() - 3, row.size())));
      } else if (section.equals("labels")) {
        names.addAll(row);
      }
    }
    if (names.size() != points.size()
        || points.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      throw Faults.damaged(
          "its " + Text.count(names.size(), "label") + " do not each have a position");
    }
    IntStream.range(0, names.size())
        .forEach(index -> electrodes.accept(names.get(index), points.get(index)));
  }

  /**
   * Turns the points so that x is right and y is front. Files disagree on this, and misstate it.
   */
  private static List<double[]> oriented(
      List<String> names, List<double[]> points, boolean xToNose) {
    double[] agreement = new double[4];
    int known = 0;
    for (int index = 0; index < names.size(); index++) {
      Position expected = Montage.position(Channel.named(names.get(index))).orElse(null);
      double[] point = points.get(index);
      if (expected != null && Sensors.position(point[0], point[1], point[2]) != null) {
        known++;
        for (int quarters = 0; quarters < 4; quarters++) {
          double[] turned = turned(point, quarters);
          agreement[quarters] += expected.cosine(Position.towards(turned[0], turned[1], turned[2]));
        }
      }
    }
    int best =
        IntStream.range(0, 4)
            .boxed()
            .max(Comparator.comparingDouble(quarters -> agreement[quarters]))
            .orElseThrow();
    // BioSemi's A1, C3 and the like are no 10-20 names, and agree with no turn.
    int quarters =
        known >= 3 && 2 * known > names.size() && agreement[best] > 0.8 * known
            ? best
            : xToNose ? 1 : 0;
    return points.stream().map(point -> turned(point, quarters)).toList();
  }

  private static double[] turned(double[] point, int quarters) {
    return quarters == 0
        ? point
        : turned(new double[] {0 - point[1], point[0], point[2]}, quarters - 1);
  }

  private static List<List<String>> rows(Path file) throws IOException {
    return TextFile.lines(file).stream()
        .map(
            line ->
                line.replaceAll("[\\s;:\"\\u00a0\\x1a]+|,(?=\\s)|(?<=[^\\d]),|,(?=[^\\d])", " "))
        .map(
            line ->
                Text.split(
                    line.contains(".") && line.matches(".*\\d\\.\\d.*")
                        ? line.replace(',', ' ')
                        : line,
                    ' '))
        .filter(row -> !row.isEmpty() && !row.get(0).matches("(#|%|//).*"))
        .toList();
  }

  private static double[] point(List<String> cells) {
    return cells.stream().mapToDouble(PositionFile::number).toArray();
  }

  private static double number(String cell) {
    return Text.parse(cell.replace(',', '.').replace('\u2212', '-'));
  }
}

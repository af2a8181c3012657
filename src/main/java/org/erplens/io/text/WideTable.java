package org.erplens.io.text;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/**
 * A table with a row for each channel, as EEGLAB exports it, or for each channel of each trial. It
 * is turned into one with a row for each sample.
 */
final class WideTable {
  private static final int FEWEST_SAMPLES = 50;
  private static final String CHANNEL =
      "(?i)ch(an(nel)?)?s?([ _]?names?)?|electrodes?|sensors?|names?";
  private static final String SAMPLE_HEADING =
      "(?i)(?:t|s|v|x|sample|time)?[ _]?(-?\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)(?: ?m?s)?";

  private final Dialect dialect;
  private final List<String> comments = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  private WideTable(Dialect dialect) {
    this.dialect = dialect;
  }

  static boolean isIn(Path file) throws IOException {
    return recognized(file, "").isPresent();
  }

  /**
   * An empty table, if the file has more numbers in a row than it has rows, or --axes says that the
   * channels come first.
   */
  private static Optional<WideTable> recognized(Path file, String axes) throws IOException {
    List<String> start =
        TextFile.start(file, 1 << 16)
            .lines()
            .filter(line -> !line.isBlank() && !Outline.isComment(line))
            .limit(3)
            .toList();
    if (start.isEmpty() || Text.lower(axes).matches("\\s*(samples|time).*")) {
      return Optional.empty();
    }
    String probe = start.get(start.size() > 2 ? 1 : 0);
    char separator =
        "\t;, "
            .chars()
            .mapToObj(next -> (char) next)
            .filter(
                next ->
                    probe.chars().filter(own -> own == next).count()
                        >= (axes.isEmpty() ? FEWEST_SAMPLES : 2))
            .findFirst()
            .orElse('\0');
    if (separator == 0) {
      return Optional.empty();
    }
    WideTable table = new WideTable(new Dialect(separator));
    List<String> first = table.cells(start.get(0));
    return axes.isEmpty() && !table.isWide(file, first) ? Optional.empty() : Optional.of(table);
  }

  /** The table, if the file is one. */
  static Optional<WideTable> of(Path file, String axes) throws IOException {
    WideTable table = recognized(file, axes).orElse(null);
    if (table == null) {
      return Optional.empty();
    }
    // Each cell becomes a string of its own.
    Limits.checkMemory(12.0 * Files.size(file));
    try (BufferedReader text = TextFile.open(file)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        List<String> cells = table.cells(line);
        if (Outline.isComment(line) || (table.rows.isEmpty() && cells.size() < 3)) {
          table.comments.add("# " + line);
        } else if (!cells.isEmpty()) {
          table.rows.add(cells);
        }
      }
    }
    return table.rows.isEmpty() ? Optional.empty() : Optional.of(table);
  }

  /** Writes the table with a row for each sample. */
  void turn(Path target, Progress progress) throws IOException {
    List<String> top = rows.get(0);
    int lead = leading(rows.get(rows.size() - 1), top);
    boolean headed = isHeading(top, lead);
    List<List<String>> body = rows.subList(headed ? 1 : 0, rows.size());
    int width = body.isEmpty() ? 0 : body.get(0).size();
    if (width <= lead || rows.stream().anyMatch(row -> row.size() != width)) {
      throw UserError.of(
          "It has a row for each channel, but the rows differ in length.",
          "Export it again, with as many samples in each row.");
    }
    int named =
        IntStream.range(0, lead)
            .filter(column -> headed && top.get(column).matches(CHANNEL))
            .findFirst()
            .orElse(lead - 1);
    List<String> names =
        named < 0 ? List.of() : body.stream().map(row -> row.get(named)).distinct().toList();
    int channels = Limits.channels(named < 0 ? body.size() : names.size());
    if (body.size() % channels != 0
        || IntStream.range(0, named < 0 ? 0 : body.size())
            .anyMatch(row -> !body.get(row).get(named).equals(names.get(row % channels)))) {
      throw UserError.of(
          "Its rows seem to be trials, but do not list the same channels for each.",
          "Save trials by channels by samples as .npz, or give each row the name of its channel.");
    }
    boolean trials = body.size() > channels;
    if (!trials && named >= 0 && Outline.namesTotal(names.get(channels - 1))) {
      throw Outline.endsInTotal(names.get(channels - 1));
    }
    int[] described =
        IntStream.range(0, trials && headed ? lead : 0).filter(column -> column != named).toArray();
    progress.note("The table has a row for each channel; --axes samples,channels overrides that.");
    try (BufferedWriter out = Files.newBufferedWriter(target)) {
      out.write(String.join("\n", comments) + "\n");
      boolean timed =
          (headed || trials) && names.stream().noneMatch(name -> name.matches("(?i)time.*"));
      if (named >= 0 || timed) {
        write(
            out,
            Stream.of(
                timed
                    ? Stream.of(lead > 0 && top.get(0).matches("(?i)time.*") ? top.get(0) : "time")
                    : Stream.<String>of(),
                Arrays.stream(described).mapToObj(top::get),
                named < 0 ? Channel.names(Channel.numbered(channels)).stream() : names.stream()));
      }
      for (int from = 0; from < body.size(); from += channels) {
        List<List<String>> trial = body.subList(from, from + channels);
        for (int column = lead; column < width; column++) {
          progress.checkCancelled();
          int at = column;
          write(
              out,
              Stream.of(
                  timed
                      ? Stream.of(
                          headed
                              ? top.get(at).replaceFirst(SAMPLE_HEADING, "$1")
                              : String.valueOf(at - lead))
                      : Stream.<String>of(),
                  Arrays.stream(described).mapToObj(trial.get(0)::get),
                  trial.stream().map(row -> row.get(at))));
        }
      }
    }
  }

  /**
   * A recording of many channels and few samples has their names on top, and a wide table never
   * has.
   */
  private boolean isWide(Path file, List<String> first) throws IOException {
    if (first.size() >= FEWEST_SAMPLES
        && first.stream()
                .filter(cell -> cell.matches(SAMPLE_HEADING) || Decimals.isNumber(cell))
                .count()
            < 0.8 * first.size()) {
      return false;
    }
    try (BufferedReader text = TextFile.open(file)) {
      long rowCount = 0;
      int width = 0;
      for (String line = text.readLine();
          line != null && rowCount <= Math.max(3, width);
          line = text.readLine()) {
        rowCount += line.isBlank() || Outline.isComment(line) ? 0 : 1;
        width = rowCount <= 3 ? Math.max(width, cells(line).size()) : width;
      }
      return rowCount < width || first.stream().limit(8).anyMatch(cell -> cell.matches(CHANNEL));
    }
  }

  /** The count of cells that describe a row, before its samples. */
  private static int leading(List<String> row, List<String> top) {
    int lead = 0;
    for (int column = 0; column < Math.min(16, Math.min(row.size(), top.size()) - 1); column++) {
      boolean describes =
          !Decimals.isNumber(row.get(column))
              || !(top.get(column).matches(SAMPLE_HEADING) || Decimals.isNumber(top.get(column)));
      lead = describes ? column + 1 : lead;
    }
    return lead;
  }

  /** Whether the first row holds times or the numbers of the samples. */
  private boolean isHeading(List<String> top, int lead) {
    double[] times =
        top.stream()
            .skip(lead)
            .mapToDouble(
                cell -> Text.parse(cell.replaceFirst(SAMPLE_HEADING, "$1").replace(',', '.')))
            .toArray();
    return (lead > 0 && top.get(0).matches("(?i)time.*"))
        || (rows.size() > 1
            && IntStream.range(1, times.length).allMatch(at -> times[at] > times[at - 1]));
  }

  // A row may be longer than the CSV parser allows, and holds no separator within a cell.
  private List<String> cells(String line) {
    String[] cells =
        dialect.separator() == ' '
            ? line.strip().split("\\s+")
            : line.split(String.valueOf(dialect.separator()));
    List<String> clean = Arrays.stream(cells).map(Dialect::clean).toList();
    return clean.subList(0, Outline.width(clean));
  }

  private static void write(BufferedWriter out, Stream<Stream<String>> cells) throws IOException {
    out.write(cells.flatMap(part -> part).collect(Collectors.joining("\t", "", "\n")));
  }
}

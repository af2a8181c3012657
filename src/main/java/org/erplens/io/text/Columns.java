package org.erplens.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Pauses;
import org.erplens.io.parse.TextFile;
import org.erplens.io.parse.Units;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Collects the samples, time stamps and markers of a text recording, row by row. */
final class Columns {

  private static final Pattern CLOCK_TIME =
      Pattern.compile(
          "(?:(\\d{4})-(\\d\\d)-(\\d\\d)[T ]|\\S+ )?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)\\s*(?:Z|[+-]\\d\\d:?\\d\\d|[AP]M)?");

  // As pandas, MATLAB, R and spreadsheets write a missing value.
  private static final Pattern MISSING =
      Pattern.compile("(?i)|[-+]?(nan|inf(inity)?)|n/?a|none|null");

  private final Outline outline;
  private final Roles roles;
  private final Decimals decimals;
  private final List<MarkerColumn> markers;
  private final int dates;
  private final int trialColumn;
  private final NavigableMap<Integer, List<String>> trialStarts = new TreeMap<>();
  private String trial = "";
  private final NavigableMap<Integer, List<String>> restarts = new TreeMap<>();
  private double[] stamps = new double[0];
  private final float[][] signals;
  private final int counter;
  private final DoubleStream.Builder counts = DoubleStream.builder();
  private int count;
  private List<String> lastRow = List.of();
  private List<String> rowBefore = List.of();
  private @Nullable UserError shortRow;

  Columns(Path file, Outline outline, Roles roles, Progress progress) throws IOException {
    this.outline = outline;
    this.roles = roles;
    decimals =
        Decimals.of(outline.sample().stream().flatMap(List::stream).toList(), outline.dialect());
    signals = new float[roles.signals().size()][0];
    markers =
        roles.markers().stream()
            .map(
                column ->
                    new MarkerColumn(
                        outline.hasHeadings()
                            ? outline.headings().get(column)
                            : "column " + (column + 1),
                        decimals))
            .toList();
    counter = roles.time() < 0 ? Roles.counter(outline) : -1;
    dates = outline.headings().indexOf("Event Date");
    // OpenViBE's epochs are only the blocks in which its samples came.
    trialColumn =
        IntStream.range(0, dates < 0 ? outline.headings().size() : 0)
            .filter(column -> Roles.numbersTrials(outline.headings().get(column)))
            .findFirst()
            .orElse(-1);
    try (BufferedReader text = TextFile.open(file)) {
      for (int line = 0; line < outline.skippedLines(); line++) {
        text.readLine();
      }
      outline
          .dialect()
          .forEachRow(
              text,
              (line, cells) -> {
                progress.checkCancelled();
                add(outline.skippedLines() + line, cells);
              });
    }
    for (String cell : lastRow) {
      if (Outline.namesTotal(cell) && !rowBefore.contains(cell)) {
        throw Outline.endsInTotal(cell);
      }
    }
    if (shortRow != null) {
      progress.warn(
          "The data end early: the last line is incomplete, and more may be missing. The "
              + Text.count(count, "sample")
              + " before it were read.");
    }
  }

  int count() {
    return count;
  }

  /** The signal columns, one after another. Each is let go once it is copied. */
  float[] takeSamples() {
    float[] samples = Limits.samples(signals.length, count);
    for (int channel = 0; channel < signals.length; channel++) {
      System.arraycopy(signals[channel], 0, samples, channel * count, count);
      signals[channel] = new float[0];
    }
    return samples;
  }

  /** The time of each sample as the file writes it, with NaN where it has none. */
  double[] stamps() {
    return Arrays.copyOf(stamps, count);
  }

  /** Where the counter of a table without times skips. */
  List<Integer> skips() {
    return Pauses.ofCounter(counts.build().toArray());
  }

  List<MarkerColumn> markers() {
    return markers;
  }

  /**
   * The first row, and each at which the time goes back to that row's, by their samples. Without
   * times, the first row of each trial.
   */
  NavigableMap<Integer, List<String>> restarts() {
    return roles.time() < 0 ? trialStarts : restarts;
  }

  /** The samples at which a column that numbers the trials changes. */
  Set<Integer> trialStarts() {
    return trialStarts.keySet();
  }

  private void add(long line, List<String> cells) {
    if (shortRow != null) {
      throw shortRow;
    }
    int width = outline.headings().size();
    if (cells.size() > width && Outline.width(cells) > width && !Outline.isComment(cells.get(0))) {
      throw UserError.of(
          "Line "
              + line
              + " has "
              + Outline.width(cells)
              + " cells, and the table has "
              + Text.count(width, "column")
              + ".",
          "Correct that line, or give each column a heading. If its commas are decimal ones, save the file with semicolons between the cells.");
    }
    if (count == stamps.length) {
      grow();
    }
    for (int channel = 0; channel < signals.length; channel++) {
      double value = decimals.parse(cell(cells, roles.signals().get(channel)));
      if (Double.isNaN(value) && !tolerates(line, cells, channel)) {
        return;
      }
      signals[channel][count] = (float) value;
    }
    stamps[count] = roles.time() < 0 ? Double.NaN : seconds(cell(cells, roles.time()));
    if (count > 0 && Double.isNaN(stamps[count]) && !Double.isNaN(stamps[0])) {
      holdBack(
          UserError.of(
              "Line "
                  + line
                  + " has "
                  + Faults.quote(cell(cells, roles.time()))
                  + " where its time must be.",
              "Correct or remove that line."),
          cells,
          roles.time());
      return;
    }
    for (int index = 0; index < markers.size(); index++) {
      markers
          .get(index)
          .add(count, cell(cells, roles.markers().get(index)), dates < 0 ? "" : cell(cells, dates));
    }
    if (count == 0 || (stamps[count] == stamps[0] && stamps[count - 1] > stamps[0])) {
      restarts.put(count, cells);
      Limits.checkEvents(restarts.size());
    }
    if (trialColumn >= 0 && !cell(cells, trialColumn).equals(trial)) {
      trial = cell(cells, trialColumn);
      trialStarts.put(count, cells);
      Limits.checkEvents(trialStarts.size());
    }
    if (counter >= 0) {
      counts.add(decimals.parse(cell(cells, counter)));
    }
    rowBefore = lastRow;
    lastRow = cells;
    count++;
  }

  /** Deals with a cell that holds no number. False if the row is to give no sample. */
  private boolean tolerates(long line, List<String> cells, int channel) {
    int column = roles.signals().get(channel);
    String cell = cell(cells, column);
    boolean blank = roles.signals().stream().allMatch(other -> cell(cells, other).isEmpty());
    if (Outline.isComment(cells.get(0)) || cells.equals(outline.headings())) {
      return false;
    } else if (blank
        && roles.markers().stream().anyMatch(other -> !cell(cells, other).matches("|0([.,]0*)?"))) {
      // Some recorders give each marker a row of its own.
      IntStream.range(0, markers.size())
          .forEach(
              index ->
                  markers.get(index).addApart(count, cell(cells, roles.markers().get(index)), ""));
      return false;
    } else if (column < cells.size() && !Units.isVoltage(roles.channels().get(channel))) {
      return true;
    } else if (cells.size() >= outline.headings().size() && MISSING.matcher(cell).matches()) {
      return true;
    }
    UserError error =
        UserError.of(
            "Line "
                + line
                + " has "
                + (cell.isEmpty() ? "nothing" : Faults.quote(cell))
                + " for channel "
                + Faults.quote(roles.channels().get(channel).name())
                + ", where a number must be.",
            "Fill in or remove such lines, or name the columns to read with --signal.");
    holdBack(error, cells, column);
    return false;
  }

  /** Throws the error, unless the line just breaks off, as a crashed recorder's last one does. */
  private void holdBack(UserError error, List<String> cells, int column) {
    if (column < cells.size() - 1
        || (!cell(cells, column).matches("[-\\d:. ]*")
            && cells.size() == outline.headings().size())) {
      throw error;
    }
    shortRow = error;
  }

  private double seconds(String cell) {
    // A time stamp often keeps its point where the samples follow the locale.
    double number =
        Double.isNaN(decimals.parse(cell)) ? Decimals.POINT.parse(cell) : decimals.parse(cell);
    if (!Double.isNaN(number)) {
      return number;
    }
    Matcher time = CLOCK_TIME.matcher(cell);
    if (!time.matches()) {
      return Double.NaN;
    }
    try {
      long day = time.group(1) == null ? 0 : LocalDate.parse(cell.substring(0, 10)).toEpochDay();
      return day * 86400.0
          + 3600 * Text.parse(time.group(4))
          + 60 * Text.parse(time.group(5))
          + Text.parse(time.group(6).replace(',', '.'));
    } catch (DateTimeException noDate) {
      return Double.NaN;
    }
  }

  private void grow() {
    long capacity = Math.max(256, count * 3L / 2);
    Limits.checkMemory((8.0 * signals.length + 8) * count);
    int size = (int) Math.min(capacity, Integer.MAX_VALUE - 8);
    stamps = Arrays.copyOf(stamps, size);
    Arrays.setAll(signals, channel -> Arrays.copyOf(signals[channel], size));
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }
}

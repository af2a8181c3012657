package org.erplens.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.BrainFlow;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/** Names the columns of recorders that write no headings, or too few. */
final class Devices {
  private static final double UNICORN_HZ = 250;
  private static final List<String> UNICORN_CAP = Montage.cap("8");
  private static final String UNICORN_OTHERS =
      "Accelerometer X,Accelerometer Y,Accelerometer Z,Gyroscope X,Gyroscope Y,Gyroscope Z,Battery Level,Counter,Validation Indicator,Trigger";
  private static final Pattern EMOTIV_LABELS = Pattern.compile("labels:\\s*([^,;\t\"]+)");

  private Devices() {}

  /** The outline with the headings that the recorder's documentation gives its columns. */
  static Outline named(Outline outline, ReadSettings settings, Progress progress) {
    int width = outline.headings().size();
    Matcher emotiv =
        EMOTIV_LABELS.matcher(
            String.join(",", outline.preamble()) + "," + String.join(",", outline.headings()));
    if (emotiv.find()
        && !outline.headings().stream().allMatch(heading -> heading.matches("[^:]+"))) {
      if (Text.split(emotiv.group(1), ' ').size() < Outline.width(outline.sample().get(0))) {
        throw Faults.damaged("its title line names fewer columns than its rows have");
      }
      return outline.withHeadings(Text.split(emotiv.group(1), ' '));
    }
    // pandas numbers the columns, and puts its own count of the rows in front.
    int index = outline.headings().get(0).isEmpty() && outline.hasHeadings() ? 1 : 0;
    boolean bare =
        outline.headings().stream().allMatch(heading -> heading.matches("\\d*"))
            && outline.preamble().stream().noneMatch(line -> line.contains("OpenBCI"));
    if (!bare) {
      return withMarkerHeading(outline, progress);
    } else if (!settings.signal().isEmpty()) {
      return outline;
    }
    List<String> headings = new ArrayList<>(Collections.nCopies(index, ""));
    // Early versions have no markers.
    int rows =
        width
            - index
            + (BrainFlow.endsInTime(width - index)
                    && BrainFlow.isUnixTime(outline.numbers(width - 1))
                ? 1
                : 0);
    Optional<BrainFlow> board = BrainFlow.of(rows, column -> outline.numbers(column + index));
    if (board.isPresent()) {
      BrainFlow layout = board.get();
      progress.note(layout.note());
      IntStream.range(0, rows - 2)
          .forEach(
              column ->
                  headings.add(
                      layout.isEeg(column) ? "Ch" + (column - layout.first() + 1) : "not used"));
      if (layout.hasCodesBeforeTime()) {
        headings.set(headings.size() - 1, "trigger");
      }
      headings.addAll(List.of("timestamp", "marker"));
      return outline.withHeadings(headings.subList(0, width));
    } else if ((width == 17 || width == 18) && index == 0 && isUnicorn(outline)) {
      IntStream.rangeClosed(1, 8).forEach(number -> headings.add("EEG " + number));
      headings.addAll(Text.split(UNICORN_OTHERS, ',').subList(0, width - 8));
      return outline.withHeadings(headings);
    }
    return outline;
  }

  /** The rate of a device that has only one; else NaN. */
  static double rateHz(Outline outline) {
    return unicornCounter(outline) < 0 ? Double.NaN : UNICORN_HZ;
  }

  /**
   * The recording with the positions of a fixed cap, and with a gap wherever the device's counter
   * skips.
   */
  static Recording completed(Recording recording, Outline outline, Roles roles, Progress progress) {
    int counter = roles.signals().indexOf(unicornCounter(outline));
    if (unicornCounter(outline) < 0) {
      return recording;
    }
    progress.note(
        "The columns are those of a Unicorn, whose EEG 1 to 8 are "
            + String.join(", ", UNICORN_CAP)
            + " at "
            + Text.number(UNICORN_HZ)
            + " Hz.");
    List<Channel> channels =
        recording.channels().stream()
            .map(
                channel ->
                    channel.name().matches("EEG ?[1-8]")
                        ? channel.withPosition(
                            Montage.standard(
                                    UNICORN_CAP.get(
                                        channel.name().charAt(channel.name().length() - 1) - '1'))
                                .orElse(null))
                        : channel)
            .toList();
    float[] counts = counter < 0 ? new float[0] : recording.row(counter);
    List<Integer> gaps =
        IntStream.range(1, counts.length)
            .filter(at -> Math.abs(counts[at] - counts[at - 1] - 1) > Math.ulp(counts[at]))
            .boxed()
            .toList();
    if (!gaps.isEmpty()) {
      progress.warn(
          "By its counter, samples are missing in "
              + Text.count(gaps.size(), "place")
              + ". No trial spans such a gap.");
    }
    return new Recording(
        recording.samples(),
        recording.rateHz(),
        channels,
        recording.events(),
        Stream.concat(recording.gaps().stream(), gaps.stream()).toList(),
        recording.history());
  }

  /** The column of a Unicorn's counter, or -1 for any other device. */
  static int unicornCounter(Outline outline) {
    List<String> headings = outline.headings().stream().map(Text::lower).toList();
    return headings.stream().filter(heading -> heading.matches("eeg ?\\d+")).count() == 8
            && headings.stream().anyMatch(heading -> heading.matches("valid(ation indicator)?"))
        ? Math.max(headings.indexOf("counter"), headings.indexOf("cnt"))
        : -1;
  }

  private static boolean isUnicorn(Outline outline) {
    double[] counter = outline.numbers(15);
    return counter.length > 10
        && IntStream.range(1, counter.length)
                .filter(row -> counter[row] == counter[row - 1] + 1)
                .count()
            > 0.9 * counter.length
        && Arrays.stream(outline.numbers(16)).allMatch(valid -> valid == 0 || valid == 1);
  }

  /** Some versions of muse-lsl add the markers to each row, and not to the headings. */
  private static Outline withMarkerHeading(Outline outline, Progress progress) {
    int last = outline.headings().size() - 1;
    double[] values = outline.numbers(last);
    if (!outline.hasHeadings() || !outline.headings().get(last).isEmpty() || values.length == 0) {
      return outline;
    } else if (Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
        || 2 * Arrays.stream(values).filter(value -> value == 0).count() < values.length) {
      progress.warn(
          "The last column has no heading, and was left out. Give it one if it is EEG or holds markers.");
      return outline;
    }
    progress.note(
        "The last column has no heading and is mostly 0, so it was taken for the markers.");
    List<String> headings = new ArrayList<>(outline.headings());
    headings.set(last, "marker");
    return outline.withHeadings(headings);
  }
}

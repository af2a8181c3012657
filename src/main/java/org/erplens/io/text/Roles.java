package org.erplens.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Montage;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.Bci2000States;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/**
 * What the columns of a text recording are for, by their headings.
 *
 * @param time the column of time stamps, or -1
 * @param markers the columns that may hold events
 * @param signals the columns that become channels
 * @param channels one per signal column
 * @param units the stated unit of every column, or empty text
 */
record Roles(
    int time,
    List<Integer> markers,
    List<Integer> signals,
    List<Channel> channels,
    List<String> units) {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.*?)\\s*(?:[(\\[]([^()\\[\\]]{1,12})[)\\]]|[_ ]([mu\u00b5\u03bcn]V|ms|s|sec))");
  private static final Pattern TIME =
      Pattern.compile(
          "(unix|lsl|original)?[ _]?time[ _]?(stamps?|s)?|time:.*|t|sec(ond)?s?|ms|zeit");
  private static final Pattern MARKER =
      Pattern.compile(
          "((eeg\\.)?marker|trig|stim).*|events?([ _]?(id|code|type|label))?|labels?|elements|annotations?|status|sti ?\\d+");
  private static final String TRIAL = "(trial|epoch)([ _]?(id|index|idx|n|no|nr|num|number))?";
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "|#|n|id|unnamed.*|(sample|row|package|packet|frame)?[ _]?(s|index|idx|number|num|no|nr|id|count|counter)?|"
              + TRIAL
              + "|event[ _](date|duration)|not used|.*time ?stamp.*|(eeg\\.)?marker ?(index|type)|sampling rate|subject|session|run");
  private static final Pattern COUNTER =
      Pattern.compile(
          "(sample|package|packet|frame)[ _]?(index|idx|number|num|no|nr|id|count|counter)?|(eeg\\.)?counter");
  // Where these are present, the other columns are band powers, motion and contact quality.
  private static final Pattern DEVICE_EEG =
      Pattern.compile(
          "raw_(?!cq).+|exg channel \\d+|eeg\\.(?!counter|interpolated|raw|battery|marker).+");

  static Roles of(Outline outline, ReadSettings settings) {
    List<String> names = new ArrayList<>();
    List<String> units = new ArrayList<>(outline.units());
    for (String heading : outline.headings()) {
      Matcher parts = WITH_UNIT.matcher(heading);
      boolean hasUnit = parts.matches() && !parts.group(1).isEmpty();
      String unit = hasUnit ? Objects.requireNonNullElse(parts.group(2), parts.group(3)) : "";
      hasUnit &= !Double.isNaN(Units.microvolts(unit)) || is(TIME, parts.replaceFirst("$1"));
      if (hasUnit) {
        units.set(names.size(), unit);
      }
      names.add(hasUnit ? parts.replaceFirst("$1") : heading);
    }
    int time =
        columns(names, column -> is(TIME, names.get(column))).stream().findFirst().orElse(-1);
    boolean states = new Bci2000States(names, column -> new double[0]).present();
    List<Integer> markers;
    if (settings.trigger().isEmpty() || settings.noTrigger()) {
      markers =
          columns(
              names,
              column ->
                  (is(MARKER, names.get(column))
                          || (states && Bci2000States.isState(names.get(column))))
                      && !is(BOOKKEEPING, names.get(column)));
    } else {
      // A column that is to label the trigger's events comes second.
      markers =
          Stream.concat(
                  Stream.of(Triggers.indexOf(names, settings.trigger(), "column", "trigger")),
                  columns(
                      names,
                      column ->
                          !settings.labelColumn().isEmpty()
                              && names.get(column).equalsIgnoreCase(settings.labelColumn()))
                      .stream())
              .distinct()
              .toList();
    }
    List<Integer> signals = certainSignals(outline, names, settings);
    boolean certain = !signals.isEmpty();
    if (!certain) {
      signals =
          columns(
              names,
              column ->
                  (outline.isNumeric(column)
                          || isEmptyElectrode(outline, names.get(column), column))
                      && !markers.contains(column)
                      && (column == Devices.unicornCounter(outline)
                          || !(outline.hasHeadings()
                              && Stream.of(TIME, MARKER, BOOKKEEPING)
                                  .anyMatch(role -> is(role, names.get(column))))));
    }
    List<Channel> channels = new ArrayList<>(Channel.numbered(signals.size()));
    for (int index = 0; outline.hasHeadings() && index < signals.size(); index++) {
      Channel named = Channel.named(names.get(signals.get(index)));
      channels.set(
          index,
          certain && named.type() == ChannelType.MISC ? named.withType(ChannelType.EEG) : named);
    }
    return new Roles(time, markers, signals, channels, units);
  }

  /** The column that counts the samples, or -1. Early OpenBCI files have it first. */
  static int counter(Outline outline) {
    return outline.hasHeadings()
        ? columns(outline.headings(), column -> is(COUNTER, outline.headings().get(column)))
            .stream()
            .findFirst()
            .orElse(-1)
        : outline.preamble().stream().anyMatch(line -> line.contains("OpenBCI")) ? 0 : -1;
  }

  static boolean numbersTrials(String heading) {
    return Text.lower(heading).matches(TRIAL);
  }

  /** That is how pandas writes a channel of NaN. */
  private static boolean isEmptyElectrode(Outline outline, String name, int column) {
    return Montage.standard(name).isPresent()
        && outline.sample().stream()
            .allMatch(row -> column < row.size() && row.get(column).isEmpty());
  }

  private static List<Integer> certainSignals(
      Outline outline, List<String> names, ReadSettings settings) {
    if (!settings.signal().isEmpty()) {
      return Text.split(settings.signal(), ',').stream()
          .map(name -> Triggers.indexOf(names, name, "column", "signal"))
          .distinct()
          .toList();
    } else if (outline.hasHeadings()
        || outline.preamble().stream().noneMatch(line -> line.contains("OpenBCI"))) {
      return columns(names, column -> is(DEVICE_EEG, names.get(column)));
    }
    // Early OpenBCI files: a counter, the EEG, and up to three auxiliary columns and a time.
    double stated = outline.stated("number of channels\\s*=\\s*(\\d+)");
    int numeric = columns(names, outline::isNumeric).size();
    int count = stated > 0 ? (int) stated : numeric > 16 ? 16 : numeric > 10 ? 8 : 4;
    return columns(names, column -> column >= 1 && column <= count);
  }

  private static List<Integer> columns(List<String> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  private static boolean is(Pattern role, String name) {
    return role.matcher(Text.lower(name)).matches();
  }
}

package org.erplens.io.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Units;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/**
 * Finds where else the markers of a file may be, for the message that none of its events will do.
 */
public final class MarkerHints {
  private static final int MOST_KINDS = 64;
  private static final int MOST_SHOWN = 4;
  private static final Set<String> NO_LABELS =
      Set.of("duration", "sample", "task", "index", "marked_bad", TrialLabels.OTHERS);

  private MarkerHints() {}

  /** Options that would give other events or labels, each with a few of those. */
  public static List<String> of(Signals data) {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    List<String> hints = new ArrayList<>();
    if (data instanceof Recording recording) {
      Set<String> own = recording.events().stream().map(Event::label).collect(Collectors.toSet());
      for (int index = 0; index < recording.channels().size(); index++) {
        Channel channel = recording.channels().get(index);
        double[] line =
            Units.isVoltage(channel)
                    && !channel.name().matches("(?i).*(diode|light|audio|sound|mic).*")
                ? new double[0]
                : Triggers.row(recording, index);
        if (line.length > 0
            && (channel.type() != ChannelType.MISC
                || Triggers.looksLikeCodes(line)
                || channel.name().matches("(?i).*(photo|diode|light|audio|sound|erg).*"))) {
          List<String> labels =
              new TriggerLine(channel.name(), recording.rateHz(), 0, Progress.NONE)
                  .events(line).stream().map(Event::label).toList();
          if (!own.containsAll(labels)) {
            hint("--trigger", channel.name(), labels, 1).ifPresent(hints::add);
          }
        }
      }
      recording
          .events()
          .forEach(
              event ->
                  event
                      .columns()
                      .forEach(
                          (name, cell) ->
                              columns
                                  .computeIfAbsent(name, absent -> new ArrayList<>())
                                  .add(cell)));
    } else if (data instanceof Trials trials) {
      columns.putAll(trials.table().columns());
    }
    columns
        .keySet()
        .removeIf(name -> NO_LABELS.contains(name) || TrialTable.STANDARD.contains(name));
    columns.forEach(
        (name, cells) ->
            hint("--label-column", name, cells, 2)
                .filter(found -> 2 * cells.stream().distinct().count() <= cells.size())
                .ifPresent(hints::add));
    return hints;
  }

  /** A sentence to end a message with, after a space; empty text if there are no hints. */
  public static String sentence(Collection<String> hints) {
    return hints.isEmpty()
        ? ""
        : " These also look like markers: "
            + String.join("; ", hints.stream().distinct().limit(8).toList())
            + ".";
  }

  private static Optional<String> hint(
      String option, String name, List<String> labels, int fewest) {
    List<String> kinds =
        labels.stream()
            .filter(label -> !label.isEmpty())
            .distinct()
            .sorted(Text.NATURAL_ORDER)
            .toList();
    return kinds.size() < fewest || kinds.size() > MOST_KINDS
        ? Optional.empty()
        : Optional.of(
            option
                + " "
                + Faults.quote(name)
                + " ("
                + String.join(", ", kinds.subList(0, Math.min(MOST_SHOWN, kinds.size())))
                + (kinds.size() > MOST_SHOWN ? ", ...)" : ")"));
  }
}

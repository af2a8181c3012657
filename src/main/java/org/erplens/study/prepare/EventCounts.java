package org.erplens.study.prepare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.BadSpans;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.util.Text;

/**
 * The events of an input, for a user who is choosing classes.
 *
 * @param counts by label
 * @param columns those that could be part of a design
 * @param sourcesRead how many of the sources these counts cover
 */
public record EventCounts(
    Map<String, Integer> counts, List<ColumnValues.Column> columns, int sourcesRead, int sources) {
  /** Reads source after source, and tells the listener the counts so far after each. */
  public static EventCounts of(StudyInput input, Progress progress, Consumer<EventCounts> sofar) {
    List<Source> sources = input.sources(progress);
    Map<String, Integer> counts = new TreeMap<>(Text.NATURAL_ORDER);
    ColumnValues columns = new ColumnValues();
    EventCounts latest = new EventCounts(Map.of(), List.of(), 0, sources.size());
    for (Source source : sources) {
      progress.checkCancelled();
      try {
        Signals data = Attribution.valuesOf(source.read(progress));
        columns.add(source, data);
        labels(data)
            .filter(label -> !label.isEmpty())
            .forEach(label -> counts.merge(label, 1, Integer::sum));
      } catch (UserError unreadable) {
        if (!input.skipUnreadable()) {
          throw unreadable;
        }
      }
      latest =
          new EventCounts(
              new LinkedHashMap<>(counts),
              columns.columns(),
              latest.sourcesRead() + 1,
              sources.size());
      sofar.accept(latest);
    }
    return latest;
  }

  private static Stream<String> labels(Signals data) {
    return data instanceof Recording recording
        ? recording.events().stream().filter(event -> !BadSpans.isRemark(event)).map(Event::label)
        : ((Trials) data).table().labels().stream();
  }
}

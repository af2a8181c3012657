package org.erplens.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.check.Doubts;
import org.erplens.io.check.MarkerHints;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/** Says what recordings and sets of trials hold, without keeping their samples. */
public final class Inventory {
  /** What one source holds, or why it cannot be read. */
  private record SourceSummary(
      Source source,
      List<Object> cells,
      List<Channel> channels,
      Map<String, Long> labels,
      List<Step> history,
      Timeline timeline,
      Doubts doubts,
      List<String> hints,
      String fault) {}

  /**
   * The events of a recording, or the onsets of trials as far as they are known, and how long it
   * lasts.
   */
  public record Timeline(String name, List<Event> events, double durationSeconds) {}

  private final List<SourceSummary> entries;
  private final List<String> faults;

  /** Reads every source. */
  public Inventory(List<Source> sources, int threads, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    Progress quiet = ForwardingProgress.withoutAdvance(progress);
    List<SourceSummary> all =
        Workers.map(
            threads,
            sources.size(),
            index -> {
              SourceSummary entry = entry(sources.get(index), quiet);
              progress.advance("Reading", done.incrementAndGet(), sources.size());
              return entry;
            });
    entries = all.stream().filter(entry -> entry.fault().isEmpty()).toList();
    faults = all.stream().map(SourceSummary::fault).filter(fault -> !fault.isEmpty()).toList();
  }

  /** A message for each source that could not be read. */
  public List<String> faults() {
    return faults;
  }

  /** What seems wrong with the events, a sentence each. */
  public List<String> doubts() {
    Doubts all = new Doubts();
    entries.forEach(entry -> all.add(entry.doubts()));
    return all.sentences("event");
  }

  public List<Timeline> timelines() {
    return entries.stream().map(SourceSummary::timeline).toList();
  }

  /** The files, and their events or labels; for a single file, its channels too. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table(
            "Files",
            List.of(
                "file",
                "subject",
                "session",
                "run",
                "holds",
                "channels",
                "EEG",
                "rate (Hz)",
                "length (s)",
                "events or trials",
                "gaps"),
            entries.stream().map(SourceSummary::cells).toList()));
    if (entries.size() == 1) {
      tables.add(
          new Table(
              "Channels",
              List.of("name", "type", "position", "status"),
              entries.get(0).channels().stream().map(Inventory::row).toList()));
    }
    Map<String, Long> counts = new TreeMap<>(Text.NATURAL_ORDER);
    entries.forEach(
        entry -> entry.labels().forEach((label, count) -> counts.merge(label, count, Long::sum)));
    List<List<Object>> rows = new ArrayList<>();
    counts.forEach(
        (label, count) ->
            rows.add(
                List.of(
                    label.isEmpty() ? "(no label)" : label,
                    count,
                    entries.stream().filter(entry -> entry.labels().containsKey(label)).count())));
    if (!rows.isEmpty()) {
      tables.add(new Table("Events", List.of("label", "count", "files"), rows));
    }
    return tables;
  }

  /** A few lines on the whole. */
  public String summary() {
    StringJoiner lines = new StringJoiner("\n");
    if (entries.size() == 1) {
      entries.get(0).history().forEach(step -> lines.add(step.sentence()));
    } else {
      Set<List<String>> montages =
          entries.stream()
              .map(entry -> Channel.names(entry.channels()))
              .collect(Collectors.toCollection(LinkedHashSet::new));
      lines.add(
          Text.count(entries.size(), "file")
              + " of "
              + Text.count(
                  entries.stream().map(entry -> entry.cells().get(1)).distinct().count(), "subject")
              + ".");
      montages.forEach(names -> lines.add("Channels: " + String.join(", ", names)));
    }
    if (entries.stream().allMatch(entry -> entry.labels().isEmpty())) {
      lines.add(
          "There are no events. Name a trigger with --trigger, or give a table with --events."
              + MarkerHints.sentence(
                  entries.stream().flatMap(entry -> entry.hints().stream()).toList()));
    }
    return lines.toString();
  }

  private static SourceSummary entry(Source source, Progress progress) {
    Signals data;
    try {
      data = source.read(progress);
    } catch (UserError error) {
      return new SourceSummary(
          source,
          List.of(),
          List.of(),
          Map.of(),
          List.of(),
          new Timeline(source.name(), List.of(), 0),
          new Doubts(),
          List.of(),
          error.getMessage());
    }
    Signals values = Attribution.valuesOf(data);
    List<Object> cells = new ArrayList<>(List.of(source.name()));
    for (String column : List.of(TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN)) {
      Set<String> own =
          values instanceof Trials trials
              ? trials.table().groups(column).keySet()
              : Set.of(source.trialColumns().getOrDefault(column, ""));
      cells.add(own.size() > 3 ? Text.count(own.size(), column) : String.join(", ", own));
    }
    List<String> labels =
        values instanceof Trials trials
            ? trials.table().labels()
            : ((Recording) values).events().stream().map(Event::label).toList();
    String window =
        data instanceof Recording ? "" : " from " + Text.number(data.time().startSeconds()) + " s";
    cells.addAll(
        List.of(
            Text.lower(data.getClass().getSimpleName()) + window,
            data.channels().size(),
            data.channels().stream().filter(channel -> channel.type() == ChannelType.EEG).count(),
            data.time().rateHz(),
            data.time().durationSeconds(),
            labels.size(),
            data instanceof Recording recording ? recording.gaps().size() : 0));
    return new SourceSummary(
        source,
        cells,
        data.channels(),
        labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting())),
        data.history(),
        timeline(source, values),
        data instanceof Recording recording
            ? new Doubts().add(source.name(), source.subject(), recording)
            : data instanceof Trials trials ? new Doubts().add(trials) : new Doubts(),
        labels.isEmpty() ? MarkerHints.of(values) : List.of(),
        "");
  }

  private static Timeline timeline(Source source, Signals data) {
    if (data instanceof Recording recording) {
      return new Timeline(
          source.name(),
          recording.events().stream()
              .map(event -> new Event(event.onsetSeconds(), event.label()))
              .toList(),
          data.time().durationSeconds());
    }
    TrialTable table = ((Trials) data).table();
    double[] onsets = table.numbers(TrialTable.ONSET);
    List<Event> events =
        IntStream.range(0, onsets.length)
            .filter(trial -> Double.isFinite(onsets[trial]))
            .mapToObj(trial -> new Event(onsets[trial], table.labels().get(trial)))
            .toList();
    return new Timeline(
        source.name(),
        events,
        events.stream().mapToDouble(Event::onsetSeconds).max().orElse(0)
            + data.time().durationSeconds());
  }

  private static List<Object> row(Channel channel) {
    String position =
        channel.position() != null
            ? "given"
            : Montage.position(channel).isPresent() ? "by name" : "unknown";
    return List.of(channel.name(), channel.type().name(), position, channel.bad() ? "bad" : "good");
  }
}

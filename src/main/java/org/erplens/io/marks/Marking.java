package org.erplens.io.marks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.BadSpans;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ComponentRemoval;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** Carries out marks. */
public final class Marking {
  private static final String BAD_SPAN = "BAD_marked";

  private Marking() {}

  /** The data with all that the marks say, and a step that tells of it. */
  static Signals applied(List<Mark> marks, Signals data) {
    Signals marked = described(marks, data);
    Step step = new Step("marks", "The data were inspected, and " + kinds(marks) + " by hand.");
    if (marked instanceof Trials trials) {
      List<String> review =
          trials
              .table()
              .columns()
              .getOrDefault(Event.REVIEW, Collections.nCopies(trials.count(), ""));
      return trials
          .select(
              IntStream.range(0, trials.count())
                  .filter(trial -> !review.get(trial).equals(Event.DROP))
                  .toArray())
          .withStep(step);
    }
    Recording recording = (Recording) marked;
    return components(marks)
        .map(removal -> removal.from(recording))
        .orElse(recording)
        .withStep(step);
  }

  /** The data with the marks in their events, channels and table. No sample or trial is touched. */
  public static Signals described(List<Mark> marks, Signals data) {
    if (data instanceof Attribution) {
      throw UserError.of(
          "Attributions cannot be marked.", "Mark the recording that they came from.");
    }
    Signals marked = data;
    for (Mark mark : marks) {
      if (mark.action() == Mark.Action.BAD_CHANNEL || mark.action() == Mark.Action.GOOD_CHANNEL) {
        List<Channel> channels = new ArrayList<>(marked.channels());
        int index = ChannelNames.indicesOf(channels, List.of(mark.label()))[0];
        channels.set(index, channels.get(index).withBad(mark.action() == Mark.Action.BAD_CHANNEL));
        marked =
            marked instanceof Trials trials
                ? trials.withChannels(channels)
                : ((Recording) marked).withChannels(channels);
      } else {
        marked =
            marked instanceof Trials trials
                ? reviewed(mark, trials)
                : edited(mark, (Recording) marked);
      }
    }
    return marked;
  }

  /** The components that go. A later choice replaces an earlier one. */
  public static Optional<ComponentRemoval> components(List<Mark> marks) {
    return marks.stream()
        .flatMap(mark -> Stream.ofNullable(mark.components()))
        .reduce((earlier, later) -> later)
        .filter(removal -> !removal.numbers().isEmpty());
  }

  private static Trials reviewed(Mark mark, Trials trials) {
    if (mark.action() != Mark.Action.DROP_TRIAL && mark.action() != Mark.Action.KEEP_TRIAL) {
      throw UserError.of(
          "In epochs, only channels and whole trials can be marked.",
          "Mark the recording instead.");
    } else if (mark.time() % 1 != 0 || mark.time() < 0 || mark.time() >= trials.count()) {
      throw UserError.of(
          "There is no trial " + Text.number(mark.time()) + ".",
          "Give --at from 0 to " + (trials.count() - 1) + ".");
    }
    List<String> review =
        new ArrayList<>(
            trials
                .table()
                .columns()
                .getOrDefault(Event.REVIEW, Collections.nCopies(trials.count(), "")));
    review.set((int) mark.time(), mark.action() == Mark.Action.DROP_TRIAL ? Event.DROP : "");
    return trials.withTable(trials.table().withColumn(Event.REVIEW, review));
  }

  private static Recording edited(Mark mark, Recording recording) {
    double length = recording.time().durationSeconds();
    if (Stream.of(mark.at(), mark.to())
        .anyMatch(seconds -> seconds != null && !(seconds >= 0 && seconds <= length))) {
      throw UserError.of(
          "The edit " + mark.action().id() + " lies outside the recording.",
          "Give times from 0 to " + Text.number(length) + " s.");
    }
    List<Event> events = new ArrayList<>(recording.events());
    Predicate<Event> covers =
        event ->
            BadSpans.isBad(event)
                && event.onsetSeconds() <= mark.time()
                && mark.time() <= event.onsetSeconds() + event.durationSeconds();
    switch (mark.action()) {
      case BAD_SPAN ->
          addOnce(events, Event.lasting(mark.time(), BAD_SPAN, mark.end() - mark.time()));
      case CLEAR_SPAN -> events.removeIf(covers);
      case ADD_EVENT -> addOnce(events, new Event(mark.time(), mark.label()));
      case DELETE_EVENT -> events.remove(find(mark, recording));
      case MOVE_EVENT, RENAME_EVENT -> {
        Event old = events.remove(find(mark, recording));
        Map<String, String> columns = new LinkedHashMap<>(old.columns());
        if (mark.newName() != null) {
          // Classes are also looked for in this column, where the old code would live on.
          columns.computeIfPresent("value", (column, code) -> mark.newName());
        }
        addOnce(
            events,
            new Event(
                Objects.requireNonNullElse(mark.to(), old.onsetSeconds()),
                Objects.requireNonNullElse(mark.newName(), old.label()),
                columns));
      }
      case KEEP_TRIAL, DROP_TRIAL -> {
        int index = find(mark, recording);
        Event old = events.get(index);
        Map<String, String> columns = new LinkedHashMap<>(old.columns());
        columns.put(
            Event.REVIEW, mark.action() == Mark.Action.KEEP_TRIAL ? Event.KEEP : Event.DROP);
        events.set(index, new Event(old.onsetSeconds(), old.label(), columns));
      }
      default -> {}
    }
    return recording.withEvents(events);
  }

  /** So that a macro which is run twice does not double its events. */
  private static void addOnce(List<Event> events, Event event) {
    if (!events.contains(event)) {
      events.add(event);
    }
  }

  /** The place of the event that a mark means: that of its label, within a sample of its time. */
  private static int find(Mark mark, Recording recording) {
    List<Event> events = recording.events();
    int[] near =
        IntStream.range(0, events.size())
            .filter(index -> mark.name() == null || events.get(index).label().equals(mark.name()))
            .filter(
                index ->
                    Math.abs(events.get(index).onsetSeconds() - mark.time()) * recording.rateHz()
                        < 0.99)
            .toArray();
    if (near.length == 0 || (near.length > 1 && mark.name() == null)) {
      throw UserError.of(
          "The edit "
              + mark.action().id()
              + " finds "
              + (near.length == 0 ? "no event" : "several events")
              + (mark.name() == null ? "" : " '" + mark.name() + "'")
              + " at "
              + Text.number(mark.time())
              + " s.",
          "Give the event's time and --name, and read the recording with the options that it was marked with. The action undo of mark takes back the last saved mark.");
    }
    return near[0];
  }

  /** Without counts, so that the recordings of a study share a few sentences. */
  private static String kinds(List<Mark> marks) {
    List<String> kinds =
        marks.stream()
            .map(Mark::action)
            .filter(
                action -> action != Mark.Action.REMOVE_COMPONENTS || components(marks).isPresent())
            .sorted()
            .map(
                action ->
                    switch (action) {
                      case BAD_SPAN, CLEAR_SPAN -> "bad stretches were marked";
                      case BAD_CHANNEL, GOOD_CHANNEL -> "channels were marked as bad or good";
                      case ADD_EVENT, DELETE_EVENT, MOVE_EVENT, RENAME_EVENT ->
                          "events were edited";
                      case KEEP_TRIAL, DROP_TRIAL -> "single trials were kept or dropped";
                      case REMOVE_COMPONENTS ->
                          "independent components (FastICA) were chosen for removal";
                    })
            .distinct()
            .toList();
    return kinds.isEmpty() ? "nothing was changed" : String.join(" and ", kinds);
  }
}

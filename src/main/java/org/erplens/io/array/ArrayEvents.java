package org.erplens.io.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.erplens.io.parse.Clock;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Pauses;
import org.erplens.io.trigger.TriggerLine;
import org.erplens.io.trigger.Triggers;
import org.erplens.util.Text;

/**
 * Finds and reads the array that holds a recording's events.
 *
 * @param matlab whether samples count from 1
 * @param guesses takes a phrase for each thing that is assumed
 */
record ArrayEvents(Variables arrays, boolean matlab, List<String> guesses, Progress progress) {
  private static final List<String> TRIGGERS =
      List.of(
          "trig",
          "trigger",
          "triggers",
          "stim",
          "marker",
          "markers",
          "events",
          "event",
          "labels",
          "y",
          "label",
          "target",
          "targets");

  /** The array that seems to be the trigger of a recording of this length. */
  Optional<Variable> find(int length) throws IOException {
    List<Variable> vectors =
        arrays.all().stream()
            .filter(
                array -> array.numeric() && array.size() == length && !ArrayGuess.isMatrix(array))
            .toList();
    Optional<Variable> named =
        new Variables(vectors)
            .find(TRIGGERS.toArray(String[]::new))
            .or(() -> arrays.find("events").filter(ArrayEvents::isEventList));
    if (named.isPresent()) {
      return named;
    }
    List<Variable> coded = new ArrayList<>();
    for (Variable vector : vectors) {
      if (Triggers.looksLikeCodes(vector.numbers())) {
        coded.add(vector);
      }
    }
    if (coded.size() > 1) {
      progress.warn(
          "Several arrays could be the trigger: "
              + new Variables(coded).describe()
              + ". No events were read; name one with --trigger.");
    }
    return coded.size() == 1 ? Optional.of(coded.get(0)) : Optional.empty();
  }

  List<Event> read(Variable trigger, Recording recording, int mask) throws IOException {
    double[] values = trigger.numbers();
    if (values.length == recording.length() && !ArrayGuess.isMatrix(trigger)) {
      guesses.add(Faults.quote(trigger.name()) + " as the trigger");
      return new TriggerLine(trigger.name(), recording.rateHz(), mask, progress).events(values);
    } else if (!isEventList(trigger)) {
      throw UserError.of(
          "The trigger "
              + trigger.describe()
              + " has neither a value for each of the "
              + recording.length()
              + " samples nor a row of sample and code for each event.",
          "Name another with --trigger.");
    }
    int first = matlab ? 1 : 0;
    int rows = trigger.shape()[0];
    int width = trigger.shape()[1];
    Limits.checkEvents(rows);
    guesses.add(Faults.quote(trigger.name()) + " as rows of sample (from " + first + ") and code");
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                new Event(
                    (values[trigger.columnMajor() ? row : row * width] - first)
                        / recording.rateHz(),
                    Text.exact(
                        values[
                            trigger.columnMajor()
                                ? (width - 1) * rows + row
                                : row * width + width - 1])))
        .toList();
  }

  /** Whether it is a list of events as MNE keeps them, with the sample first and the code last. */
  private static boolean isEventList(Variable array) {
    int[] shape = array.shape();
    return array.numeric() && shape.length == 2 && (shape[1] == 2 || shape[1] == 3);
  }

  /** The recording with a gap wherever an array with the time of each sample jumps. */
  static Recording timed(Recording recording, Variables arrays, Progress progress)
      throws IOException {
    Optional<Variable> times =
        arrays
            .find("times", "time", "t", "timestamps", "time_stamps")
            .filter(
                array -> array.numeric() && array.size() > 1 && array.size() == recording.length());
    double[] stamps = times.isPresent() ? times.get().numbers() : new double[0];
    return stamps.length > 0 && Arrays.stream(stamps).allMatch(Double::isFinite)
        ? Pauses.withGaps(recording, new Clock(stamps).gaps(), "its time stamps", progress)
        : recording;
  }
}

package org.erplens;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.simulate.SimulatedSubject;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;

/** Simulated studies for tests. Targets have {@link Wave#P3B}, distractors {@link Wave#P3A}. */
public final class Simulated {
  private Simulated() {}

  /** Standards and targets on 8 channels at 128 Hz, without blinks: quick to make and to learn. */
  public static SimulationSettings small(int subjects, int trials) {
    return SimulationSettings.DEFAULT
        .withSize(subjects, trials)
        .withAmplifier("8", 128)
        .with(SimulationSettings.Extra.DISTRACTORS, false)
        .with(SimulationSettings.Extra.BLINKS, false);
  }

  public static SimulationSettings withInterval(SimulationSettings own, double seconds) {
    return changed(own, seconds, own.groups(), own.badChannel());
  }

  public static SimulationSettings withGroups(SimulationSettings own, int groups) {
    return changed(own, own.intervalSeconds(), groups, own.badChannel());
  }

  public static SimulationSettings withBadChannel(SimulationSettings own, String name) {
    return changed(own, own.intervalSeconds(), own.groups(), name);
  }

  private static SimulationSettings changed(
      SimulationSettings own, double intervalSeconds, int groups, String badChannel) {
    return new SimulationSettings(
        own.subjects(),
        own.trials(),
        own.rateHz(),
        own.channels(),
        intervalSeconds,
        own.effect(),
        own.noise(),
        groups,
        badChannel,
        own.extras(),
        own.seed());
  }

  /** All the subjects at once. */
  public static List<SimulatedSubject> subjects(SimulationSettings settings) {
    return IntStream.range(0, settings.subjects())
        .mapToObj(index -> Simulator.subject(settings, index, Progress.NONE))
        .toList();
  }

  /** The first subject's raw recording. */
  public static Recording recording(SimulationSettings settings) {
    return Simulator.subject(settings, 0, Progress.NONE).recording();
  }

  /** The {@link #small} study, preprocessed by default. */
  public static Epochs epochs(int subjects, int trials) {
    return epochs(small(subjects, trials));
  }

  public static Epochs epochs(SimulationSettings settings) {
    return epochs(settings, Preprocessing.DEFAULT);
  }

  /** All subjects' trials, with the classes standard, target and, if there are any, distractor. */
  public static Epochs epochs(SimulationSettings settings, Preprocessing preprocessing) {
    List<String> classes =
        List.of(Simulator.STANDARD, Simulator.TARGET, Simulator.DISTRACTOR)
            .subList(0, settings.has(SimulationSettings.Extra.DISTRACTORS) ? 3 : 2);
    Pipeline pipeline = new Pipeline(preprocessing, 1, Progress.NONE);
    List<Epochs> parts = new ArrayList<>();
    for (SimulatedSubject subject : subjects(settings)) {
      Recording raw = subject.recording();
      List<Event> stimuli =
          raw.events().stream().filter(event -> classes.contains(event.label())).toList();
      Epochs part = pipeline.cut(pipeline.continuous(raw.withEvents(stimuli)).recording()).epochs();
      parts.add(
          part.withTable(
              part.table()
                  .withConstant(TrialTable.SUBJECT, subject.name())
                  .withConstant(TrialTable.RUN, "1")));
    }
    return parts
        .get(0)
        .withTrials(
            parts.stream().flatMap(part -> part.planes().stream()).toList(),
            TrialTable.join(parts.stream().map(Epochs::table).toList()).withClasses(classes));
  }
}

package org.erplens.study.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Source;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.ExperimentSettings;
import org.erplens.study.prepare.Labeller;

/** Decides which events of new files make a model's classes, and watches that none is misread. */
final class ModelEvents {
  private final TrialChoice choice;
  private final boolean given;
  private final AtomicBoolean anyMatched = new AtomicBoolean();
  private final Map<String, UserError> unmatched = new ConcurrentHashMap<>();

  /** With automatic classes, events are read as they were in the model's training. */
  ModelEvents(TrainedModel.Manifest model, TrialChoice asked) {
    ClassMap stored =
        model.events().isEmpty() ? ClassMap.of(model.classes()) : ClassMap.parse(model.events());
    given = !asked.classes().isAutomatic();
    if (!model.classes().containsAll(asked.classes().names())) {
      throw UserError.of(
          "--classes names "
              + String.join(", ", asked.classes().names())
              + ", but the model's classes are "
              + String.join(", ", model.classes())
              + ".",
          "Give the events under the model's names, as in '" + stored + "'.");
    }
    choice =
        new TrialChoice(
            given ? asked.classes() : stored,
            asked.responses(),
            asked.selection(),
            true,
            asked.keepsBadSpans());
  }

  TrialChoice choice() {
    return choice;
  }

  /** The choice for one file, whose experiment may have its own. */
  TrialChoice choice(Source source, Progress progress) {
    return ExperimentSettings.choice(source, choice, progress);
  }

  /** Whether the file's events can be taken for the model's classes. */
  boolean fit(Signals data, Source source) {
    Match match = match(data, source);
    return !match.classes().isEmpty() && !match.doubtful();
  }

  /** Looks at the events of one file as it is read. */
  void check(Signals data, Source source, Progress progress) {
    Match match = match(data, source);
    String events = ClassMap.describe(match.events());
    ClassMap classes = choice(source, progress).classes();
    if (match.doubtful()) {
      throw UserError.of(
          "The events ("
              + events
              + ") fit only some of the classes '"
              + classes
              + "', so their codes may mean something else here.",
          "Say what they mean with --classes.");
    } else if (!match.classes().isEmpty()) {
      anyMatched.set(true);
      if (!isGiven(source)) {
        progress.note(
            "The events are read as in the model's training: "
                + classes
                + ". --classes changes that.");
      } else if (!match.classes().containsAll(classes.names())) {
        progress.warn(
            source.name()
                + " has events of only some of the classes '"
                + classes
                + "': "
                + events
                + ".");
      }
    } else if (!match.events().isEmpty()) {
      progress.warn(
          "No event of "
              + source.name()
              + " ("
              + events
              + ") is of the classes '"
              + classes
              + "', so all are decoded, as trials of no known class. --classes assigns them.");
      if (isGiven(source)) {
        unmatched.put(
            source.place(),
            UserError.of(
                    "No event is of the classes '" + classes + "'. The events are: " + events + ".",
                    "Correct --classes.")
                .at(source.place()));
      }
    }
  }

  /** Once all files are read, refuses classes that were given and that no event has. */
  void conclude() {
    if (!anyMatched.get() && !unmatched.isEmpty()) {
      throw new TreeMap<>(unmatched).firstEntry().getValue();
    }
  }

  /**
   * How one file's events meet the classes.
   *
   * @param doubtful with codes 1 and 2 where the training had 0 and 1, every standard would pass
   *     for a target
   */
  private record Match(Set<String> classes, Map<String, Integer> events, boolean doubtful) {}

  private Match match(Signals data, Source source) {
    TrialChoice own = choice(source, Progress.NONE);
    Labeller labeller = new Labeller(own);
    List<String> labels = List.of();
    if (data instanceof Recording recording) {
      labels = labeller.label(recording, source).events().stream().map(Event::label).toList();
    } else if (data instanceof Trials trials) {
      labels = labeller.label(trials).table().labels();
    }
    List<String> names = own.classes().names();
    Set<String> present = labels.stream().filter(names::contains).collect(Collectors.toSet());
    int events = labeller.counts().values().stream().mapToInt(Integer::intValue).sum();
    return new Match(
        present,
        labeller.counts(),
        !isGiven(source)
            && !present.isEmpty()
            && present.size() < names.size()
            && events > labels.size());
  }

  private boolean isGiven(Source source) {
    return given
        || Experiment.of(source)
            .filter(experiment -> !experiment.choice().classes().isAutomatic())
            .isPresent();
  }
}

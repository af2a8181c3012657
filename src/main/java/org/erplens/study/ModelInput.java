package org.erplens.study;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Source;
import org.erplens.signal.ClassMap;
import org.erplens.signal.TrialChoice;

/** Prepares new data as a model's own training data were prepared, and says what it adapted. */
public record ModelInput(TrainedModel model, boolean skipUnreadable, int threads) {
  /**
   * The trials, on the model's axes and with its classes. Those of no class keep their own labels.
   *
   * @param choice with automatic classes, the events that made the model's classes in training
   */
  public LoadedStudy load(List<Source> sources, TrialChoice choice, Progress progress) {
    boolean given = !choice.classes().isAutomatic();
    ClassMap classes = given ? checked(choice.classes()) : stored();
    LoadedStudy study = read(sources, choice, classes, progress);
    String place = sources.get(0).place();
    Trials trials = study.eeg();
    try {
      model.check(trials);
    } catch (UserError error) {
      throw error.at(place);
    }
    trials = trials.withTable(trials.table().withClasses(model.manifest().classes()));
    long kinds =
        Arrays.stream(trials.table().classIndices()).filter(index -> index >= 0).distinct().count();
    boolean labelled = trials.table().labels().stream().anyMatch(label -> !label.isEmpty());
    if (given && kinds == 0 && labelled) {
      throw UserError.of(
              "No event is of the classes '"
                  + classes
                  + "'. The events are: "
                  + events(trials)
                  + ".",
              "Correct --classes.")
          .at(place);
    } else if (kinds == 0 && labelled) {
      progress.warn(
          "None of the events ("
              + events(trials)
              + ") is among the model's ("
              + classes
              + "), so all are decoded, as trials of no known class. --classes assigns them.");
    } else if (kinds > 0 && kinds < classes.entries().size()) {
      refuseOtherCodes(sources, choice, classes, trials.count());
    }
    if (!given && kinds > 0) {
      progress.note(
          "The events are read as in the model's training: "
              + classes
              + ". --classes changes that.");
    }
    return study.withTrials(trials);
  }

  private LoadedStudy read(
      List<Source> sources, TrialChoice choice, ClassMap classes, Progress progress) {
    return new StudyLoader(
            new TrialChoice(classes, choice.responses(), choice.selection(), true),
            model.manifest().preprocessing(),
            skipUnreadable,
            threads)
        .load(sources, progress);
  }

  private ClassMap stored() {
    String events = model.manifest().events();
    return events.isEmpty() ? ClassMap.of(model.manifest().classes()) : ClassMap.parse(events);
  }

  private ClassMap checked(ClassMap classes) {
    List<String> own = model.manifest().classes();
    if (!own.containsAll(classes.names())) {
      throw UserError.of(
          "--classes names "
              + String.join(", ", classes.names())
              + ", but the model's classes are "
              + String.join(", ", own)
              + ".",
          "Give the events under the model's names, as in '" + stored() + "'.");
    }
    return classes;
  }

  /** With codes 1 and 2 where the training had 0 and 1, every standard would pass for a target. */
  private void refuseOtherCodes(
      List<Source> sources, TrialChoice choice, ClassMap classes, int matched) {
    Trials all = read(sources, choice, ClassMap.AUTOMATIC, Progress.NONE).trials();
    Set<String> labels = new HashSet<>(all.table().labels());
    boolean lacking =
        classes.entries().stream()
            .anyMatch(
                entry ->
                    !labels.contains(entry.name())
                        && labels.stream()
                            .noneMatch(
                                label -> classes.classOf(label).equals(Optional.of(entry.name()))));
    if (lacking && all.count() > matched) {
      throw UserError.of(
              "The events ("
                  + events(all)
                  + ") fit only some of the classes '"
                  + classes
                  + "', so their codes may mean something else here.",
              "Say what they mean with --classes, naming only the classes that occur.")
          .at(sources.get(0).place());
    }
  }

  private static String events(Trials trials) {
    return ClassMap.describe(
        trials.table().labels().stream()
            .collect(Collectors.toMap(label -> label, label -> 1, Integer::sum)));
  }
}

package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cut;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;

/** Reads the experiments of a study file, each by its own options, onto axes that all share. */
final class Experiments {
  /** The parts of all experiments, and the classes of the whole study. */
  record Read(List<Part> parts, ClassMap classes) {}

  private Experiments() {}

  static boolean among(List<Source> sources) {
    return sources.stream().allMatch(source -> Experiment.of(source).isPresent());
  }

  static Read read(StudyLoader loader, List<Source> sources, Progress progress) {
    Map<Experiment, List<Source>> members =
        sources.stream()
            .collect(
                Collectors.groupingBy(
                    source -> Experiment.of(source).orElseThrow(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Preprocessing windowed = CommonAxes.window(loader.preprocessing(), members.keySet());
    // Faults in the file's options are to show before any recording is read.
    for (Experiment experiment : members.keySet()) {
      ExperimentSettings.choice(experiment, loader.choice(), progress);
      ExperimentSettings.settings(experiment, windowed, progress);
    }
    Preprocessing common =
        CommonAxes.channelsAndRate(windowed, members, loader.threads(), progress);
    List<Part> all =
        loader.read(members.values().stream().flatMap(List::stream).toList(), common, progress);
    List<Part> parts = new ArrayList<>();
    Map<Experiment, ClassMap> classes = new LinkedHashMap<>();
    members.forEach(
        (experiment, files) -> {
          try {
            TrialChoice choice = ExperimentSettings.choice(experiment, loader.choice(), progress);
            Preprocessing own = ExperimentSettings.settings(experiment, common, progress);
            List<Part> read = all.stream().filter(part -> files.contains(part.source())).toList();
            classes.put(experiment, ClassResolver.resolve(read, choice, progress));
            TrialTable offered =
                TrialTable.join(read.stream().map(part -> part.trials().table()).toList());
            if (offered.size() > 0) {
              experiment
                  .choice()
                  .selection()
                  .doubts(offered)
                  .forEach(
                      doubt ->
                          progress.warn("In the experiment " + experiment.name() + ": " + doubt));
            }
            List<Part> kept =
                read.stream()
                    .map(
                        part ->
                            aligned(
                                selected(part, experiment.choice().selection()),
                                experiment,
                                own,
                                common))
                    .toList();
            if (kept.stream().allMatch(part -> part.trials().count() == 0)) {
              throw UserError.of("It gives no trial.", "Check its classes, window and select.");
            }
            parts.addAll(kept);
          } catch (UserError error) {
            throw error.at(experiment.place());
          }
        });
    return new Read(parts, united(classes, loader.choice()));
  }

  private static Part selected(Part part, Selection selection) {
    TrialTable table = part.trials().table();
    if (table.size() == 0 || selection.equals(Selection.ALL)) {
      return part;
    }
    int[] kept = selection.indicesInPart(table);
    List<Cut.Dropped> dropped = new ArrayList<>(part.dropped());
    dropped.addAll(TrialCounts.unselected(table, kept));
    List<Anchor> anchors =
        part.anchors().isEmpty()
            ? List.of()
            : Arrays.stream(kept).mapToObj(part.anchors()::get).toList();
    return part.with(part.trials().select(kept), anchors, dropped, part.applied());
  }

  /** The part on the study's time axis. */
  private static Part aligned(
      Part part, Experiment experiment, Preprocessing own, Preprocessing common) {
    Interval window = own.epoching().windowSeconds();
    if (window.equals(common.epoching().windowSeconds())
        || !(part.trials() instanceof Epochs epochs)) {
      return part;
    }
    Step step =
        new Step(
            "experiment-window",
            ExperimentSettings.moved(experiment, window, common.epoching().windowSeconds()));
    Epochs moved =
        new Epochs(
            epochs.planes(),
            common.epoching().axis(epochs.time().rateHz()),
            epochs.channels(),
            epochs.table(),
            step.after(epochs.history()));
    return part.with(moved, part.anchors(), part.dropped(), part.applied().with(common.epoching()));
  }

  private static ClassMap united(Map<Experiment, ClassMap> classes, TrialChoice choice) {
    List<ClassMap> distinct = classes.values().stream().distinct().toList();
    if (!choice.classes().isAutomatic()) {
      return distinct.size() == 1 && distinct.get(0).names().equals(choice.classes().names())
          ? distinct.get(0)
          : choice.classes();
    } else if (distinct.size() == 1) {
      return distinct.get(0);
    }
    List<String> names = distinct.stream().flatMap(map -> map.names().stream()).distinct().toList();
    boolean alike =
        distinct.stream()
                .allMatch(map -> !map.isAutomatic() && map.names().get(0).equals(names.get(0)))
            && distinct.stream().anyMatch(map -> map.names().containsAll(names));
    if (!alike && !choice.lenient()) {
      String listed =
          classes.entrySet().stream()
              .map(
                  entry ->
                      entry.getKey().name() + " has " + String.join(", ", entry.getValue().names()))
              .collect(Collectors.joining("; "));
      throw UserError.in(
          classes.keySet().iterator().next().file(),
          "The experiments do not agree on their classes: " + listed + ".",
          "Give each its classes under the same names, the reference first.");
    }
    return ClassMap.of(names);
  }
}

package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Text;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Experiment;
import org.erplens.io.Source;
import org.erplens.signal.Anchor;
import org.erplens.signal.Cut;
import org.erplens.signal.Epoching;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;

/** Reads the experiments of a study file, each by its own options, onto axes that all share. */
public final class Experiments {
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
      choice(experiment, loader.choice(), progress);
      settings(experiment, windowed, progress);
      selection(experiment);
    }
    Preprocessing common =
        CommonAxes.channelsAndRate(windowed, members, loader.threads(), progress);
    List<Part> parts = new ArrayList<>();
    Map<Experiment, ClassMap> classes = new LinkedHashMap<>();
    members.forEach(
        (experiment, files) -> {
          try {
            TrialChoice choice = choice(experiment, loader.choice(), progress);
            Preprocessing own = settings(experiment, common, progress);
            List<Part> read =
                new PartReader(choice, loader.skipUnreadable(), progress)
                    .read(files, own, loader.threads());
            classes.put(experiment, ClassResolver.resolve(read, choice, progress));
            List<Part> kept =
                read.stream()
                    .map(
                        part ->
                            aligned(selected(part, selection(experiment)), experiment, own, common))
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

  /** An experiment's own classes name its events. The command's classes then pick or join those. */
  public static TrialChoice choice(Experiment experiment, TrialChoice asked, Progress progress) {
    return parsed(
        experiment,
        () -> {
          ClassMap own = ClassMap.parse(experiment.classes());
          ClassMap classes =
              own.isAutomatic()
                  ? asked.classes()
                  : asked.classes().isAutomatic()
                      ? own
                      : regrouped(experiment, own, asked.classes(), progress);
          return new TrialChoice(
              classes,
              experiment.responses().isEmpty()
                  ? asked.responses()
                  : Responses.parse(experiment.responses()),
              asked.selection(),
              asked.lenient());
        });
  }

  public static Selection selection(Experiment experiment) {
    return parsed(experiment, () -> Selection.parse(experiment.select()));
  }

  static Optional<Interval> window(Experiment experiment) {
    return parsed(
        experiment,
        () ->
            Optional.of(experiment.window())
                .filter(text -> !text.isEmpty())
                .map(text -> Interval.parse(text, "its window")));
  }

  /** The settings with the experiment's own window, which the baseline follows. */
  public static Preprocessing settings(
      Experiment experiment, Preprocessing common, Progress progress) {
    Epoching usual = common.epoching();
    Interval own = window(experiment).orElse(null);
    if (own == null) {
      return common;
    } else if (Math.abs(own.length() - usual.windowSeconds().length())
        > 0.5 / Math.max(common.resampling().rateHz(), 100)) {
      throw UserError.of(
              "Its window "
                  + own
                  + " lasts "
                  + Text.number(own.length())
                  + " s, but the trials are to last "
                  + Text.number(usual.windowSeconds().length())
                  + " s.",
              "Windows may start at different times, but must all be as long as each other, and as --window or the model's.")
          .at(experiment.place());
    }
    double shift = own.from() - usual.windowSeconds().from();
    if (Math.abs(shift) <= 0.5 / Math.max(common.resampling().rateHz(), 100)) {
      return common.with(usual.withWindow(usual.windowSeconds()));
    }
    progress.note(moved(experiment, own, usual.windowSeconds()));
    Interval baseline = usual.baselineSeconds();
    return common.with(
        usual
            .withWindow(shifted(usual.windowSeconds(), shift))
            .withBaseline(baseline == null ? null : shifted(baseline, shift)));
  }

  private static Interval shifted(Interval seconds, double shift) {
    return new Interval(
        Math.rint((seconds.from() + shift) * 1e9) / 1e9,
        Math.rint((seconds.to() + shift) * 1e9) / 1e9);
  }

  private static String moved(Experiment experiment, Interval own, Interval common) {
    return "The trials of the experiment "
        + experiment.name()
        + " were cut from "
        + Text.number(1000 * own.from())
        + " ms, and treated as starting at "
        + Text.number(1000 * common.from())
        + " ms.";
  }

  private static ClassMap regrouped(
      Experiment experiment, ClassMap own, ClassMap asked, Progress progress) {
    Map<String, List<String>> labels = new HashMap<>();
    for (ClassMap.Entry entry : own.entries()) {
      (asked.names().contains(entry.name())
              ? Optional.of(entry.name())
              : asked.classOf(entry.name()))
          .ifPresentOrElse(
              name -> labels.computeIfAbsent(name, key -> new ArrayList<>()).addAll(entry.labels()),
              () ->
                  progress.warn(
                      "The class '"
                          + entry.name()
                          + "' of the experiment "
                          + experiment.name()
                          + " is not among "
                          + String.join(", ", asked.names())
                          + ", and is left out."));
    }
    if (labels.isEmpty()) {
      throw UserError.of(
          "None of its classes ("
              + String.join(", ", own.names())
              + ") is among "
              + String.join(", ", asked.names())
              + ".",
          "Use the same names for the classes, or assign them with --classes, as in 'target=target,distractor'.");
    }
    return new ClassMap(
        asked.names().stream()
            .filter(labels::containsKey)
            .map(name -> new ClassMap.Entry(name, labels.getOrDefault(name, List.of())))
            .toList());
  }

  private static Part selected(Part part, Selection selection) {
    TrialTable table = part.trials().table();
    if (table.size() == 0 || selection.equals(Selection.ALL)) {
      return part;
    }
    int[] kept = selection.indices(table);
    List<Cut.Dropped> dropped = new ArrayList<>(part.dropped());
    dropped.addAll(TrialCounts.unselected(table, kept));
    List<Anchor> anchors =
        part.anchors().isEmpty()
            ? List.of()
            : Arrays.stream(kept).mapToObj(part.anchors()::get).toList();
    return new Part(
        part.source(),
        part.read(),
        part.labels(),
        part.trials().select(kept),
        anchors,
        dropped,
        part.findings(),
        part.applied(),
        part.wasRecording());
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
        new Step("experiment-window", moved(experiment, window, common.epoching().windowSeconds()));
    Epochs moved =
        new Epochs(
            epochs.planes(),
            common.epoching().axis(epochs.time().rateHz()),
            epochs.channels(),
            epochs.table(),
            step.after(epochs.history()));
    return new Part(
        part.source(),
        part.read(),
        part.labels(),
        moved,
        part.anchors(),
        part.dropped(),
        part.findings(),
        part.applied().with(common.epoching()),
        part.wasRecording());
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

  private static <T> T parsed(Experiment experiment, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (UserError error) {
      throw error.at(experiment.place());
    }
  }
}

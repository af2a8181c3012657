package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.signal.Epoching;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.util.Text;

/**
 * What an experiment of a study file says of its own trials, laid over what the command asks for.
 */
public final class ExperimentSettings {
  private ExperimentSettings() {}

  /** The choice for one file, whose experiment may have its own. */
  public static TrialChoice choice(Source source, TrialChoice asked, Progress progress) {
    return Experiment.of(source)
        .map(experiment -> choice(experiment, asked, progress))
        .orElse(asked);
  }

  /** An experiment's own classes name its events. The command's classes then pick or join those. */
  public static TrialChoice choice(Experiment experiment, TrialChoice asked, Progress progress) {
    TrialChoice own = experiment.choice();
    ClassMap classes =
        own.classes().isAutomatic()
            ? asked.classes()
            : asked.classes().isAutomatic()
                ? own.classes()
                : regrouped(experiment, own.classes(), asked.classes(), progress);
    return new TrialChoice(
        classes,
        own.responses().or(asked.responses()),
        asked.selection(),
        asked.lenient(),
        asked.keepsBadSpans());
  }

  /** The settings with the experiment's own window, which the baseline follows. */
  public static Preprocessing settings(
      Experiment experiment, Preprocessing common, Progress progress) {
    Epoching usual = common.epoching();
    Interval own = experiment.windowSeconds().orElse(null);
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

  static String moved(Experiment experiment, Interval own, Interval common) {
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
    for (ClassMap.ClassLabels entry : own.entries()) {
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
              "Use the same names for the classes, or assign them with --classes, as in 'target=target,distractor'.")
          .at(experiment.place());
    }
    return new ClassMap(
        asked.names().stream()
            .filter(labels::containsKey)
            .map(name -> new ClassMap.ClassLabels(name, labels.getOrDefault(name, List.of())))
            .toList());
  }
}

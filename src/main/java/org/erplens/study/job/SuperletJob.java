package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.UserError;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.figure.signal.ScaleogramFigure;
import org.erplens.io.Formats;
import org.erplens.study.prepare.StudyScaleograms;
import org.erplens.study.prepare.TrialPlan;

/**
 * Makes scaleograms, of single trials or as class means.
 *
 * @param figure a file for the picture of the class means
 */
public record SuperletJob(
    TrialPlan trials, boolean classMeans, Optional<Path> output, Optional<Path> figure) {
  /** The scaleograms, unless they were too large to hold and were streamed to the file. */
  public record Result(Optional<Scaleograms> scaleograms, JobResult shown) {}

  public SuperletJob {
    if (trials.preprocessing().scaleogram() == null) {
      throw UserError.of("A scaleogram needs frequencies.", "Give --freqs such as 1:30:59.");
    }
  }

  public Result run(Progress progress) {
    Optional<Path> file = output.map(trials.input()::output);
    StudyScaleograms study =
        new StudyScaleograms(trials.loader(), trials.input().sources(progress), progress);
    Optional<Scaleograms> held = Optional.empty();
    if (!classMeans && file.filter(study::streamsTo).isPresent()) {
      study.streamTo(file.orElseThrow());
      progress.note("The scaleograms were streamed to the file, and are not held in memory.");
    } else {
      Scaleograms all = classMeans ? study.means() : study.trials();
      file.ifPresent(path -> Formats.write(all, path, progress));
      held = Optional.of(all);
    }
    List<Figure> means =
        held.or(() -> figure.map(path -> study.means())).map(ScaleogramFigure::of).stream()
            .toList();
    figure.ifPresent(path -> Figures.write(means.get(0), trials.input().output(path)));
    String summary =
        "Transformed "
            + study.waves().summary()
            + file.map(path -> " Wrote " + path + ".").orElse("");
    return new Result(held, JobResult.of(summary, List.of(study.waves().counts()), means));
  }
}

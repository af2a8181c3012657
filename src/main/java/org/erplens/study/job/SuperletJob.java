package org.erplens.study.job;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.figure.signal.ScaleogramFigure;
import org.erplens.io.Formats;
import org.erplens.io.parse.FileNames;
import org.erplens.signal.Decibels;
import org.erplens.signal.ScaleogramMeans;
import org.erplens.study.prepare.StudyScaleograms;
import org.erplens.study.prepare.TrialPlan;

/**
 * Makes scaleograms, of single trials or as class means.
 *
 * @param figure a file for the picture of the class means
 */
public record SuperletJob(
    TrialPlan trials, boolean classMeans, Optional<Path> output, Optional<Path> figure) {
  /**
   * The scaleograms, unless they were too large to hold and were streamed to the file.
   *
   * @param further what class means come with, by title
   */
  public record Result(
      Optional<Scaleograms> scaleograms, Map<String, Signals> further, JobResult shown) {}

  private static final String COHERENCE = "Phase coherence";
  private static final String EVOKED = "Evoked power";
  private static final String INDUCED = "Induced power";
  private static final Map<String, String> FILES =
      Map.of(COHERENCE, "itc", EVOKED, "evoked", INDUCED, "induced");

  public SuperletJob {
    if (trials.preprocessing().scaleogram() == null) {
      throw UserError.of("A scaleogram needs frequencies.", "Give --freqs such as 1:30:59.");
    }
  }

  public Result run(Progress progress) {
    Optional<Path> file = output.map(trials.input()::output);
    StudyScaleograms study =
        new StudyScaleograms(trials.loader(), trials.input().sources(progress), progress);
    if (classMeans) {
      return means(study, file, progress);
    }
    Optional<Scaleograms> held = Optional.empty();
    if (file.filter(study::streamsTo).isPresent()) {
      study.streamTo(file.orElseThrow());
      progress.note("The scaleograms were streamed to the file, and are not held in memory.");
    } else {
      Scaleograms all = study.trials();
      file.ifPresent(path -> Formats.write(all, path, progress));
      held = Optional.of(all);
    }
    List<Figure> figures =
        held.or(() -> figure.map(path -> drawn(study.means()))).map(ScaleogramFigure::of).stream()
            .toList();
    return new Result(held, Map.of(), shown(study, file.stream().toList(), figures));
  }

  private Result means(StudyScaleograms study, Optional<Path> file, Progress progress) {
    ScaleogramMeans means = study.means();
    if (!means.ruled().isEmpty() && !means.total().unit().equals(Decibels.ABSOLUTE)) {
      progress.warn(
          "A single trial supplies over half of the mean power at some frequency in "
              + String.join(", ", means.ruled())
              + ". Drop artifacts with --reject, or average decibels with --scaleogram-unit log.");
    }
    Map<String, Signals> further = new LinkedHashMap<>();
    further.put(COHERENCE, means.coherence());
    further.put(EVOKED, means.evoked());
    further.put(INDUCED, means.induced());
    Map<Path, Signals> files = new LinkedHashMap<>();
    file.ifPresent(
        path -> {
          files.put(path, means.total());
          String name = FileNames.name(path);
          String ending = name.substring(Math.max(0, name.lastIndexOf('.')));
          further.forEach(
              (title, maps) ->
                  files.put(
                      trials.input().output(OutputFiles.beside(path, FILES.get(title) + ending)),
                      maps));
        });
    files.forEach((path, maps) -> Formats.write(maps, path, progress));
    return new Result(
        Optional.of(means.total()),
        further,
        shown(
            study,
            List.copyOf(files.keySet()),
            List.of(
                ScaleogramFigure.of(drawn(means)),
                ScaleogramFigure.ofCoherence(means.coherence()))));
  }

  /** Decibels against a baseline, or a scaling, were asked for, and are drawn as they are. */
  private static Scaleograms drawn(ScaleogramMeans means) {
    return Decibels.suit(means.total().unit()) ? means.geometric() : means.total();
  }

  private JobResult shown(StudyScaleograms study, List<Path> files, List<Figure> figures) {
    figure.ifPresent(path -> Figures.write(figures.get(0), trials.input().output(path)));
    String written = files.stream().map(Path::toString).collect(Collectors.joining(", "));
    return JobResult.of(
        "Transformed "
            + study.waves().summary()
            + (files.isEmpty() ? "" : " Wrote " + written + "."),
        List.of(study.waves().counts()),
        figures);
  }
}

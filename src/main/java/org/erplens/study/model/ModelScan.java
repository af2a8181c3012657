package org.erplens.study.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.align.Moment;
import org.erplens.evaluate.scan.Lags;
import org.erplens.evaluate.scan.MeanCourse;
import org.erplens.evaluate.scan.Sweeps;
import org.erplens.evaluate.scan.Trace;
import org.erplens.evaluate.scan.WindowScanner;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.study.prepare.TrialCounts;
import org.erplens.util.Text;

/** Slides a model over the recordings of a study, and words what came of it. */
public record ModelScan(
    ModelInput input,
    TrialChoice choice,
    int stepSamples,
    boolean keepRejected,
    Alignment alignment) {
  /**
   * The output along one recording.
   *
   * @param recording as the model took it; kept only if it is the only one
   */
  public record Scanned(String name, Trace trace, Optional<Recording> recording) {}

  /** Scans each recording from start to end. */
  public List<Scanned> whole(List<Source> sources, Progress progress) {
    return new ModelRecordings(input, choice, false, true, progress)
        .map(
            sources,
            prepared -> {
              WindowScanner scanner = scanner(prepared, progress);
              Recording recording = prepared.recording();
              int seen = scanner.countTrainedOn(recording);
              if (seen > 0) {
                progress.warn(
                    "The model was trained on "
                        + Text.count(seen, "trial")
                        + " of "
                        + prepared.source().name()
                        + ". Its output there is too good.");
              }
              return new Scanned(
                  prepared.source().name(),
                  scanner.whole(recording, stepSamples),
                  Optional.of(recording).filter(only -> sources.size() == 1));
            });
  }

  /** Scans a range of seconds around each event. */
  public Sweeps around(List<Source> sources, Interval range, Progress progress) {
    Sweeps sweeps = around(sources, range, (prepared, own) -> {}, progress);
    if (sweeps.trainedOn().length > 0) {
      progress.warn(
          "The model was trained on "
              + sweeps.trainedOn().length
              + " of these "
              + Text.count(sweeps.table().size(), "trial")
              + ". Its outputs for them are too good.");
    }
    return sweeps;
  }

  /** As the other, showing each recording and its sweeps to a listener while it is in memory. */
  Sweeps around(
      List<Source> sources,
      Interval range,
      BiConsumer<ModelRecordings.Prepared, Sweeps> listener,
      Progress progress) {
    Lags lags = Lags.within(range, stepSamples, rateHz());
    Sweeps all =
        Sweeps.join(
            lags.axis(),
            input.model().manifest().classes(),
            new ModelRecordings(input, choice, true, keepRejected, progress)
                .map(
                    sources,
                    prepared -> {
                      Sweeps own = scanner(prepared, progress).around(prepared.recording(), lags);
                      listener.accept(prepared, own);
                      return own;
                    }));
    String lost = TrialCounts.reasons(all.dropped());
    if (all.table().size() == 0) {
      throw UserError.of(
              lost.isEmpty()
                  ? "There is no event to scan around."
                  : "No event gives a trial: " + lost + ".",
              "Check --classes, --select and --trigger.")
          .at(StudyLoader.place(sources));
    } else if (!lost.isEmpty()) {
      progress.note("Some events gave no trial: " + lost + ".");
    }
    return all;
  }

  /** A row for each window. With several recordings, the last column names the file. */
  public static Table table(List<Scanned> scans) {
    List<String> classes = scans.get(0).trace().classes();
    List<String> headings = headings(classes, scans.size() > 1 ? List.of("file") : List.of());
    List<List<Object>> rows = new ArrayList<>();
    for (Scanned scan : scans) {
      for (int step : scan.trace().decoded()) {
        List<Object> row = new ArrayList<>(List.of(rounded(scan.trace().seconds(step))));
        IntStream.range(0, classes.size())
            .forEach(label -> row.add(scan.trace().probability(label, step)));
        if (scans.size() > 1) {
          row.add(scan.name());
        }
        rows.add(List.copyOf(row));
      }
    }
    return new Table("Scan", headings, rows);
  }

  /** A row for each trial and lag. */
  public static Table table(Sweeps sweeps) {
    TrialTable table = sweeps.table();
    List<String> columns =
        Stream.of(
                TrialTable.LABEL,
                TrialTable.SUBJECT,
                TrialTable.SESSION,
                TrialTable.RUN,
                TrialTable.EXPERIMENT)
            .filter(
                name ->
                    name.equals(TrialTable.LABEL)
                        || !table.column(name).stream().allMatch(String::isEmpty))
            .toList();
    int[] numbers = LoadedStudy.places(table);
    double[] onsets = table.numbers(TrialTable.ONSET);
    int lags = sweeps.lags().samples();
    List<List<Object>> rows = new ArrayList<>();
    for (int trial = 0; trial < table.size(); trial++) {
      float[] plane = sweeps.planes().get(trial);
      for (int lag = 0; lag < lags; lag++) {
        if (!Float.isNaN(plane[lag])) {
          List<Object> row =
              new ArrayList<>(List.of(rounded(onsets[trial] + sweeps.lags().seconds(lag))));
          for (int at = lag; at < plane.length; at += lags) {
            row.add(plane[at]);
          }
          row.add(rounded(sweeps.lags().seconds(lag)));
          row.add(numbers[trial]);
          for (String name : columns) {
            row.add(table.column(name).get(trial));
          }
          rows.add(List.copyOf(row));
        }
      }
    }
    return new Table(
        "Scan",
        headings(
            table.classes(), Stream.concat(Stream.of("lag", "trial"), columns.stream()).toList()),
        rows);
  }

  /** For each kind of event, where the mean output for each class but the reference peaks. */
  public static Table peaks(Sweeps sweeps) {
    List<String> classes = sweeps.table().classes();
    List<List<Object>> rows = new ArrayList<>();
    sweeps
        .byLabel()
        .forEach(
            (events, trials) -> {
              for (int label = 1; label < classes.size(); label++) {
                MeanCourse course = sweeps.mean(trials, label);
                rows.add(
                    List.of(
                        events,
                        trials.length,
                        "p_" + classes.get(label),
                        course.peak(),
                        course.peakMilliseconds()));
              }
            });
    return new Table(
        "Peaks", List.of("events", "trials", "output", "peak of the mean", "at lag (ms)"), rows);
  }

  /** The rate of the cleaned recordings; a model's scaleograms may have a lower one. */
  double rateHz() {
    TrainedModel.Manifest model = input.model().manifest();
    return model.preprocessing().resampling().rateFor(model.time().rateHz());
  }

  private WindowScanner scanner(ModelRecordings.Prepared prepared, Progress progress) {
    Source run = prepared.source();
    TransferChecks.ofSubjects(input.model(), List.of(run.subject()), progress);
    return new WindowScanner(
        input.model(),
        run.subject(),
        prepared.settings(),
        seconds ->
            alignment
                .seconds()
                .applyAsDouble(
                    new Moment(run.experiment(), run.subject(), run.session(), run.run(), seconds)),
        input.threads(),
        new MessageLog(progress));
  }

  private static List<String> headings(List<String> classes, List<String> further) {
    return Stream.of(Stream.of("time"), classes.stream().map(name -> "p_" + name), further.stream())
        .flatMap(Function.identity())
        .toList();
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1e9) / 1e9 + 0.0;
  }
}

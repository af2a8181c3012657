package org.erplens.library;

import static org.erplens.library.Settings.plainly;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.OnnxFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.spell.Spelling;
import org.erplens.io.Formats;
import org.erplens.runtime.ConsoleProgress;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.study.job.EvaluationJob;
import org.erplens.study.job.EvaluationPlan;
import org.erplens.study.job.ExplanationJob;
import org.erplens.study.job.PredictionJob;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.job.ScanJob;
import org.erplens.study.job.SuperletJob;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.options.AnalysisOptions;
import org.erplens.study.options.CleanJobOptions;
import org.erplens.study.options.ComparisonOptions;
import org.erplens.study.options.DesignOptions;
import org.erplens.study.options.ErpOptions;
import org.erplens.study.options.ExplanationOptions;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.MeasureOptions;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.OptionGroup;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.ScoringOptions;
import org.erplens.study.options.SpellerOptions;
import org.erplens.study.options.StepOption;
import org.erplens.study.options.TimecourseOptions;
import org.erplens.study.options.TrainingOptions;
import org.erplens.study.options.TrialOptions;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * The steps of a study, under one set of {@link Settings}. It is immutable, and no step changes its
 * input. Bad input throws a {@link UserError} that says what to do about it.
 *
 * <p>Whatever needs trials also takes a recording, and cuts it first. What trials have been through
 * already is not done to them again. Times are in seconds and voltages in microvolts.
 */
@Api
public final class ErpLens {

  private final Settings settings;
  private final Progress progress;

  private ErpLens(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
  }

  /** The steps under these settings. Progress, notes and warnings go to standard error. */
  public static ErpLens of(Settings settings) {
    return new ErpLens(
        settings, ForwardingProgress.reworded(ConsoleProgress.usual(), Text::withoutFlags));
  }

  /** The same, with a listener that hears progress, notes and warnings, and can cancel. */
  public ErpLens reportingTo(Progress listener) {
    return new ErpLens(settings, listener);
  }

  /** What one file holds, as it is: a recording, epochs, scaleograms or attributions. */
  public Signals read(Path file) {
    return plainly(
        () ->
            resolved("convert", new InputOptions(), Map.of("input", file))
                .plan()
                .only(progress)
                .read(progress));
  }

  /**
   * Writes signals in the format that the name's ending calls for: .npz, .tif, .set, .vhdr or .fif.
   */
  public void write(Signals data, Path file) {
    Formats.write(data, file, progress);
  }

  /**
   * A recording or epochs, cleaned. By default: 0.1 to 40 Hz, bad channels interpolated, blinks
   * removed.
   */
  public Signals clean(Signals data) {
    return plainly(
        () ->
            resolved("clean", new CleanJobOptions(), Map.of("image", data))
                .plan(ReportTarget.NONE, "", Optional.empty())
                .run(progress)
                .cleaned()
                .values()
                .iterator()
                .next());
  }

  /** The filtered trials of a recording, as waves even if the settings have frequencies. */
  public Epochs epoch(Signals recording) {
    return waves(Map.of("image", recording));
  }

  /** The same for all the subjects in some files or folders, or in one study file. */
  public Epochs epoch(Path... inputs) {
    return waves(Map.of("input", inputs));
  }

  /** The superlet scaleogram of each trial; by default power, at 59 frequencies from 1 to 30 Hz. */
  public Scaleograms transform(Signals data) {
    return plainly(
        () -> {
          TrialPlan trials =
              resolved("superlet", TrialOptions.forScaleograms(), Map.of("image", data)).plan();
          return new SuperletJob(
                  trials.withoutNeedOfClasses(), false, Optional.empty(), Optional.empty())
              .run(progress)
              .scaleograms()
              .orElseThrow();
        });
  }

  /**
   * A decoder fitted to all these trials. How well it does on others is for {@link #crossValidate}
   * to say.
   */
  public TrainedModel train(Signals data) {
    return fit(Map.of("image", data));
  }

  /**
   * A network trained further on these trials. It keeps its preprocessing, so choose none in the
   * settings.
   */
  public TrainedModel fineTune(TrainedModel model, Signals data) {
    return fit(Map.of("image", data, "trainedModel", model));
  }

  /** Saves a model as an .erpmodel file. */
  public void save(TrainedModel model, Path file) {
    ModelFile.write(
        model, OptionText.fileEnding(file.toString(), ModelFile.EXTENSION).orElseThrow());
  }

  /** Writes a network or a linear decoder as an .onnx file, for other programs. */
  public void export(TrainedModel model, Path file) {
    OnnxFile.write(
        model,
        "",
        OptionText.fileEnding(file.toString(), OnnxFile.EXTENSION).orElseThrow(),
        progress);
  }

  /** Reads an .erpmodel file, which runs no code. */
  public TrainedModel load(Path file) {
    return ModelFile.read(file, settings.options().getOrDefault("device", "auto"));
  }

  /**
   * A row for each trial, with its probability of each class under {@code p_<class>}. The model
   * prepares the data itself.
   */
  public Table predict(TrainedModel model, Signals data) {
    return plainly(
        () -> {
          PredictionJob job = new PredictionJob(applied("predict", model, data), Optional.empty());
          return job.run(progress).tables().get(0);
        });
  }

  /** The same, with the probabilities as an array. */
  public Predictions decode(TrainedModel model, Signals data) {
    return new Predictions(model.classes(), predict(model, data));
  }

  /** Keeps a model ready for single trials, as a brain-computer interface needs it. */
  public Predictor open(TrainedModel model) {
    return open(model, "");
  }

  /** The same with one person's own network, of a model of {@code lensnet-group}. */
  public Predictor open(TrainedModel model, String subject) {
    return new Predictor(
        model.on(settings.options().getOrDefault("device", "cpu")), subject, progress);
  }

  /** Slides a model over a recording, by the option {@code step}. A window has a {@code time}. */
  public Predictions scan(TrainedModel model, Signals recording) {
    return plainly(
        () -> {
          int step = resolved("scan", new StepOption(), Map.of()).samples();
          ScanJob job =
              new ScanJob(
                  applied("scan", model, recording), step, Optional.empty(), Optional.empty());
          return new Predictions(model.classes(), job.run(progress).shown().tables().get(0));
        });
  }

  /** Reads a row-and-column speller, under options such as {@code matrix} and {@code text}. */
  public Spelled spell(TrainedModel model, Signals data) {
    return plainly(
        () -> {
          Spelling read =
              resolved("spell", new SpellerOptions(), Map.of())
                  .plan(applied("spell", model, data), ReportTarget.NONE)
                  .run(progress)
                  .spelling();
          Table letters = read.letterTable();
          String text =
              letters.column("read").stream().map(String::valueOf).collect(Collectors.joining());
          return new Spelled(text, letters, read.scoreTable());
        });
  }

  /**
   * Tests the decoder on trials that it was not trained on; by default five blocks of each subject.
   * Nothing is written.
   */
  public TestResult crossValidate(Signals data) {
    return plainly(
        () -> {
          EvaluationJob.Result result =
              resolved("evaluate", new ScoringOptions(), Map.of("image", data))
                  .plan(false)
                  .evaluate(progress)
                  .result()
                  .orElseThrow();
          return new TestResult(result.study().evaluations().get(0), result.cells().orElseThrow());
        });
  }

  /**
   * Tests what the options {@code models}, {@code schemes} or {@code sweep} name, on the same
   * splits.
   */
  public Ranking compare(Signals data) {
    return plainly(
        () -> {
          EvaluationPlan plan =
              resolved("compare", new ComparisonOptions(), Map.of("image", data)).plan();
          return Ranking.of(
              new EvaluationJob(plan).compare(progress).result().orElseThrow().study(),
              resolved("compare", new DesignOptions(), Map.of()).request());
        });
  }

  /**
   * One attribution per trial, in their order. Explain other trials than those that trained the
   * model.
   */
  public Attribution explain(TrainedModel model, Signals data) {
    return plainly(
        () -> {
          ExplanationJob asked =
              resolved(
                      "explain",
                      new ExplanationOptions(),
                      Map.of("image", data, "trainedModel", model))
                  .plan();
          // Frequencies in the settings are meant for making scaleograms.
          ExplanationJob job =
              new ExplanationJob(
                  asked.plan(),
                  asked.settings(),
                  asked.view().over(List.of()),
                  asked.baselineInput());
          return job.explain(Optional.empty(), Optional.empty(), ReportTarget.NONE, progress)
              .details()
              .found()
              .explanation()
              .attribution();
        });
  }

  /**
   * The main job: cross-validates, explains the held-out trials, checks the explanation, and writes
   * a result folder with its report. Prefer this form, as the controls need the recordings.
   */
  public Analysis analyze(Path input, Path resultFolder) {
    return analysis(Map.of("input", input, "output", resultFolder));
  }

  /** The same for data in memory. */
  public Analysis analyze(Signals data, Path resultFolder) {
    return analysis(Map.of("image", data, "output", resultFolder));
  }

  /**
   * When the classes differ: a shrinkage LDA at each time, on held-out trials. Recordings are by
   * default cut from -0.2 to 0.8 s, filtered from 0.1 to 20 Hz and corrected by their baseline.
   * Nothing is written.
   */
  public Timecourse timecourse(Signals data) {
    return plainly(
        () ->
            new Timecourse(
                resolved("timecourse", new TimecourseOptions(), Map.of("image", data))
                    .plan(ReportTarget.NONE)
                    .run(progress)));
  }

  /**
   * The latency and amplitude of each class's component in every trial. Recordings are prepared as
   * for {@link #timecourse}. Nothing is written.
   */
  public Measures measure(Signals data) {
    return plainly(
        () ->
            new Measures(
                resolved("measure", new MeasureOptions(), Map.of("image", data))
                    .plan(ReportTarget.NONE)
                    .run(progress)));
  }

  /**
   * The amplitude and latency of each person's ERPs, tested by the factors and covariates of the
   * settings. Recordings are prepared as for {@link #timecourse}. Nothing is written.
   */
  public Statistics erp(Signals data) {
    return statistics(Map.of("image", data));
  }

  /** The same for all the subjects in some files or folders. */
  public Statistics erp(Path... inputs) {
    return statistics(Map.of("input", inputs));
  }

  private Statistics statistics(Map<String, Object> data) {
    return plainly(
        () ->
            new Statistics(
                resolved("erp", new ErpOptions(), data)
                    .plan(ReportTarget.NONE)
                    .run(progress)
                    .cells()));
  }

  private Epochs waves(Map<String, Object> data) {
    TrialPlan plan = plainly(() -> resolved("epoch", new TrialOptions(), data).plan());
    Preprocessing all = plan.preprocessing();
    // With scaleograms, this scaling is theirs and not the waves'.
    Preprocessing waves =
        all.scaleogram() != null && all.normalization() == Normalization.MIN_MAX
            ? all.with(Normalization.NONE)
            : all;
    TrialPlan plain = new TrialPlan(plan.input(), plan.choice(), waves.withScaleogram(null));
    return plainly(() -> plain.load(progress).epochs());
  }

  private ModelPlan applied(String command, TrainedModel model, Signals data) {
    return resolved(command, new ModelOptions(), Map.of("image", data, "trainedModel", model))
        .plan();
  }

  private TrainedModel fit(Map<String, Object> data) {
    return plainly(
        () ->
            resolved("train", new TrainingOptions(), data)
                .plan()
                .train(Optional.empty(), progress)
                .model());
  }

  private Analysis analysis(Map<String, Object> data) {
    return plainly(
        () ->
            new Analysis(
                resolved("analyze", new AnalysisOptions(), data)
                    .plan()
                    .run(progress)
                    .result()
                    .orElseThrow()));
  }

  private <G extends OptionGroup> G resolved(String command, G group, Map<String, Object> data) {
    return settings.resolved(command, group, data, progress);
  }
}

package org.erplens.study.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.AlignRequest;
import org.erplens.evaluate.align.ExperimentShifts;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.figure.Figure;
import org.erplens.io.CsvTables;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelSource;
import org.erplens.study.prepare.Experiment;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;
import org.erplens.study.report.ReportSection;
import org.erplens.util.Text;

/**
 * The analysis of Solon et al. (2019): each experiment's conditions are compared by a decoder that
 * was trained on the other experiments.
 *
 * @param training its selection picks the trials that are compared, and leaves the training alone
 * @param design for the experiments that have none in the study file
 */
public record LeftOutContrastJob(
    TrainingJob training,
    boolean keepRejected,
    Optional<ContrastDesign> design,
    ContrastJob.Settings settings,
    ReportTarget target) {
  private static final List<String> HEADINGS =
      List.of(
          "left out",
          "AUC",
          "shift (ms)",
          "test",
          "decoder p (subjects)",
          "amplitude p (subjects)",
          "decoder p (trials)",
          "amplitude p (trials)");
  private static final String MODEL = "others" + ModelFile.EXTENSION;

  public LeftOutContrastJob {
    if (training.align().givenSeconds() != 0) {
      throw UserError.of(
          "One shift cannot suit every experiment that is left out.",
          "Give --align auto, or give an experiment its own window in the study file.");
    } else if (target
        .path()
        .filter(path -> Text.lower(path.toString()).endsWith(".csv"))
        .isPresent()) {
      throw UserError.of(
          "The contrasts of several experiments need a folder.", "Give --output the name of one.");
    }
  }

  public JobResult run(Progress progress) {
    MessageLog log = new MessageLog(progress);
    StudyInput input = training.trials().input();
    List<Experiment> all =
        input.sources(log).stream()
            .flatMap(source -> Experiment.of(source).stream())
            .distinct()
            .toList();
    List<Experiment> tested = input.naming(() -> tested(all, log));
    Optional<ReportFolder> folder = target.claim();
    tested.forEach(experiment -> new OutputFiles(input, targetOf(experiment)));
    training.spec().getReady();
    ClassMap classes = classes(all, log);
    LoadedStudy study = job(classes, training.spec(), training.align()).load(log);
    tested.forEach(experiment -> rehearse(experiment, study, classes, progress));

    List<String> general = log.warnings();
    Report report = new Report("Conditions in unseen experiments", study.summary());
    ReportSection overview = report.section("Overview");
    List<List<Object>> rows = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (Experiment experiment : tested) {
      log.note("Leaving out " + experiment.name() + ".");
      MessageLog own = new MessageLog(progress);
      AlignedStudy trained =
          train(
              experiment,
              study,
              classes,
              training.spec(),
              all.size() > 2 ? training.align() : AlignRequest.NONE,
              own);
      ReportTarget place = targetOf(experiment);
      place
          .path()
          .ifPresent(path -> ModelFile.write(trained.model(), input.output(path.resolve(MODEL))));
      ContrastJob.Result result =
          contrast(experiment, trained.model(), classes, training.align(), settings, place, own);
      report.add(section(experiment, trained, result, own));
      rows.add(row(experiment, result));
      figures.add(result.shown().figures().get(0));
    }
    Table table = new Table("Experiments", HEADINGS, rows);
    overview
        .table(table)
        .note(
            "The AUC is that of targets against non-targets, by a decoder that never saw the experiment. The p-values are not corrected for the number of experiments.");
    ReportSection data = report.section("Data");
    general.forEach(data::warning);
    data.table(study.read()).table(study.counts());
    return JobResult.of(
            "Each experiment was decoded by "
                + training.spec().model()
                + " trained on the others."
                + (folder.isEmpty() ? " --output keeps the figures, tables and models." : ""),
            List.of(table),
            figures)
        .reportedIn(folder.map(place -> write(report, table, place, log)));
  }

  private List<Experiment> tested(List<Experiment> all, Progress progress) {
    if (all.size() < 2) {
      throw UserError.of(
          "Leaving an experiment out needs a study file of two or more.",
          "Give one as --input, or give a trained model as --model-file.");
    }
    Selection named =
        new Selection(
            training.trials().choice().selection().conditions().stream()
                .filter(condition -> condition.column().equals(TrialTable.EXPERIMENT))
                .toList());
    TrialTable names =
        new TrialTable(
            Map.of(TrialTable.EXPERIMENT, all.stream().map(Experiment::name).toList()), List.of());
    List<Experiment> tested =
        Arrays.stream(named.indices(names))
            .mapToObj(all::get)
            .filter(experiment -> experiment.design().isPresent() || design.isPresent())
            .toList();
    if (tested.isEmpty()) {
      throw UserError.of(
          "No experiment has conditions to compare.",
          "Give --conditions, or give experiments their own in the study file; and check --select.");
    }
    all.stream()
        .filter(experiment -> !tested.contains(experiment))
        .forEach(
            experiment ->
                progress.note(
                    "The experiment "
                        + experiment.name()
                        + " only trains: it has no conditions, or was not selected."));
    return tested;
  }

  /** Not every experiment has distractors, so the paper counts them among the targets. */
  private ClassMap classes(List<Experiment> all, Progress progress) {
    ClassMap asked = training.trials().choice().classes();
    List<ClassMap> own = all.stream().map(experiment -> experiment.choice().classes()).toList();
    List<String> names = own.stream().flatMap(map -> map.names().stream()).distinct().toList();
    if (!asked.isAutomatic()
        || names.size() < 3
        || !own.stream()
            .allMatch(map -> !map.isAutomatic() && map.names().get(0).equals(names.get(0)))) {
      return asked;
    }
    List<String> targets = names.subList(1, names.size());
    progress.note(
        "The classes "
            + String.join(", ", targets)
            + " are joined into one. --classes changes that.");
    return new ClassMap(
        List.of(
            new ClassMap.ClassLabels(names.get(0), names.subList(0, 1)),
            new ClassMap.ClassLabels(targets.get(0), targets)));
  }

  /** A misspelt condition or channel should stop the job now, and not after an hour of training. */
  private void rehearse(
      Experiment experiment, LoadedStudy study, ClassMap classes, Progress progress) {
    Progress quiet =
        new Progress() {
          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        };
    progress.note("Checking the conditions of " + experiment.name() + ".");
    TrainedModel model =
        train(
                experiment,
                study,
                classes,
                ExperimentShifts.quickDecoder(study.eeg()),
                AlignRequest.NONE,
                quiet)
            .model();
    Interval twoLags =
        new Interval(
            0, 1.5 / study.preprocessing().resampling().rateFor(study.trials().time().rateHz()));
    contrast(
        experiment,
        model,
        classes,
        training.align(),
        new ContrastJob.Settings(
            1,
            twoLags,
            settings.region(),
            settings.amplitudeSeconds(),
            1,
            settings.seed(),
            settings.measures()),
        ReportTarget.NONE,
        quiet);
  }

  private AlignedStudy train(
      Experiment leftOut,
      LoadedStudy study,
      ClassMap classes,
      DecoderSpec spec,
      AlignRequest align,
      Progress progress) {
    List<String> experiments = study.trials().table().column(TrialTable.EXPERIMENT);
    LoadedStudy others =
        study.select(
            IntStream.range(0, experiments.size())
                .filter(trial -> !experiments.get(trial).equals(leftOut.name()))
                .toArray());
    return UserError.naming(
        leftOut.place(), () -> job(classes, spec, align).fromScratch(others, progress));
  }

  private ContrastJob.Result contrast(
      Experiment experiment,
      TrainedModel model,
      ClassMap classes,
      AlignRequest align,
      ContrastJob.Settings how,
      ReportTarget place,
      Progress progress) {
    TrialChoice asked = training.trials().choice();
    ModelPlan plan =
        new ModelPlan(
            training.trials().input().ofExperiment(experiment.name()),
            ModelSource.of(Optional.empty(), model, training.spec().device()).orElseThrow(),
            new TrialChoice(classes, asked.responses(), asked.selection(), true),
            keepRejected,
            align);
    return UserError.naming(
        experiment.place(),
        () ->
            new ContrastJob(plan, experiment.design().or(() -> design).orElseThrow(), how, place)
                .run(progress));
  }

  private TrainingJob job(ClassMap classes, DecoderSpec spec, AlignRequest align) {
    TrialPlan trials = training.trials();
    return new TrainingJob(
        new TrialPlan(
            trials.input(),
            new TrialChoice(classes, trials.choice().responses(), Selection.ALL, false),
            trials.preprocessing()),
        spec,
        training.seed(),
        Optional.empty(),
        true,
        true,
        align);
  }

  /** The figures are in the experiments' folders already. */
  private Path write(Report report, Table table, ReportFolder folder, Progress progress) {
    Path page = folder.path().resolve("report.html");
    CsvTables.write(table, folder.tableFile(table));
    report.write(page, null, training.trials().input().threads(), progress);
    return page;
  }

  private ReportTarget targetOf(Experiment experiment) {
    return new ReportTarget(
        target.path().map(path -> path.resolve("experiments").resolve(experiment.name())),
        target.overwrite());
  }

  private static ReportSection section(
      Experiment experiment, AlignedStudy trained, ContrastJob.Result result, MessageLog log) {
    ReportSection section = new ReportSection(experiment.name());
    log.warnings().forEach(section::warning);
    section.bullets(result.summary().lines().toList());
    result.shown().tables().forEach(section::table);
    result.shown().figures().forEach(section::figure);
    return section.folded(
        new ReportSection("Methods")
            .methods(
                Stream.concat(
                        trained.model().history().stream(), result.alignment().steps().stream())
                    .toList())
            .bullets(log.notes()));
  }

  private static List<Object> row(Experiment experiment, ContrastJob.Result result) {
    Contrast contrast = result.contrast();
    return List.of(
        experiment.name(),
        result.auc(),
        Math.round(1000 * result.alignment().typicalSeconds(experiment.name())),
        contrast.question().toString(),
        contrast.decoder().subjects().p(),
        contrast.amplitude().subjects().p(),
        contrast.decoder().trials().p(),
        contrast.amplitude().trials().p());
  }
}

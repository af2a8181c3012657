package org.erplens.study.job;

import java.util.List;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.spell.LetterFinder;
import org.erplens.evaluate.spell.SpellerMatrix;
import org.erplens.evaluate.spell.Spelling;
import org.erplens.figure.decoding.SpellerFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.study.model.AlignedStudy;
import org.erplens.study.model.ModelInput;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelPrediction;

/**
 * Reads the letters of a row-and-column speller with a trained model.
 *
 * @param intended the text that was to be spelled, or blank
 * @param repetitions per letter; 0 if a column tells the letters apart
 */
public record SpellingJob(
    ModelPlan plan,
    SpellerMatrix matrix,
    String intended,
    String codeColumn,
    String letterColumn,
    int repetitions,
    Optional<Double> pauseSeconds,
    ReportTarget target) {
  /** The letters, and what there is to show of them. */
  public record Result(Spelling spelling, JobResult shown) {}

  public SpellingJob {
    matrix.spell(intended);
  }

  public Result run(Progress progress) {
    OutputFiles files = new OutputFiles(plan.input(), target);
    TrainedModel model = plan.model();
    ModelInput input = plan.inputOf(model);
    if (input.rejects()) {
      progress.note(
          "The model's training dropped trials with artifacts, but a speller is read from all its flashes.");
    }
    boolean labelsAreCodes = codeColumn.equals(TrialTable.LABEL);
    AlignedStudy aligned =
        plan.aligned(
            model,
            input.loadEveryTrial(
                plan.input().sources(progress), plan.choice(), !labelsAreCodes, progress),
            true,
            progress);
    Trials flashes = aligned.study().trials();
    ModelPrediction decoded =
        ModelPrediction.of(aligned.model(), flashes, input.threads(), progress);
    TrialTable table = labelsAreCodes ? flashes.table().withClasses(List.of()) : flashes.table();
    Spelling read = plan.input().naming(() -> spell(table, decoded, progress));
    Spelling spelling = pauseSeconds.map(read::withPause).orElse(read);
    List<Table> tables =
        spelling.scores().isEmpty()
            ? List.of(spelling.letterTable())
            : List.of(spelling.letterTable(), spelling.scoreTable());
    JobResult shown = JobResult.of(spelling.summary(), tables, SpellerFigures.of(spelling));
    return new Result(spelling, files.deliver(List.of(), shown, aligned.alignment()));
  }

  private Spelling spell(TrialTable table, ModelPrediction decoded, Progress progress) {
    LetterFinder finder = new LetterFinder(matrix, codeColumn, letterColumn, repetitions);
    Spelling spelling =
        Spelling.of(
            matrix,
            finder.find(
                table,
                decoded.probabilities(),
                decoded.seenInTraining(),
                new MessageLog(progress)));
    return intended.isBlank() ? spelling : spelling.intending(matrix.spell(intended), progress);
  }
}

package org.erplens.command.applying;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.command.options.ModelCommand;
import org.erplens.command.options.OutputFiles;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.spell.LetterFinder;
import org.erplens.evaluate.spell.SpellerMatrix;
import org.erplens.evaluate.spell.Spelling;
import org.erplens.figure.decoding.SpellerFigures;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.study.model.ModelInput;
import org.erplens.study.model.ModelPrediction;
import org.erplens.study.prepare.StudyLoader;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reads the letters of a row-and-column speller with a trained model. */
@Plugin(
    type = Command.class,
    name = "spell",
    label = "Read Speller...",
    description = "Read the letters of a row-and-column speller, with accuracy and bit rate.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 9)
public final class SpellCommand extends ModelCommand {
  @Parameter(
      label = "Matrix",
      description = "The rows of symbols, separated by slashes.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String matrix = "ABCDEF/GHIJKL/MNOPQR/STUVWX/YZ1234/56789_";

  @Parameter(
      label = "Intended text",
      description = "What was to be spelled, for recordings whose flashes have no labels.",
      required = false,
      persist = false,
      style = Style.COMMON)
  private String text = "";

  @Parameter(
      label = "Code column",
      description =
          "The column of the events that says which row or column flashed, counting from 1; 'label' if the events' own labels do.",
      required = false,
      persist = false)
  private String codeColumn = "StimulusCode";

  @Parameter(
      label = "Order of codes",
      description = "Whether the columns or the rows have the lower codes.",
      required = false,
      persist = false,
      choices = {"columns-first", "rows-first"})
  private String codeOrder = "columns-first";

  @Parameter(
      label = "Letter column",
      description = "The column of the events that changes from letter to letter.",
      required = false,
      persist = false)
  private String letterColumn = "letter";

  @Parameter(
      label = "Repetitions per letter",
      description =
          "How often each row and column flashed for one letter, for events with no letter column.",
      required = false,
      persist = false,
      min = "1",
      max = "10000")
  private @Nullable Integer repetitions;

  @Parameter(
      label = "Pause (s)",
      description =
          "The time between two letters, for the bit rate, if not the one in the recordings.",
      required = false,
      persist = false,
      min = "0")
  private @Nullable Double pause;

  @Parameter(
      label = "Output",
      description =
          "A folder for the tables and the figure, or a CSV file for the letters with the rest beside it.",
      required = false,
      persist = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description = OutputFiles.OVERWRITE,
      required = false,
      persist = false)
  private boolean overwrite;

  @Override
  protected void validate() {
    super.validate();
    symbols().spell(text);
  }

  @Override
  protected Outcome execute(Progress progress) {
    OutputFiles files = new OutputFiles(this, output, overwrite);
    TrainedModel model = model();
    ModelInput input = new ModelInput(model, skipUnreadable(), threads());
    List<Source> sources = sources(progress);
    if (input.rejects()) {
      progress.note(
          "The model's training dropped trials with artifacts, but a speller is read from all its flashes.");
    }
    Trials flashes =
        input
            .loadEveryTrial(
                sources, trialChoice(), !codeColumn.strip().equals(TrialTable.LABEL), progress)
            .trials();
    ModelPrediction decoded = ModelPrediction.of(model, flashes, threads(), progress);
    TrialTable table =
        codeColumn.strip().equals(TrialTable.LABEL)
            ? flashes.table().withClasses(List.of())
            : flashes.table();
    Spelling spelling;
    try {
      LetterFinder finder =
          new LetterFinder(
              symbols(),
              codeColumn.strip(),
              letterColumn.strip(),
              repetitions == null ? 0 : repetitions);
      spelling =
          Spelling.of(
              symbols(),
              finder.find(
                  table,
                  decoded.probabilities(),
                  decoded.seenInTraining(),
                  new MessageLog(progress)));
      spelling = text.isBlank() ? spelling : spelling.intending(symbols().spell(text), progress);
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources));
    }
    spelling = pause == null ? spelling : spelling.withPause(pause);
    Outcome outcome =
        Outcome.of(spelling.summary())
            .withTable(spelling.letterTable())
            .withFigures(SpellerFigures.of(spelling));
    return files.deliver(
        List.of(),
        spelling.scores().isEmpty() ? outcome : outcome.withTable(spelling.scoreTable()));
  }

  private SpellerMatrix symbols() {
    return SpellerMatrix.parse(matrix, codeOrder.equals("rows-first"));
  }
}

package org.erplens.command.applying;

import java.util.Optional;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.evaluate.spell.SpellerMatrix;
import org.erplens.study.job.SpellingJob;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.TableOptions;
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
@Makes(Output.TABLES)
public final class SpellCommand extends PlannedCommand<SpellingJob> {
  private final ModelOptions model = new ModelOptions();

  @Parameter(
      label = "Matrix",
      description = "The rows of symbols, separated by slashes.",
      required = false,
      style = Style.COMMON)
  private String matrix = "ABCDEF/GHIJKL/MNOPQR/STUVWX/YZ1234/56789_";

  @Parameter(
      label = "Intended text",
      description = "What was to be spelled, for recordings whose flashes have no labels.",
      required = false,
      style = Style.COMMON)
  private String text = "";

  @Parameter(
      label = "Code column",
      description =
          "The column of the events that says which row or column flashed, counting from 1; 'label' if the events' own labels do.",
      required = false)
  private String codeColumn = "StimulusCode";

  @Parameter(
      label = "Order of codes",
      description = "Whether the columns or the rows have the lower codes.",
      required = false,
      choices = {"columns-first", "rows-first"})
  private String codeOrder = "columns-first";

  @Parameter(
      label = "Letter column",
      description = "The column of the events that changes from letter to letter.",
      required = false)
  private String letterColumn = "letter";

  @Parameter(
      label = "Repetitions per letter",
      description =
          "How often each row and column flashed for one letter, for events with no letter column.",
      required = false,
      min = "1",
      max = "10000")
  private @Nullable Integer repetitions;

  @Parameter(
      label = "Pause (s)",
      description =
          "The time between two letters, for the bit rate, if not the one in the recordings.",
      required = false,
      min = "0")
  private @Nullable Double pause;

  private final TableOptions output = new TableOptions();

  @Override
  protected SpellingJob plan() {
    return new SpellingJob(
        model.plan(),
        SpellerMatrix.parse(matrix, codeOrder.equals("rows-first")),
        text,
        codeColumn.strip(),
        letterColumn.strip(),
        repetitions == null ? 0 : repetitions,
        Optional.ofNullable(pause),
        output.target());
  }

  @Override
  protected Outcome execute(SpellingJob job, Progress progress) {
    return Outcome.from(job.run(progress));
  }
}

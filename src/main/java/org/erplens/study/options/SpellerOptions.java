package org.erplens.study.options;

import java.util.Optional;
import org.erplens.evaluate.spell.SpellerMatrix;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.job.SpellingJob;
import org.erplens.study.model.ModelPlan;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** The symbols of a row-and-column speller, and how its flashes are marked. */
public final class SpellerOptions extends OptionGroup {
  @Parameter(
      label = "Matrix",
      description = "The rows of symbols, separated by slashes.",
      required = false,
      style = Styles.COMMON)
  private String matrix = "ABCDEF/GHIJKL/MNOPQR/STUVWX/YZ1234/56789_";

  @Parameter(
      label = "Intended text",
      description = "What was to be spelled, for recordings whose flashes have no labels.",
      required = false,
      style = Styles.COMMON)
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

  public SpellerOptions() {
    super("Speller");
  }

  public SpellingJob plan(ModelPlan model, ReportTarget target) {
    return new SpellingJob(
        model,
        SpellerMatrix.parse(matrix, codeOrder.equals("rows-first")),
        text,
        codeColumn.strip(),
        letterColumn.strip(),
        repetitions == null ? 0 : repetitions,
        Optional.ofNullable(pause),
        target);
  }
}

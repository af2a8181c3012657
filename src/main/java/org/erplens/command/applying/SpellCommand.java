package org.erplens.command.applying;

import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.study.job.SpellingJob;
import org.erplens.study.options.ModelOptions;
import org.erplens.study.options.SpellerOptions;
import org.erplens.study.options.TableOptions;
import org.scijava.command.Command;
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

  private final SpellerOptions speller = new SpellerOptions();

  private final TableOptions output = new TableOptions();

  @Override
  protected SpellingJob plan() {
    return speller.plan(model.plan(), output.target());
  }

  @Override
  protected Outcome execute(SpellingJob job, Progress progress) {
    return Outcome.from(job.run(progress).shown());
  }
}

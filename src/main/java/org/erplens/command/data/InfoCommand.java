package org.erplens.command.data;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.data.Progress;
import org.erplens.io.Inventory;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.MessageLog;
import org.erplens.study.job.JobResult;
import org.erplens.study.options.InputOptions;
import org.erplens.study.prepare.StudyInput;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Says what files or folders hold. */
@Plugin(
    type = Command.class,
    name = "info",
    label = "Describe EEG Files...",
    description = "Say what a file or folder holds: subjects, channels, rate and events.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 1)
@Makes(Output.TABLES)
public final class InfoCommand extends PlannedCommand<StudyInput> {
  private final InputOptions input = new InputOptions();

  @Override
  protected StudyInput plan() {
    return input.plan();
  }

  @Override
  protected Outcome execute(StudyInput planned, Progress listener) {
    Progress progress = new MessageLog(listener);
    List<Source> sources = planned.sources(progress);
    Inventory inventory = new Inventory(sources, planned.threads(), progress);
    Unreadable.settle(inventory.faults(), sources.size(), planned.skipUnreadable(), progress);
    return Outcome.from(JobResult.of(inventory.summary(), inventory.tables(), List.of()));
  }
}

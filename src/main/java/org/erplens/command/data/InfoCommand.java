package org.erplens.command.data;

import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.options.InputCommand;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.io.Inventory;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.MessageLog;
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
public final class InfoCommand extends InputCommand {
  @Override
  protected Outcome execute(Progress listener) {
    Progress progress = new MessageLog(listener);
    List<Source> sources = sources(progress);
    Inventory inventory = new Inventory(sources, threads(), progress);
    Unreadable.settle(inventory.faults(), sources.size(), skipUnreadable(), progress);
    Outcome outcome = Outcome.of(inventory.summary());
    for (Table table : inventory.tables()) {
      outcome = outcome.withTable(table);
    }
    return outcome;
  }
}

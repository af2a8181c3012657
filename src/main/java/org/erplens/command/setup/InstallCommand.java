package org.erplens.command.setup;

import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.install.Installer;
import org.erplens.install.Jars;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Puts the plugin into an ImageJ or Fiji folder. */
@Plugin(
    type = Command.class,
    name = "install",
    label = "Install ERP Lens into Another ImageJ...",
    description = "Put ERP Lens into an ImageJ or Fiji folder, in place of an older install.",
    headless = true,
    visible = false,
    priority = Stage.HELP - 10)
public final class InstallCommand extends LensCommand {
  @Parameter(
      label = "ImageJ or Fiji folder",
      description = "The folder that holds the folder 'plugins'.",
      style = Style.FOLDER + "," + Style.COMMON)
  private String into = "";

  @Override
  protected Outcome execute(Progress progress) {
    return Outcome.of(Installer.install(Jars.running(), OptionText.path(into), progress));
  }
}

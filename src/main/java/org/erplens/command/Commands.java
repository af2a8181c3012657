package org.erplens.command;

import java.util.List;
import java.util.stream.Collectors;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.util.Api;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Finds the commands, ours and those of other jars. */
@Api
public final class Commands {
  private Commands() {}

  /** A new instance of every command, in the order of the work. */
  public static List<LensCommand> all() {
    return Plugins.subtypes(Command.class, LensCommand.class, Commands::isOurs);
  }

  /** A new instance of the command with this name or menu label. */
  public static LensCommand create(String name) {
    return Plugins.subtypes(
            Command.class,
            LensCommand.class,
            about -> isOurs(about) && (about.name().equals(name) || about.label().equals(name)))
        .stream()
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "There is no command called '" + name + "'.",
                    "Choose one of: "
                        + all().stream().map(LensCommand::name).collect(Collectors.joining(", "))
                        + "."));
  }

  // Loading every other command of a Fiji to look at its class would take seconds.
  private static boolean isOurs(Plugin about) {
    return !about.visible() && about.headless() && !about.name().isEmpty();
  }
}

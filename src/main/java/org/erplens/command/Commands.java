package org.erplens.command;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Finds the commands, ours and those of other jars. */
@Api
public final class Commands {
  /**
   * The attribute of a command that needs no window, but an image, which a command line cannot
   * give.
   */
  @Internal public static final String NEEDS_IMAGE = "needs-image";

  private Commands() {}

  /** A new instance of every command of the command line, in the order of the work. */
  public static List<LensCommand> all() {
    return headless(
        about ->
            Stream.of(about.attrs()).noneMatch(attribute -> attribute.name().equals(NEEDS_IMAGE)));
  }

  /**
   * A new instance of the command with this name or menu label, or a {@link UserError} that lists
   * them.
   */
  public static LensCommand create(String name) {
    return headless(about -> about.name().equals(name) || about.label().equals(name)).stream()
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "There is no command called '" + name + "'.",
                    "Choose one of: "
                        + all().stream().map(LensCommand::name).collect(Collectors.joining(", "))
                        + "."));
  }

  static boolean anyHas(String flag) {
    return all().stream()
        .flatMap(command -> command.options().stream())
        .anyMatch(option -> option.flag().equals(flag));
  }

  // Loading every other command of a Fiji to look at its class would take seconds.
  static boolean mayBeOurs(Plugin about) {
    return !about.visible() && !about.name().isEmpty();
  }

  private static List<LensCommand> headless(Predicate<Plugin> wanted) {
    return Plugins.subtypes(
        Command.class,
        LensCommand.class,
        about -> mayBeOurs(about) && about.headless() && wanted.test(about));
  }
}

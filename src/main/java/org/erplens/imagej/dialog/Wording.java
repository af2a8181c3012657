package org.erplens.imagej.dialog;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.command.LensCommand;
import org.erplens.command.Option;

/** Messages name options as the command line does. This names them as an ImageJ user met them. */
public final class Wording {
  private static final Pattern FLAG = Pattern.compile("(?<![\\w/-])--([a-z][a-z0-9-]*)");

  private Wording() {}

  /** By their labels. */
  public static UnaryOperator<String> inDialog(LensCommand command) {
    return message -> reword(message, command, option -> '"' + option.label() + '"');
  }

  /** By their keys. */
  public static UnaryOperator<String> inMacro(LensCommand command) {
    return message -> reword(message, command, option -> "'" + option.macroKey() + "'");
  }

  private static String reword(String message, LensCommand command, Function<Option, String> name) {
    return FLAG.matcher(message.replace("The command " + command.name() + " ", "This command "))
        .replaceAll(
            flag ->
                Matcher.quoteReplacement(
                    command.option(flag.group(1)).map(name).orElse(flag.group())));
  }
}

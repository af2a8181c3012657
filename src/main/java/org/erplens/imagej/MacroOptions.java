package org.erplens.imagej;

import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.data.UserError;
import org.erplens.study.options.Option;
import org.erplens.util.Text;

/**
 * The option string of a macro's {@code run(...)}, read and written. ImageJ's own reader finds a
 * key inside longer keys and inside values, and passes over misspelt ones.
 */
final class MacroOptions {
  private static final Pattern BARE = Pattern.compile("[^\\p{javaWhitespace}\\[\\]'&=;]+");

  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /**
   * The values by flag. A key alone means true, and {@code &name} is the macro's variable.
   *
   * @throws UserError if the command has no such option, or a bracket is not closed
   */
  static Map<String, String> parse(String text, LensCommand command) {
    return new MacroOptions(text).values(command);
  }

  /** The string that {@link #parse} reads back as these values. */
  static String format(Map<String, String> values, LensCommand command) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach(
        (flag, value) -> {
          Option option = command.option(flag).orElseThrow();
          text.add(
              option.type() == Boolean.class && value.equals("true")
                  ? option.macroKey()
                  : option.macroKey() + "=" + quoted(value));
        });
    // With no string at all, a replay would open the dialog.
    return values.isEmpty() ? " " : text.toString();
  }

  /** The line for ImageJ's recorder. */
  static String line(Map<String, String> values, LensCommand command, boolean script) {
    return (script ? "IJ.run(\"" : "run(\"")
        + command.label()
        + "\", \""
        + Recorder.fixString(format(values, command))
        + "\");\n";
  }

  private Map<String, String> values(LensCommand command) {
    Map<String, String> values = new LinkedHashMap<>();
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
        continue;
      }
      String key = until("=");
      Option option = find(key, command);
      String value = "true";
      if (text.startsWith("=", at)) {
        at++;
        value = value(key);
      } else if (option.type() != Boolean.class) {
        throw UserError.of("The option '" + key + "' has no value.", "Write " + key + "=VALUE.");
      }
      if (values.containsKey(option.flag()) && !option.has(Style.INPUTS)) {
        throw UserError.of("The option '" + key + "' is given twice.", "Give it once.");
      }
      values.merge(option.flag(), value, (first, next) -> first + Style.PATH_SEPARATOR + next);
    }
    return values;
  }

  private static Option find(String key, LensCommand command) {
    return command
        .option(key)
        .or(() -> command.option(Text.lower(key).replace('_', '-')))
        .orElseThrow(
            () ->
                UserError.of(
                    "\"" + command.label() + "\" has no option '" + key + "'.",
                    "Put a value that has spaces in [square brackets]. The options are: "
                        + command.options().stream()
                            .map(Option::macroKey)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  private String value(String key) {
    if (text.startsWith("[", at) || text.startsWith("'", at)) {
      boolean bracketed = text.charAt(at) == '[';
      int end = bracketed ? closingBracket(text, at) : closingQuote();
      if (end < 0) {
        throw UserError.of(
            "The value of '" + key + "' is not closed.",
            "End it with " + (bracketed ? "]" : "'") + ".");
      }
      String value = text.substring(at + 1, end);
      at = end + 1;
      return bracketed ? value : value.replace("''", "'");
    }
    String value = until("");
    Interpreter macro = Interpreter.getInstance();
    String variable =
        value.startsWith("&") && macro != null
            ? macro.getVariableAsString(value.substring(1))
            : null;
    return variable == null ? value : variable;
  }

  private String until(String ends) {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && ends.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private int closingQuote() {
    int end = text.indexOf('\'', at + 1);
    while (end >= 0 && text.startsWith("''", end)) {
      end = text.indexOf('\'', end + 2);
    }
    return end;
  }

  private static int closingBracket(String text, int open) {
    int depth = 0;
    for (int index = open; index < text.length(); index++) {
      depth += text.charAt(index) == '[' ? 1 : text.charAt(index) == ']' ? -1 : 0;
      if (depth == 0) {
        return index;
      }
    }
    return -1;
  }

  private static String quoted(String value) {
    String bracketed = "[" + value + "]";
    if (BARE.matcher(value).matches()) {
      return value;
    }
    return closingBracket(bracketed, 0) == bracketed.length() - 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }
}

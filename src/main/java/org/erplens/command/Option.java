package org.erplens.command;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.SciJavaPlugin;
import org.scijava.util.Types;

/** One input parameter of a command, with its names and its values as text. */
public final class Option {
  private final Field field;
  private final Parameter parameter;
  private final @Nullable Object defaultValue;

  Option(Field field, LensCommand fresh) {
    field.setAccessible(true);
    this.field = field;
    this.parameter = field.getAnnotation(Parameter.class);
    this.defaultValue = valueIn(fresh);
  }

  /** The field's name, which scripts and Fiji's {@code --run} use: {@code batchSize}. */
  public String name() {
    return field.getName();
  }

  /** The name on the command line and in recipes, without dashes in front: {@code batch-size}. */
  public String flag() {
    // Each look-up of an option comes through here, and a regular expression slowed every start.
    StringBuilder flag = new StringBuilder();
    for (int at = 0; at < name().length(); at++) {
      char letter = name().charAt(at);
      flag.append(Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
    }
    return flag.toString();
  }

  /** The name in a macro: {@code batch_size}. */
  public String macroKey() {
    return flag().replace('-', '_');
  }

  /** The name in a dialog, with its unit in parentheses. */
  public String label() {
    return parameter.label();
  }

  public String description() {
    return parameter.description();
  }

  /** The heading that it stands under. */
  public String section() {
    Section section = field.getDeclaringClass().getAnnotation(Section.class);
    return section == null ? "Options" : section.value();
  }

  /** String, Integer, Long, Double, Boolean, or a kind of {@link Signals}. */
  public Class<?> type() {
    return Types.box(field.getType());
  }

  /** Whether it takes data in memory, such as an open image, and so has no form as text. */
  public boolean takesImage() {
    return Signals.class.isAssignableFrom(type());
  }

  public boolean required() {
    return parameter.required();
  }

  /** Whether its style has one of the words of {@link Style}. */
  public boolean has(String style) {
    return styles().contains(style);
  }

  /** The values that it may take; empty if they are not listed. */
  public List<String> choices() {
    for (String style : styles()) {
      if (style.startsWith(Style.PLUGINS)) {
        String type = style.substring(Style.PLUGINS.length());
        return Plugins.names(
            Types.load(type, Option.class.getClassLoader(), false).asSubclass(SciJavaPlugin.class));
      }
    }
    return List.of(parameter.choices());
  }

  /** The default as text; empty if there is none, or if it depends on other options. */
  public String defaultText() {
    return format(defaultValue);
  }

  /** A value as the text that {@link #parse} reads. */
  public String format(@Nullable Object value) {
    return value == null
        ? ""
        : value instanceof Double number ? Text.exact(number) : value.toString();
  }

  /**
   * Reads and checks a value.
   *
   * @throws UserError if the option cannot take it
   */
  public Object parse(String text) {
    if (type() == Boolean.class) {
      return switch (Text.lower(text.strip())) {
        case "true", "yes", "on", "1" -> true;
        case "false", "no", "off", "0" -> false;
        default -> throw refusal(text, "Give true or false.");
      };
    } else if (type() != String.class) {
      return parseNumber(text);
    }
    List<String> choices = choices();
    if (choices.isEmpty() || text.equals(defaultText())) {
      return text;
    }
    return choices.stream()
        .filter(text.strip()::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(() -> refusal(text, "Choose one of: " + String.join(", ", choices) + "."));
  }

  @Nullable Object valueIn(LensCommand command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }

  boolean isDefaultIn(LensCommand command) {
    return Objects.equals(valueIn(command), defaultValue);
  }

  void assign(LensCommand command, @Nullable Object value) {
    try {
      field.set(command, value == null ? defaultValue : value);
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private Object parseNumber(String text) {
    double value = Text.parse(text);
    if (!Double.isFinite(value)) {
      throw refusal(text, "Give a number, with a point for decimals.");
    } else if (value < Text.parse(parameter.min())) {
      throw refusal(text, "Give at least " + parameter.min() + ".");
    } else if (value > Text.parse(parameter.max())) {
      throw refusal(text, "Give at most " + parameter.max() + ".");
    } else if (type() == Double.class) {
      return value;
    }
    try {
      BigDecimal whole = new BigDecimal(text.strip());
      return type() == Long.class
          ? (Object) whole.longValueExact()
          : (Object) whole.intValueExact();
    } catch (ArithmeticException fractional) {
      throw refusal(text, "Give a whole number of at most nine digits.");
    }
  }

  private List<String> styles() {
    return Text.split(parameter.style(), ',');
  }

  private UserError refusal(String text, String remedy) {
    return UserError.of("'" + text + "' is not a value for --" + flag() + ".", remedy);
  }
}

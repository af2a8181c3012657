package org.erplens.study.options;

import ij.ImagePlus;
import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.ImageContent;
import org.erplens.io.imageplus.EegStack;
import org.erplens.runtime.Plugins;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.SciJavaPlugin;
import org.scijava.util.Types;

/** One {@code @Parameter} field of a command or of a group of options: its names and its value. */
public final class Option {
  private static final Set<Class<?>> NUMBERS =
      Set.of(Integer.class, Long.class, Float.class, Double.class);
  private static final Set<Class<?>> PATHS = Set.of(File.class, File[].class, Path.class);

  /** Where a value came from. */
  enum Origin {
    DEFAULT,
    PRESET,
    GIVEN
  }

  private final Object holder;
  private final Field field;
  private final Parameter parameter;
  private final String section;
  private final String flag;
  private final List<String> styles;
  private final @Nullable Object defaultValue;
  private Origin origin = Origin.DEFAULT;

  Option(Object holder, Field field, String section, @Nullable Object defaultValue) {
    this.holder = holder;
    this.field = field;
    this.section = section;
    this.defaultValue = defaultValue;
    parameter = field.getAnnotation(Parameter.class);
    styles = new ArrayList<>(Text.split(parameter.style(), ','));
    if (field.getType() == File[].class) {
      styles.add(Styles.INPUTS);
    } else if (PATHS.contains(field.getType()) && !has(Styles.SAVE) && !has(Styles.FOLDER)) {
      styles.add(Styles.OPEN);
    }
    // A regular expression here slowed every start.
    StringBuilder dashed = new StringBuilder();
    name()
        .chars()
        .forEach(
            letter ->
                dashed.append(Character.isUpperCase(letter) ? "-" : "").append((char) letter));
    flag = Text.lower(dashed.toString());
  }

  /** The field's name, which scripts and Fiji's {@code --run} use: {@code batchSize}. */
  public String name() {
    return field.getName();
  }

  /** The name on the command line and in recipes, without dashes in front: {@code batch-size}. */
  public String flag() {
    return flag;
  }

  /** The name in a macro: {@code batch_size}. */
  public String macroKey() {
    return flag.replace('-', '_');
  }

  /** The name in a dialog, with its unit in parentheses. */
  public String label() {
    return parameter.label().isEmpty() ? name() : parameter.label();
  }

  public String description() {
    return parameter.description();
  }

  /** The heading that it stands under. */
  public String section() {
    return section;
  }

  public Field field() {
    return field;
  }

  /** The boxed type. A field of the type Object is known by the usual one of what it takes. */
  public Class<?> type() {
    Class<?> declared = Types.box(field.getType());
    return declared != Object.class ? declared : has(Styles.IMAGE) ? Signals.class : String.class;
  }

  /** Whether it takes EEG in memory, such as an open image. */
  public boolean takesImage() {
    return Signals.class.isAssignableFrom(type());
  }

  /** Whether its value can be typed, as that of an image or a model cannot. */
  public boolean takesText() {
    Class<?> type = type();
    return type == String.class
        || type == Boolean.class
        || isNumber()
        || type.isEnum()
        || PATHS.contains(type);
  }

  public boolean isNumber() {
    return NUMBERS.contains(type());
  }

  /** What it does when it is left empty, for a dialog to say; empty if its style does not tell. */
  public String whenEmpty() {
    return styles.stream()
        .filter(style -> style.startsWith(Styles.WHEN_EMPTY))
        .map(style -> style.substring(Styles.WHEN_EMPTY.length()))
        .findFirst()
        .orElse("");
  }

  /** Has a dialog show it at once, for a job in which it matters more than in others. */
  void makeCommon() {
    styles.add(Styles.COMMON);
  }

  public boolean required() {
    return parameter.required();
  }

  /** Whether its style has this word. */
  public boolean has(String style) {
    return styles.contains(style);
  }

  /** Whether it names files that are read. */
  public boolean namesFiles() {
    return has(Styles.INPUTS) || has(Styles.OPEN);
  }

  /** The values that it may take; empty if they are not listed. */
  public List<String> choices() {
    for (String style : styles) {
      if (style.startsWith(Styles.PLUGINS)) {
        String type = style.substring(Styles.PLUGINS.length());
        return Plugins.names(
            Types.load(type, Option.class.getClassLoader(), false).asSubclass(SciJavaPlugin.class));
      }
    }
    return type().isEnum()
        ? Stream.of(type().getEnumConstants()).map(Object::toString).toList()
        : List.of(parameter.choices());
  }

  /** Whether the user gave it. */
  public boolean given() {
    return origin == Origin.GIVEN;
  }

  /** Whether the user or a recipe gave it. */
  public boolean chosen() {
    return origin != Origin.DEFAULT;
  }

  /** Whether the user gave it another value than its default, which a dialog may merely repeat. */
  boolean changed() {
    return given() && !text().equals(defaultText());
  }

  public @Nullable Object value() {
    return OptionSet.read(field, holder);
  }

  public @Nullable Object defaultValue() {
    return defaultValue;
  }

  /** The value in force, as text. */
  public String text() {
    return format(value());
  }

  /** The default as text; empty if there is none, or if it depends on other options. */
  public String defaultText() {
    return format(defaultValue);
  }

  /** Checks the user's value and sets it. Null takes it back. */
  public void give(@Nullable Object value) {
    set(value, value == null ? Origin.DEFAULT : Origin.GIVEN);
  }

  /** Takes a value that was written straight into the field for the user's. */
  public void adoptField() {
    if (origin == Origin.DEFAULT && !Objects.deepEquals(value(), defaultValue)) {
      give(value());
    }
  }

  /** Refuses to go on without a value. */
  public void require(String command) {
    if (!given() || text().isBlank()) {
      throw UserError.of("The command " + command + " needs --" + flag + ".", description());
    }
  }

  void set(@Nullable Object value, Origin from) {
    try {
      field.set(holder, value == null ? defaultValue : checked(value));
      origin = from;
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Reads and checks a value. */
  Object parse(String text) {
    if (type() == Boolean.class) {
      return switch (Text.lower(text.strip())) {
        case "true", "yes", "on", "1" -> true;
        case "false", "no", "off", "0" -> false;
        default -> throw refusal(text, "Give true or false.");
      };
    } else if (isNumber()) {
      return parseNumber(text);
    } else if (type() == File[].class) {
      return OptionText.paths(text).stream().map(Path::toFile).toArray(File[]::new);
    } else if (PATHS.contains(type())) {
      return type() == File.class ? new File(text) : OptionText.path(text);
    }
    List<String> choices = choices();
    if (choices.isEmpty() || (type() == String.class && text.equals(defaultText()))) {
      return text;
    }
    String choice =
        choices.stream()
            .filter(text.strip()::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> refusal(text, "Choose one of: " + String.join(", ", choices) + "."));
    return type().isEnum() ? type().getEnumConstants()[choices.indexOf(choice)] : choice;
  }

  private Object checked(Object value) {
    boolean image =
        value instanceof Signals
            || value instanceof ImageContent.Open
            || value instanceof ImagePlus
            || value instanceof RandomAccessibleInterval;
    if (image && field.getType() == Object.class) {
      return value;
    } else if (takesText() && !image) {
      return parse(format(value));
    }
    Object taken =
        value instanceof ImageContent.Open read
            ? read.data()
            : takesImage() && value instanceof ImagePlus open
                ? EegStack.of(open).signals(Progress.NONE)
                : value;
    if (!type().isInstance(taken)) {
      throw UserError.of(
          "The option "
              + flag
              + " cannot take "
              + Text.lower(taken.getClass().getSimpleName())
              + ".",
          "Give it " + Text.lower(type().getSimpleName()) + ".");
    }
    return taken;
  }

  private String format(@Nullable Object value) {
    if (value instanceof Object[] several) {
      return format(Arrays.asList(several));
    } else if (value instanceof Collection<?> several) {
      String separator = String.valueOf(has(Styles.INPUTS) ? Styles.PATH_SEPARATOR : ',');
      return several.stream().map(this::format).collect(Collectors.joining(separator));
    }
    return value == null
        ? ""
        : value instanceof Double number ? Text.exact(number) : value.toString();
  }

  private Object parseNumber(String text) {
    double value = Text.parse(text);
    if (!Double.isFinite(value)) {
      throw refusal(text, "Give a number, with a point for decimals.");
    } else if (value < Text.parse(parameter.min())) {
      throw refusal(text, "Give at least " + parameter.min() + ".");
    } else if (value > Text.parse(parameter.max())) {
      throw refusal(text, "Give at most " + parameter.max() + ".");
    } else if (type() == Double.class || type() == Float.class) {
      return type() == Double.class ? (Object) value : (Object) (float) value;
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

  private UserError refusal(String text, String remedy) {
    return UserError.of("'" + text + "' is not a value for --" + flag + ".", remedy);
  }
}

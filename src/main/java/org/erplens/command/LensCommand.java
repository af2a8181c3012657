package org.erplens.command;

import java.lang.reflect.Field;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * What every command shares. From Java: {@code Commands.create("info").with("input", path).call()}.
 *
 * <p>A command knows the options that were really given. Those win over a recipe, and the rest keep
 * their defaults. It must not be a SciJava module: CommandService does not wait for those.
 */
@Api
public abstract class LensCommand implements Command {
  private static final Map<Class<?>, List<Option>> OPTIONS = new ConcurrentHashMap<>();

  @SuppressWarnings("UnusedVariable") // SciJava reads it by reflection.
  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable Outcome outcome;

  private final Set<String> given = new HashSet<>();
  private final Set<String> preset = new HashSet<>();
  private Progress listener = new ConsoleProgress(System.err);

  /** Does the work. */
  protected abstract Outcome execute(Progress progress);

  /** Values by flag for options that were not given, such as a recipe's. */
  protected Map<String, String> presets() {
    return Map.of();
  }

  /** Refuses values that cannot go together, quickly and without reading any data. */
  protected void validate() {}

  /** The name on the command line. */
  public final String name() {
    return Plugins.about(this).name();
  }

  /** The label in the menu and in macros. */
  public final String label() {
    return Plugins.about(this).label();
  }

  public final String description() {
    return Plugins.about(this).description();
  }

  /** The options, those of the most general superclass first. */
  @Internal
  public final List<Option> options() {
    return OPTIONS.computeIfAbsent(getClass(), type -> declaredOptions());
  }

  /** The option with this flag or field name. */
  @Internal
  public final Optional<Option> option(String name) {
    return options().stream()
        .filter(option -> option.flag().equals(name) || option.name().equals(name))
        .findFirst();
  }

  /** Gives an option, by flag or field name. Anything but an image is read from its text. */
  public final LensCommand with(String name, Object value) {
    Option option =
        option(name)
            .orElseThrow(
                () ->
                    UserError.of(
                        "The command " + name() + " has no option '" + name + "'.",
                        "See its help for the list."));
    option.assign(this, checked(option, value));
    noteGiven(option.name());
    return this;
  }

  /** Sends progress, notes and warnings there instead of to standard error. */
  public final LensCommand reportingTo(Progress progress) {
    listener = progress;
    return this;
  }

  /** Fills in presets and defaults, and checks the options without starting the work. */
  @Internal
  public final void prepare() {
    preset.clear();
    for (Option option : options()) {
      Object value = given(option.name()) ? option.valueIn(this) : null;
      if (option.required() && option.format(value).isBlank()) {
        throw UserError.of(
            "The command " + name() + " needs --" + option.flag() + ".", option.description());
      }
      option.assign(this, value == null ? null : checked(option, value));
    }
    presets()
        .forEach(
            (flag, text) ->
                option(flag)
                    .filter(option -> !given(option.name()))
                    .ifPresent(
                        option -> {
                          option.assign(this, option.parse(text));
                          preset.add(option.name());
                        }));
    validate();
  }

  /** Runs the command on this thread. */
  public final Outcome call() {
    prepare();
    try {
      Outcome result = execute(listener);
      outcome = result;
      return result;
    } catch (OutOfMemoryError exhausted) {
      throw UserError.of(
          "The "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory that Java may use ran out.",
          "Use fewer --threads or less data, or allow more: ERPLENS_JAVA_OPTS=-Xmx8g on the command line,"
              + " Edit > Options > Memory & Threads in ImageJ.");
    }
  }

  /** The value in force of every option that has one, as text by flag. */
  public final Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : options()) {
      if (!option.takesImage() && !valueOf(option).isEmpty()) {
        values.put(option.flag(), valueOf(option));
      }
    }
    return values;
  }

  /** Whether the user or a preset chose the option with this flag or field name. */
  protected final boolean chosen(String name) {
    return given(name) || preset.contains(option(name).orElseThrow().name());
  }

  /** Whether the user gave the option with this flag or field name. */
  @Internal
  protected final boolean given(String name) {
    return option(name).filter(option -> given.contains(option.name())).isPresent();
  }

  /** An option's value in force, as text. */
  @Internal
  protected final String valueOf(Option option) {
    return option.format(option.valueIn(this));
  }

  /** Notes that the user gave the option with this field name. */
  final void noteGiven(String name) {
    given.add(name);
  }

  /** The value of an option as a path. */
  @Internal
  protected static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException failure) {
      throw UserError.of(
          "'" + text + "' cannot be a path here (" + failure.getReason() + ").",
          "Check its spelling; letters beyond ASCII need a UTF-8 locale.");
    }
  }

  /** The path of a table to write. Its name must say so, which also keeps other files safe. */
  @Internal
  protected static Path csvPath(Path file) {
    return requireEnding(file, ".csv");
  }

  /** The path, if its name has this ending. */
  @Internal
  protected static Path requireEnding(Path file, String ending) {
    if (!Text.lower(file.toString()).endsWith(ending)) {
      throw UserError.in(
          file,
          "This output is written as " + ending + ".",
          "Give it a name that ends in " + ending + ".");
    }
    return file;
  }

  /** SciJava's way in, such as Fiji's {@code --run}, where nothing else would tell the result. */
  @Override
  public final void run() {
    // A caller that skips SciJava's preprocessors leaves only the fields to go by.
    options().stream()
        .filter(option -> !preset.contains(option.name()) && !option.isDefaultIn(this))
        .forEach(option -> noteGiven(option.name()));
    try {
      Outcome result = call();
      listener.note(result.toString());
      if (!result.images().isEmpty()
          && options().stream()
              .anyMatch(
                  option -> option.has(Style.NEEDED_WITHOUT_WINDOWS) && !chosen(option.name()))) {
        listener.note("No output was given, so the images are only in the command's outcome.");
      }
    } catch (UserError error) {
      listener.note("Error: " + error.getMessage());
      error.setStackTrace(new StackTraceElement[0]);
      throw error;
    }
  }

  private static Object checked(Option option, Object value) {
    if (!option.takesImage()) {
      return option.parse(option.format(value));
    } else if (!option.type().isInstance(value)) {
      throw UserError.of(
          "The option "
              + option.flag()
              + " cannot take "
              + Text.lower(value.getClass().getSimpleName())
              + ".",
          "Give it " + Text.lower(option.type().getSimpleName()) + ".");
    }
    return value;
  }

  private List<Option> declaredOptions() {
    LensCommand fresh;
    try {
      fresh = getClass().getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
    List<Option> options = new ArrayList<>();
    for (Class<?> type = getClass(); type != LensCommand.class; type = type.getSuperclass()) {
      options.addAll(
          0,
          Arrays.stream(type.getDeclaredFields())
              .filter(LensCommand::isOption)
              .map(field -> new Option(field, fresh))
              .toList());
    }
    return List.copyOf(options);
  }

  private static boolean isOption(Field field) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    return parameter != null && parameter.type() == ItemIO.INPUT;
  }
}

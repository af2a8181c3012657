package org.erplens.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.runtime.ConsoleProgress;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.Option;
import org.erplens.study.options.OptionSet;
import org.erplens.study.options.Styles;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * What every command shares. Its options are its {@code @Parameter} fields: text, numbers, choices,
 * files or signals. Fields that hold SciJava services are filled in before it runs.
 *
 * <p>A command knows the options that were really given. Those win over a recipe, and the rest keep
 * their defaults. It must not be a SciJava module: CommandService does not wait for those.
 */
@Api
public abstract class LensCommand implements Command {
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Outcome outcome;

  private @Nullable OptionSet options;
  private @Nullable Progress listener;
  private @Nullable Context context;

  /** Does the work, once the options are checked. */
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

  /** One sentence on what it does. */
  public final String description() {
    return Plugins.about(this).description();
  }

  /** All its options, with their present values. */
  @Internal
  public final OptionSet optionSet() {
    if (options == null) {
      try {
        options =
            new OptionSet(
                name(),
                this,
                getClass().getConstructor().newInstance(),
                type ->
                    type.isAnnotationPresent(Section.class)
                        ? type.getAnnotation(Section.class).value()
                        : "Options",
                Commands::anyHas);
      } catch (ReflectiveOperationException failure) {
        throw new IllegalStateException(failure);
      }
    }
    return options;
  }

  /** The options that a person can give, as text or by choosing an image. */
  @Internal
  public final List<Option> options() {
    return optionSet().list().stream()
        .filter(option -> option.takesText() || option.takesImage())
        .toList();
  }

  /** The option with this flag or field name. */
  @Internal
  public final Optional<Option> option(String name) {
    return optionSet().find(name);
  }

  /**
   * Gives an option, by flag or field name: as text, a number, a file, a list of those, an image or
   * a model.
   */
  public final LensCommand with(String name, Object value) {
    optionSet().get(name).give(value);
    return this;
  }

  /**
   * Sends progress, notes and warnings there instead of to standard error or SciJava's services.
   */
  public final LensCommand reportingTo(Progress progress) {
    listener = progress;
    return this;
  }

  /** Runs it in this context, which supplies its services and hears its progress and messages. */
  public final LensCommand in(Context host) {
    context = host;
    return this;
  }

  /** Fills in presets and defaults, and checks the options without starting the work. */
  @Internal
  public final void prepare() {
    optionSet().resolve(this::presets);
    validate();
  }

  /** Refuses to go without a file that only a script could do without. */
  @Internal
  public final LensCommand requireFiles() {
    boolean needed =
        options().stream()
            .noneMatch(option -> option.has(Styles.IN_PLACE_OF_MODEL) && option.given());
    options().stream()
        .filter(option -> needed && option.has(Styles.OPTIONAL_IN_SCRIPTS))
        .forEach(option -> option.require(name()));
    return this;
  }

  /** Runs the command on this thread. Bad input throws a {@link UserError}. */
  public final Outcome call() {
    try (Context own = Services.supply(this, context)) {
      prepare();
      Outcome result = execute(listener(context == null ? own : context));
      outcome = result;
      return result;
    } catch (UserError error) {
      throw listener == null ? error.reworded(this::forScripts) : error;
    } catch (OutOfMemoryError exhausted) {
      throw UserError.of(
          "The "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory that Java may use ran out.",
          "Use fewer --threads or less data, or allow more: ERPLENS_JAVA_OPTS=-Xmx8g on the command line, Edit > Options > Memory & Threads in ImageJ.");
    }
  }

  /** The value in force of every option that has one, as text by flag. */
  public final Map<String, String> values() {
    return optionSet().values();
  }

  /** Whether the user or a preset chose the option with this flag or field name. */
  protected final boolean chosen(String name) {
    return optionSet().get(name).chosen();
  }

  /** SciJava's way in, such as Fiji's {@code --run}, where nothing else would tell the result. */
  @Override
  public final void run() {
    run(() -> {});
  }

  /** As {@link #run()}, after a check whose refusal is told like any other. */
  final void run(Runnable check) {
    try {
      check.run();
      optionSet().list().forEach(Option::adoptField);
      Outcome result = call();
      Progress told = listener(context);
      told.note(result.brief());
      if (!result.images().isEmpty()
          && options().stream()
              .anyMatch(option -> option.has(Style.NEEDED_WITHOUT_WINDOWS) && !option.chosen())) {
        told.note("No output was given, so the images are only among the command's outputs.");
      }
    } catch (UserError error) {
      // SciJava logs it too, but under a stack trace.
      listener(null).note("Error: " + error.getMessage());
      error.setStackTrace(new StackTraceElement[0]);
      throw error;
    }
  }

  private Progress listener(@Nullable Context host) {
    return listener != null
        ? listener
        : ForwardingProgress.reworded(
            host == null ? ConsoleProgress.usual() : Services.progress(host), this::forScripts);
  }

  private String forScripts(String message) {
    return Text.withoutFlags(optionSet().respell(message, option -> "'" + option.name() + "'"));
  }
}

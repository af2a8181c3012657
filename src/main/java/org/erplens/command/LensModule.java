package org.erplens.command;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.study.options.Option;
import org.jspecify.annotations.Nullable;
import org.scijava.command.CommandModule;
import org.scijava.convert.ConvertService;

/** One run of a command through SciJava. */
final class LensModule extends CommandModule {
  /** A bad value is refused when the command runs, where every other mistake is told. */
  private final Map<String, UserError> refusals = new LinkedHashMap<>();

  LensModule(LensCommandInfo info, LensCommand command) {
    super(info, command);
  }

  static List<Output> outputsOf(LensCommand command) {
    Output.Makes makes = command.getClass().getAnnotation(Output.Makes.class);
    return makes == null ? List.of() : List.of(makes.value());
  }

  @Override
  public @Nullable Object getInput(String name) {
    Optional<Option> option = command().option(name);
    return option.isPresent() ? option.get().value() : super.getInput(name);
  }

  @Override
  public void setInput(String name, @Nullable Object value) {
    Optional<Option> option = command().option(name);
    if (option.isEmpty()) {
      super.setInput(name, value);
      return;
    }
    try {
      refusals.remove(name);
      option.get().give(value != null && option.get().takesImage() ? asImage(value) : value);
    } catch (UserError refusal) {
      refusals.put(name, refusal);
    }
  }

  @Override
  public @Nullable Object getOutput(String name) {
    Outcome outcome = command().outcome;
    Optional<Output> typed =
        outputsOf(command()).stream().filter(output -> output.key.equals(name)).findFirst();
    return typed.isEmpty() || outcome == null ? super.getOutput(name) : typed.get().in(outcome);
  }

  @Override
  public void run() {
    command()
        .in(context())
        .run(
            () ->
                refusals
                    .values()
                    .forEach(
                        refusal -> {
                          throw refusal;
                        }));
    GivenOptions.resolveOutputs(this);
  }

  /** Whatever a converter can make an image of is one, such as a window of Fiji. */
  private Object asImage(Object value) {
    List<Class<?>> types = List.of(Signals.class, ImagePlus.class, RandomAccessibleInterval.class);
    ConvertService converters =
        getContext() == null ? null : getContext().getService(ConvertService.class);
    if (converters == null || types.stream().anyMatch(type -> type.isInstance(value))) {
      return value;
    }
    return types.stream()
        .flatMap(type -> Stream.<Object>ofNullable(converters.convert(value, type)))
        .findFirst()
        .orElse(value);
  }

  private LensCommand command() {
    return (LensCommand) getCommand();
  }
}

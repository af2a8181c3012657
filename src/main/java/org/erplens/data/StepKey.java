package org.erplens.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erplens.util.Text;

/**
 * A typed value in the settings of a {@link Step}. Files keep it as text, which only its key reads
 * and writes.
 */
public record StepKey<T>(String name, Function<String, T> reader, Function<T, String> writer) {
  public static StepKey<Double> number(String name) {
    return new StepKey<>(name, Text::parse, Text::exact);
  }

  public static StepKey<List<Double>> numbers(String name) {
    return new StepKey<>(
        name,
        text -> Text.split(text, ',').stream().map(Text::parse).toList(),
        values -> values.stream().map(Text::number).collect(Collectors.joining(",")));
  }

  /** The step with this value. */
  public Step on(Step step, T value) {
    return step.with(name, writer.apply(value));
  }

  public Optional<T> in(Step step) {
    return Optional.ofNullable(step.settings().get(name)).map(reader);
  }

  /** The value of the last step that has one. */
  public Optional<T> latest(List<Step> history) {
    return history.stream()
        .filter(step -> step.settings().containsKey(name))
        .reduce((earlier, later) -> later)
        .flatMap(this::in);
  }
}

package org.erplens.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.erplens.util.Text;

/**
 * A typed value in the settings of a {@link Step}. Files keep it as text, which only its key reads
 * and writes.
 */
public record StepKey<T>(String name, Function<String, T> reader, Function<T, String> writer) {
  public static StepKey<Double> number(String name) {
    return new StepKey<>(name, Text::parse, Text::exact);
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

package org.erplens.decoder.network;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.util.Api;
import org.jspecify.annotations.Nullable;

/** What an architecture is being built for, and its adjustable sizes. */
@Api
public final class Design {
  private final InputShape shape;
  private final Function<String, @Nullable Number> chosen;
  private final Map<String, Double> used = new LinkedHashMap<>();

  private Design(InputShape shape, Function<String, @Nullable Number> chosen) {
    this.shape = shape;
    this.chosen = chosen;
  }

  static Design tuned(InputShape shape, Tuning tuning) {
    Map<String, Number> choices = choices(tuning);
    return new Design(shape, choices::get);
  }

  static Design stored(InputShape shape, DecoderState state) {
    return new Design(shape, state::setting);
  }

  /** The sizes that the user chose, by option. */
  static Map<String, Number> choices(Tuning tuning) {
    Map<String, Number> choices = new TreeMap<>();
    Optional.ofNullable(tuning.filters()).ifPresent(value -> choices.put("filters", value));
    Optional.ofNullable(tuning.kernel()).ifPresent(value -> choices.put("kernel", value));
    Optional.ofNullable(tuning.dropout()).ifPresent(value -> choices.put("dropout", value));
    Optional.ofNullable(tuning.width()).ifPresent(value -> choices.put("width", value));
    return choices;
  }

  /** The trials that the network is for. */
  public InputShape shape() {
    return shape;
  }

  /** The number of logits that the last layer must give. */
  public int classes() {
    return shape.classes();
  }

  /** The number of filters in the first layer. */
  public int filters(int usual) {
    return (int) setting("filters", usual);
  }

  /** The length of the first temporal kernel, in samples. */
  public int kernel(int usual) {
    return (int) setting("kernel", usual);
  }

  /** The share that dropout drops. */
  public double dropout(double usual) {
    return setting("dropout", usual);
  }

  /** A published filter count under the width factor. */
  public int widened(int published, double usualWidth) {
    return (int) Math.max(1, Math.round(published * setting("width", usualWidth)));
  }

  /** Any size that a model file must remember, so that a later release may change its default. */
  public double setting(String name, double usual) {
    Number choice = chosen.apply(name);
    double value = choice == null ? usual : choice.doubleValue();
    used.put(name, value);
    return value;
  }

  /** The same choices for trials of another length. */
  Design withSamples(int samples) {
    return new Design(
        new InputShape(shape.rows(), samples, shape.rateHz(), shape.classes()), chosen);
  }

  Map<String, Double> used() {
    return new LinkedHashMap<>(used);
  }
}

package org.erplens.decoder;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.erplens.data.UserError;
import org.erplens.util.Api;

/**
 * A fitted decoder as plain numbers, which is how a model file stores it.
 *
 * @param settings every choice that shapes it, so that it does not depend on a release's defaults
 */
@Api
public record DecoderState(Map<String, Double> settings, Map<String, float[]> arrays) {
  /** Copies the maps, and shares the arrays. */
  public DecoderState {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    arrays = Collections.unmodifiableMap(new LinkedHashMap<>(arrays));
  }

  /** The named array, which must have this length. */
  public float[] array(String name, long length) {
    float[] values = arrays.get(name);
    if (values == null || values.length != length) {
      throw damaged(name);
    }
    return values;
  }

  /** The named setting. A state that lacks it is refused as damaged. */
  public double setting(String name) {
    Double value = settings.get(name);
    if (value == null) {
      throw damaged(name);
    }
    return value;
  }

  /** The states of several parts as one, each under its name. */
  public static DecoderState join(Map<String, DecoderState> parts) {
    Map<String, Double> settings = new TreeMap<>();
    Map<String, float[]> arrays = new TreeMap<>();
    parts.forEach(
        (part, state) -> {
          state.settings.forEach((name, value) -> settings.put(part + "/" + name, value));
          state.arrays.forEach((name, values) -> arrays.put(part + "/" + name, values));
        });
    return new DecoderState(settings, arrays);
  }

  /** One of the parts that {@link #join} was given. */
  public DecoderState part(String name) {
    return new DecoderState(under(name + "/", settings), under(name + "/", arrays));
  }

  private static <T> Map<String, T> under(String prefix, Map<String, T> all) {
    Map<String, T> part = new LinkedHashMap<>();
    all.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            part.put(name.substring(prefix.length()), value);
          }
        });
    return part;
  }

  private static UserError damaged(String name) {
    return UserError.of(
        "The model's '" + name + "' is missing or does not fit its architecture.",
        "Restore the model file from a copy, or train it again.");
  }
}

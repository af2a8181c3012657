package org.erplens.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A marker in a recording.
 *
 * @param onsetSeconds seconds of stored samples from the first one; a gap takes no time
 * @param columns whatever else is known of it, such as a flash code; these reach the trial table
 */
@Api
public record Event(double onsetSeconds, String label, Map<String, String> columns) {
  public Event {
    columns =
        columns.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  public Event(double onsetSeconds, String label) {
    this(onsetSeconds, label, Map.of());
  }
}

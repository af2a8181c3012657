package org.erplens.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * One thing that was done to data. A report's methods paragraph is made of these.
 *
 * @param name a short key, such as {@code filter}
 * @param sentence what was done, as a paper would say it, with the values really used
 * @param settings those values, for programs
 * @param references the works that the sentence cites, in full
 */
@Api
public record Step(
    String name, String sentence, Map<String, String> settings, List<String> references) {
  /** Copies the settings and the references. */
  public Step {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    references = List.copyOf(references);
  }

  /** A step with no settings and no references. */
  public Step(String name, String sentence) {
    this(name, sentence, Map.of(), List.of());
  }

  /** This step with one more setting. */
  public Step with(String key, Object value) {
    Map<String, String> more = new TreeMap<>(settings);
    more.put(key, value instanceof Double number ? Text.exact(number) : value.toString());
    return new Step(name, sentence, more, references);
  }

  /** This step with one more reference. */
  public Step citing(String reference) {
    return new Step(
        name,
        sentence,
        settings,
        Stream.concat(references.stream(), Stream.of(reference)).toList());
  }

  /** A history with this step at its end. */
  @Internal
  public List<Step> after(List<Step> history) {
    return Stream.concat(history.stream(), Stream.of(this)).toList();
  }
}

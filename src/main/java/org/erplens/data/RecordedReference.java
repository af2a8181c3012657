package org.erplens.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The reference that a recording was made against, where a sidecar tells it. It is kept in the
 * history.
 */
public final class RecordedReference {
  private static final String NAME = "recorded-reference";
  private static final String KEY = "to";

  private RecordedReference() {}

  public static Step step(String stated) {
    return new Step(
            NAME, "The reference during recording was: " + stated.replaceFirst("\\.$", "") + ".")
        .with(KEY, stated);
  }

  /** The reference in the words of the sidecar. */
  public static Optional<String> in(List<Step> history) {
    return history.stream()
        .filter(step -> step.name().equals(NAME))
        .map(step -> step.settings().getOrDefault(KEY, ""))
        .findFirst();
  }

  /**
   * The one standard electrode that words such as "placed on FCz" name; none for "linked mastoids"
   * or "between Cz and Pz".
   */
  public static Optional<String> electrode(String stated) {
    // What follows is about the ground.
    String own = stated.replaceFirst("(?is)[,;(].*\\b(ground|gnd)\\b.*", "");
    List<String> named =
        Arrays.stream(own.split("[^A-Za-z0-9]+"))
            .filter(word -> Montage.standard(word).isPresent())
            .map(ChannelNames::canonical)
            .distinct()
            .toList();
    return named.size() == 1
            && !own.matches(
                "(?is).*\\b(between|near|next|anterior|posterior|average|cms|linked)\\b.*")
        ? Optional.of(named.get(0))
        : Optional.empty();
  }
}

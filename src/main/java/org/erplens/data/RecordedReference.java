package org.erplens.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The reference that a recording was made against, where a sidecar tells it. It is kept in the
 * history.
 */
public final class RecordedReference {
  private static final String NAME = "recorded-reference";
  private static final String KEY = "to";

  private static final String AVERAGE = "average_reference";

  private RecordedReference() {}

  /** Whether the channels of these waves sum to nothing, as they do against their own average. */
  public static boolean isAverage(Trials trials) {
    int samples = trials.time().samples();
    double ofSums = 0;
    double ofValues = 0;
    for (int trial = 0; trial < trials.count(); trial += 1 + trials.count() / 50) {
      float[] plane = trials.trial(trial);
      for (int sample = 0; sample < samples; sample++) {
        double sum = 0;
        for (int at = sample; at < plane.length; at += samples) {
          sum += plane[at];
          ofValues += (double) plane[at] * plane[at];
        }
        ofSums += sum * sum;
      }
    }
    return ofSums < 1e-3 * ofValues;
  }

  /**
   * The step that fitted a decoder, with a note of whether its trials had the average reference.
   */
  public static Step noting(Step fitted, Trials training) {
    return training instanceof Epochs ? fitted.with(AVERAGE, isAverage(training)) : fitted;
  }

  /** What {@link #noting} left in a model's history; older models do not say. */
  public static Optional<Boolean> wasAverage(List<Step> history) {
    return history.stream()
        .map(step -> step.settings().get(AVERAGE))
        .filter(Objects::nonNull)
        .reduce((earlier, later) -> later)
        .map(Boolean::valueOf);
  }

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
    if (isEgiName(stated)) {
      return Optional.of(stated);
    }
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

  /** Whether EGI's nets call their reference at the vertex so, by name or as their last sensor. */
  public static boolean isEgiName(String name) {
    return name.matches("(?i)VREF|Vertex Reference|E(33|65|129|257)");
  }
}

package org.erplens.imagej.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.Explainer;
import org.erplens.signal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Attributions for any one class, from those that a command made. Mostly each trial was explained
 * for its own class, so that red would mean the opposite from one slice to the next.
 */
public final class ClassChoice {
  /** In place of a class: the attributions as they were made. */
  public static final String AS_MADE = "own";

  private final Attribution made;
  private final @Nullable BiFunction<String, Progress, Attribution> explainer;
  private final Map<String, Attribution> known = new ConcurrentHashMap<>();

  /** The explainer, if there is one, runs the decoders again for a class. */
  public ClassChoice(
      Attribution made, @Nullable BiFunction<String, Progress, Attribution> explainer) {
    this.made = made;
    this.explainer = explainer;
  }

  /** The classes that all the trials can be coloured for. */
  List<String> classes() {
    return explainer != null || mirrors() ? made.values().table().classes() : List.of();
  }

  /**
   * The first class after the reference, unless all trials are for one class already, or none can
   * be had.
   */
  public String usual() {
    return classes().isEmpty() || madeFor().isPresent() ? AS_MADE : classes().get(1);
  }

  /** The class that every trial was explained for, if it is the same. */
  Optional<String> madeFor() {
    return Set.copyOf(explained()).size() == 1 ? Optional.of(explained().get(0)) : Optional.empty();
  }

  /** The attributions for a class. This may take as long as explaining did. */
  Attribution get(String name, Progress progress) {
    if (name.equals(AS_MADE) || explained().stream().allMatch(name::equals)) {
      return made;
    } else if (!classes().contains(name)) {
      throw UserError.of(
          "These attributions cannot be turned into ones for '" + name + "'.",
          classes().isEmpty()
              ? "Explain the trials again, with that as the explained class."
              : "Choose one of: " + String.join(", ", classes()) + ", " + AS_MADE + ".");
    }
    return known.computeIfAbsent(
        name,
        key ->
            mirrors() ? mirrored(name) : Objects.requireNonNull(explainer).apply(name, progress));
  }

  /**
   * With two classes, the log-odds of one are minus those of the other. Means have no
   * probabilities, and stay as they are.
   */
  private boolean mirrors() {
    TrialTable table = made.values().table();
    return Explainer.mirrored(made) && table.columns().containsKey("p_" + table.classes().get(0));
  }

  private Attribution mirrored(String name) {
    Trials values = made.values();
    TrialTable table = values.table().withConstant(Attribution.EXPLAINED, name);
    List<String> explained = explained();
    List<float[]> planes = values.planes();
    int each = planes.size() / values.count();
    IntFunction<float[]> turned =
        index -> {
          float[] plane = planes.get(index);
          if (explained.get(index / each).equals(name)) {
            return plane;
          }
          float[] opposite = new float[plane.length];
          Vectors.addScaled(opposite, plane, -1);
          return opposite;
        };
    List<float[]> all =
        planes instanceof ComputedPlanes
            ? new ComputedPlanes(planes.size(), turned)
            : IntStream.range(0, planes.size()).mapToObj(turned).toList();
    return made.withValues(
        values instanceof Scaleograms maps
            ? new Scaleograms(
                all,
                maps.time(),
                maps.frequenciesHz(),
                maps.unit(),
                maps.channels(),
                table,
                maps.history())
            : values.withTrials(all, table));
  }

  private List<String> explained() {
    return made.values().table().columns().getOrDefault(Attribution.EXPLAINED, List.of());
  }
}

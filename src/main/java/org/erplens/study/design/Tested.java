package org.erplens.study.design;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.explain.cells.Measure;
import org.erplens.stats.design.Anova;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;
import org.erplens.stats.design.LevelContrast;
import org.erplens.stats.design.Model;
import org.erplens.util.Text;

/**
 * A measure with its tests, of which there are none if too few people have it.
 *
 * @param leftOut the people who lack it in some cell
 */
record Tested(
    Measure measure, List<Anova> effects, List<LevelContrast> contrasts, List<String> leftOut) {
  static Tested of(Design design, Measure measure) {
    return Model.of(design, measure::has)
        .map(
            model ->
                new Tested(
                    measure,
                    Anova.of(model, measure.values()),
                    LevelContrast.of(model, measure.values()),
                    model.leftOut()))
        .orElse(new Tested(measure, List.of(), List.of(), List.of()));
  }

  /** Whether the data chose the place for the very effect that is tested there. */
  boolean isCircular(List<String> parts) {
    return measure.place().chosen() && parts.equals(List.of(Factor.CLASS));
  }

  /** What a reader of a table's row must know. */
  String note(List<String> parts) {
    return Stream.of(
            isCircular(parts) ? "circular: measured where the classes differ most" : "",
            leftOut.isEmpty() ? "" : "without " + Text.some(leftOut, 5))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }
}

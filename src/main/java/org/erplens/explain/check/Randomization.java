package org.erplens.explain.check;

import java.util.List;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.decoder.Decoder;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Part;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/**
 * A map that survives new, random weights shows the input, not the decoder (Adebayo et al. 2018).
 */
final class Randomization {
  private static final Question QUESTION = Question.RANDOM_WEIGHTS;
  private static final int DRAWS = 6;
  private static final int TRIALS = 24;
  private static final double MOST_SIMILAR = 0.5;

  private Randomization() {}

  static Check of(Explanation explanation, ClassMaps maps, int threads, Progress progress) {
    List<Part> parts = explanation.partsWith(maps, DRAWS);
    if (parts.get(0).decoder().get().gradients().isEmpty()) {
      return QUESTION.untested("This decoder has no weights that can be randomized.");
    }
    double similarity =
        Workers.map(
                threads,
                DRAWS,
                draw -> {
                  Part part = parts.get(draw % parts.size());
                  int[] chosen = Maps.spread(part.members(), TRIALS);
                  Decoder random =
                      part.decoder()
                          .get()
                          .gradients()
                          .orElseThrow()
                          .randomized(explanation.settings().seed() + 7919L * (draw + 1));
                  return Math.abs(
                      Maps.correlation(
                          Planes.mean(explanation.attribution().values(), chosen),
                          explanation.meanBy(random, part, chosen, maps.name(), progress)));
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    return QUESTION.answered(
        similarity < MOST_SIMILAR,
        "Maps of "
            + DRAWS
            + " untrained decoders correlate with the real one by |r| = "
            + Text.fixed(similarity, 2)
            + " on average (it must be below "
            + MOST_SIMILAR
            + ").");
  }
}

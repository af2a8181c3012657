package org.erplens.explain.findings;

import java.util.List;
import org.erplens.util.Api;

/**
 * What an analysis concludes. A result folder has the same in {@code findings.json}.
 *
 * @param verdict how far the effects and maps may be read
 * @param concerns every check that failed; empty if and only if the verdict is {@link
 *     Verdict#INTERPRET}
 * @param effects the strongest first; empty if the verdict is {@link Verdict#NO}
 * @param notTested the names of the concerns that these data could neither raise nor rule out
 */
@Api
public record Findings(
    Verdict verdict, List<Concern> concerns, List<Effect> effects, List<String> notTested) {
  /** How far a result may be read. */
  @Api
  public enum Verdict {
    /** Every check that the data allow was passed. */
    INTERPRET,
    /** The classes can be told apart, but a concern stands in the way of the plain reading. */
    CARE,
    /** The maps may show nothing but noise. */
    NO
  }

  /** Copies the lists. */
  public Findings {
    concerns = List.copyOf(concerns);
    effects = List.copyOf(effects);
    notTested = List.copyOf(notTested);
  }
}

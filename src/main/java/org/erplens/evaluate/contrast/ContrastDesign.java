package org.erplens.evaluate.contrast;

import java.util.List;
import java.util.Optional;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.signal.events.Selection;

/**
 * How targets are divided into conditions, and which two are tested.
 *
 * @param splitReference the targets to which a log-normal split is fitted
 */
public record ContrastDesign(
    List<Factor> factors, Optional<Question> question, Selection splitReference) {
  public ContrastDesign {
    if (!splitReference.equals(Selection.ALL)
        && factors.stream().noneMatch(Factor::fitsReference)) {
      throw UserError.of(
          "--split-reference serves only a log-normal split.",
          "Leave it out, or write --conditions as COLUMN:lognormal.");
    }
  }

  public Conditions conditions(TrialTable table) {
    return Conditions.of(factors, table, splitReference);
  }
}

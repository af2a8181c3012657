package org.erplens.stats.design;

import java.util.List;
import org.erplens.data.UserError;

/** The columns that the user named as factors and as covariates. */
public record DesignRequest(List<String> factors, List<String> covariates) {
  /** The class is then the only factor. */
  public static final DesignRequest NONE = new DesignRequest(List.of(), List.of());

  public DesignRequest {
    factors = List.copyOf(factors);
    covariates = List.copyOf(covariates);
    for (String name : covariates) {
      if (factors.stream().anyMatch(name::equalsIgnoreCase)) {
        throw UserError.of(
            "'" + name + "' is both a factor and a covariate.",
            "Give it to --factors if it names groups or conditions, and to --covariates if it is a quantity.");
      }
    }
  }

  public boolean isEmpty() {
    return factors.isEmpty() && covariates.isEmpty();
  }
}

package org.erplens.study.options;

import org.scijava.plugin.Parameter;

/** How many groups subjects are put into. */
public final class ClustersOption extends OptionGroup {
  @Parameter(
      label = "Clusters",
      description =
          "How many groups the subjects are put into; 0 takes four, or fewer for fewer than eight subjects.",
      required = false,
      min = "0")
  private int clusters;

  public ClustersOption() {
    super("");
  }

  public int count() {
    return clusters;
  }
}

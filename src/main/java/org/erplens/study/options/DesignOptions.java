package org.erplens.study.options;

import java.util.List;
import org.erplens.stats.design.DesignRequest;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** The groups and conditions of a study. */
public final class DesignOptions extends OptionGroup {
  @Parameter(
      label = "Factors",
      description =
          "Columns that name groups or conditions, separated by commas, such as group,session. The class is always a factor. The data tell which lie between people and which within.",
      required = false,
      style = Styles.COMMON)
  private String factors = "";

  @Parameter(
      label = "Covariates",
      description = "Columns with a number for each person, such as age, that the tests allow for.",
      required = false,
      style = Styles.COMMON)
  private String covariates = "";

  public DesignOptions() {
    super("Design");
  }

  public DesignRequest request() {
    return new DesignRequest(names(factors), names(covariates));
  }

  private static List<String> names(String text) {
    return OptionText.isOff(text) ? List.of() : Text.split(text, ',');
  }
}

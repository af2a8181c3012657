package org.erplens.study.options;

import org.erplens.study.job.ReportTarget;
import org.scijava.plugin.Parameter;

/** Where a command's tables and figures go. */
public final class TableOptions extends OptionGroup {
  @Parameter(
      label = "Output",
      description =
          "A folder for the tables and figures, or a CSV file for the first table with the rest beside it.",
      required = false,
      style = Styles.FOLDER + "," + Styles.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite other results",
      description =
          "Write into a folder that holds other tables or figures, over those of the same name.",
      required = false)
  private boolean overwrite;

  public TableOptions() {
    super("Output");
  }

  public ReportTarget target() {
    return new ReportTarget(OptionText.optionalPath(output), overwrite);
  }
}

package org.erplens.study.options;

import org.erplens.study.job.ReportTarget;
import org.scijava.plugin.Parameter;

/** A folder for one command's report, figures and tables. */
public final class ReportOptions extends OptionGroup {
  @Parameter(
      label = "Report folder",
      description = "A folder for the report, its figures and its tables.",
      required = false,
      style = Styles.FOLDER + "," + Styles.COMMON)
  private String output = "";

  @Parameter(
      label = "Overwrite the report",
      description = "Write over the report that the folder holds.",
      required = false)
  private boolean overwrite;

  public ReportOptions() {
    super("Output");
  }

  public ReportTarget target() {
    return new ReportTarget(OptionText.optionalPath(output), overwrite);
  }
}

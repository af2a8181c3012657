package org.erplens.study.options;

import java.util.Optional;
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.evaluate.contrast.Question;
import org.erplens.signal.events.Selection;
import org.scijava.plugin.Parameter;

/** The conditions of a contrast, for a command or for one experiment of a study file. */
public final class ConditionOptions extends OptionGroup {
  @Parameter(
      label = "Conditions",
      description =
          "A column of the targets, such as rt, tti, event or any of the input's. After a colon, how to divide numbers: terciles, subject-terciles, median, lognormal, or cuts such as 2,4. A semicolon crosses two. With --recipe, each experiment of the study file may have its own.",
      style = Styles.COMMON + "," + Styles.OPTIONAL_IN_SCRIPTS)
  private String conditions = "";

  @Parameter(
      label = "Test",
      description =
          "The conditions to compare: A>B for one tail, A!=B for two. Left empty, the last meets the first with two tails.",
      required = false,
      style = Styles.COMMON)
  private String test = "";

  @Parameter(
      label = "Reference of the split",
      description =
          "The targets to which lognormal is fitted, such as visibility=clear. Left empty, all.",
      required = false)
  private String splitReference = "";

  public ConditionOptions() {
    super("");
  }

  /** The design, if any of its options is given. */
  public Optional<ContrastDesign> design() {
    return conditions.isBlank() && test.isBlank() && splitReference.isBlank()
        ? Optional.empty()
        : Optional.of(required());
  }

  public ContrastDesign required() {
    all().get("conditions").require("contrast");
    return new ContrastDesign(
        Factor.parse(conditions),
        Question.parse(test),
        Selection.parse(splitReference, "--split-reference"));
  }
}

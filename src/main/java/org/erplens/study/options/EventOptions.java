package org.erplens.study.options;

import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;
import org.scijava.plugin.Parameter;

/** Which events become trials, and of which class. */
final class EventOptions extends OptionGroup {
  @Parameter(
      label = "Classes",
      description =
          "Which events make which class, the reference first: standard=1,3;target=2. Ranges (1-60), patterns (target*), tags and bins also do. Two or three kinds of event need none, and a trained model knows those of its training.",
      required = false,
      style = Styles.COMMON)
  private String classes = "";

  @Parameter(
      label = "Responses",
      description =
          "The response events that each class calls for, such as target=R1. Adds the columns rt, correct and response.",
      required = false)
  private String responses = "";

  @Parameter(
      label = "Select trials",
      description = "Conditions on the trials' columns, such as correct=1;rt<0.6.",
      required = false)
  private String select = "";

  EventOptions() {
    super("");
  }

  TrialChoice choice() {
    return new TrialChoice(
        ClassMap.parse(classes),
        Responses.parse(OptionText.isOff(responses) ? "" : responses),
        Selection.parse(OptionText.isOff(select) ? "" : select),
        false);
  }
}

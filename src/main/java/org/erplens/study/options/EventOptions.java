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
          "Which events make which class, the reference first: standard=1,3;target=2. Ranges (1-60), patterns (target*), MNE's tags and ERPLAB's bins work too. You can leave it out if there are only two or three kinds of event, or if a trained model's events are the same.",
      required = false,
      style = Styles.COMMON)
  private String classes = "";

  @Parameter(
      label = "Responses",
      description =
          "The correct response event for each class, such as target=R1. Adds the columns rt, correct and response.",
      required = false)
  private String responses = "";

  @Parameter(
      label = "Response window (s)",
      description =
          "How long after a stimulus a response to it may come, as FROM:TO, even beyond further stimuli. Without it, a response belongs to the last stimulus.",
      required = false)
  private String responseWindow = "";

  @Parameter(
      label = "Select trials",
      description =
          "Conditions on the trials' columns, such as correct=1;rt<0.6. not(subject=03;run=2) leaves out the trials that meet all in the brackets.",
      required = false)
  private String select = "";

  EventOptions() {
    super("");
  }

  TrialChoice choice() {
    return new TrialChoice(
        ClassMap.parse(classes),
        Responses.parse(OptionText.isOff(responses) ? "" : responses)
            .within(OptionText.interval(responseWindow, "--response-window")),
        Selection.parse(OptionText.isOff(select) ? "" : select),
        false);
  }
}

package org.erplens.command.options;

import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.Responses;
import org.erplens.signal.events.Selection;
import org.erplens.signal.events.TrialChoice;

/** The options that choose trials, alike for commands that cut their own and those of a model. */
final class TrialOptions {
  static final String RESPONSES =
      "The response events that each class calls for, such as target=R1. Adds the columns rt, correct and response.";
  static final String SELECT = "Conditions on the trials' columns, such as correct=1;rt<0.6.";

  private TrialOptions() {}

  static TrialChoice choice(String classes, String responses, String select) {
    return new TrialChoice(
        ClassMap.parse(classes),
        Responses.parse(CleaningCommand.isOff(responses) ? "" : responses),
        Selection.parse(CleaningCommand.isOff(select) ? "" : select),
        false);
  }
}

package org.erplens.stats.split;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * Refuses trials that have too few of a class to be split.
 *
 * @param placeOf the files of a subject, or for the empty name those of the whole study
 */
record ClassCounts(
    List<String> classes, int[] labels, int subjects, UnaryOperator<String> placeOf) {
  void requireEach(int[] trials, int needed, String subject, String purpose) {
    for (int label = 0; label < classes.size(); label++) {
      int wanted = label;
      long count = Arrays.stream(trials).filter(trial -> labels[trial] == wanted).count();
      if (count < needed) {
        throw UserError.of(
                (subject.isEmpty() ? "The input" : "Subject " + subject)
                    + " has "
                    + Text.count(count, "trial")
                    + " of the class '"
                    + classes.get(label)
                    + "', too few for "
                    + purpose
                    + ": at least "
                    + needed
                    + " are needed.",
                "Check --classes and what was rejected, "
                    + (count >= 2 && purpose.startsWith(needed + " ") ? "use fewer --folds, " : "")
                    + "or "
                    + (subject.isEmpty() || subjects == 1
                        ? "add recordings."
                        : "leave this subject out."))
            .at(placeOf.apply(subject));
      }
    }
  }
}

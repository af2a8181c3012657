package org.erplens.study.options;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erplens.data.UserError;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** How the trials are split into training and test sets. */
final class SplitOptions extends OptionGroup {
  @Parameter(
      label = "Scheme",
      description =
          "How the trials are split into training and test sets. With blocks, no training trial overlaps a test trial; kfold and the hold-outs shuffle, as the papers do.",
      required = false,
      style = Styles.COMMON,
      choices = {
        "blocks",
        "kfold",
        "holdout",
        "pooled-holdout",
        "loso",
        "leave-two-out",
        "subject-folds",
        "leave-run-out",
        "leave-session-out",
        "leave-experiment-out",
        "leave-value-out"
      })
  private String scheme = "blocks";

  @Parameter(
      label = "Folds",
      description = "The number of folds, for blocks, kfold and subject-folds.",
      required = false,
      min = "2",
      max = "100000")
  private int folds = 5;

  @Parameter(
      label = "Repeats",
      description = "How often the whole scheme is run, each time with other random numbers.",
      required = false,
      min = "1",
      max = "1000")
  private int repeats = 1;

  @Parameter(
      label = "Test share",
      description =
          "The share of the trials that is held out for testing, in the hold-out schemes.",
      required = false,
      min = "0.01",
      max = "0.99")
  private double testShare = 0.2;

  @Parameter(
      label = "Column to leave out",
      description =
          "A column of the trial table whose values are left out in turn. It implies the scheme leave-value-out.",
      required = false)
  private String leaveOut = "";

  @Parameter(
      label = "Balance the classes first",
      description =
          "Undersample each subject's classes to equal size before splitting, which balances the test trials too.",
      required = false)
  private boolean balanceFirst;

  SplitOptions() {
    super("Cross-validation");
  }

  @Override
  void preset(Map<String, String> presets) {
    boolean implied = all().given("leaveOut") && !leaveOut.isBlank() && !all().given("scheme");
    if (implied) {
      presets.put("scheme", Scheme.LEAVE_VALUE_OUT.id());
      presets.remove("schemes");
    }
    // A paper repeats its shuffling; another scheme would only test the same trials again.
    if (implied
        || (all().given("scheme")
            && !Scheme.named(scheme).shuffled()
            && !scheme.equals(presets.get("scheme")))) {
      presets.remove("repeats");
    }
  }

  SplitSettings settings() {
    return new SplitSettings(
        Scheme.named(scheme), folds, repeats, testShare, leaveOut.strip(), balanceFirst);
  }

  /** The same for a further scheme, which is repeated only if it shuffles. */
  SplitSettings settings(Scheme other) {
    return new SplitSettings(
        other, folds, other.shuffled() ? repeats : 1, testShare, leaveOut.strip(), balanceFirst);
  }

  /** Refuses a column to leave out that none of the schemes uses. */
  void check(List<Scheme> schemes) {
    if (!leaveOut.isBlank() && !schemes.contains(Scheme.LEAVE_VALUE_OUT)) {
      throw UserError.of(
          "--leave-out has no meaning for the scheme " + scheme + ".",
          "Take it away, or choose --scheme leave-value-out.");
    }
  }

  /**
   * The schemes that the user did not name, and that therefore only a recipe can have asked for.
   */
  Set<Scheme> unnamed() {
    Set<Scheme> unnamed = EnumSet.allOf(Scheme.class);
    all().list().stream()
        .filter(option -> option.flag().contains("scheme") && option.given())
        .flatMap(option -> Text.split(option.text(), ',').stream())
        .forEach(id -> unnamed.removeIf(one -> one.id().equalsIgnoreCase(id)));
    return unnamed;
  }
}

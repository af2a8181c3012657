package org.erplens.study.options;

import java.util.List;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.signal.events.Selection;
import org.erplens.stats.split.SplitSettings;
import org.erplens.study.job.ReportTarget;
import org.erplens.study.job.TimecourseJob;
import org.scijava.plugin.Parameter;

/** Decoding in time. */
public final class TimecourseOptions extends OptionGroup {
  private final TrialOptions trials = TrialOptions.forErps();
  private final DesignOptions design = new DesignOptions();

  @Parameter(
      label = "Generalize across time",
      description = "Also test each time's decoder at every other time.",
      required = false,
      style = Styles.COMMON)
  private boolean generalize;

  @Parameter(
      label = "Searchlight",
      description =
          "Also decode each channel with its neighbours alone, which gives scalp maps of the AUC.",
      required = false,
      style = Styles.COMMON)
  private boolean searchlight;

  @Parameter(
      label = "Train on",
      description = "Train only on the trials that meet these conditions, such as load=low.",
      required = false)
  private String trainOn = "";

  @Parameter(
      label = "Test on",
      description = "Test only on the trials that meet these conditions, such as load=high.",
      required = false)
  private String testOn = "";

  @Parameter(
      label = "Trials to average",
      description =
          "Decode averages of this many trials (pseudo-trials), with the same number of averages in every class. 1 decodes single trials.",
      required = false,
      min = "1")
  private int average = 1;

  @Parameter(
      label = "Iterations",
      description = "How many times the trials are randomly regrouped into averages in each fold.",
      required = false,
      min = "1",
      max = "10000")
  private int iterations = TimecourseSettings.DEFAULT.iterations();

  @Parameter(
      label = "Permutations",
      description =
          "The number of times, such as 200, that the analysis is repeated with shuffled labels to test against chance. 0 tests across subjects instead, which needs at least five.",
      required = false,
      min = "0",
      max = "100000")
  private int permutations;

  private final SeedOption seed = new SeedOption();
  private final SplitOptions splits = new SplitOptions();

  public TimecourseOptions() {
    super("Decoding in time");
  }

  public TimecourseJob plan(ReportTarget target) {
    SplitSettings folds = splits.settings();
    splits.check(List.of(folds.scheme()));
    return new TimecourseJob(
        trials.plan(),
        design.request(),
        new TimecourseSettings(
            folds,
            generalize,
            searchlight,
            Selection.parse(trainOn, "--train-on"),
            Selection.parse(testOn, "--test-on"),
            average,
            iterations,
            permutations,
            seed.value()),
        target);
  }
}

package org.erplens.command.options;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.Contender;
import org.erplens.evaluate.Copies;
import org.erplens.evaluate.DecoderRun;
import org.erplens.io.Source;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** A command that tests decoders on trials that they were not trained on. */
@Section("Cross-validation")
public abstract class SplittingCommand extends DecodingCommand {
  @Parameter(
      label = "Scheme",
      description =
          "Which trials test a decoder. With blocks, no training trial overlaps a test trial; kfold and the hold-outs shuffle, as the papers do.",
      required = false,
      persist = false,
      style = Style.COMMON,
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
      persist = false,
      min = "2",
      max = "100000")
  private int folds = 5;

  @Parameter(
      label = "Repeats",
      description = "How often the whole scheme is run, each time with other random numbers.",
      required = false,
      persist = false,
      min = "1",
      max = "1000")
  private int repeats = 1;

  @Parameter(
      label = "Test share",
      description = "The share of the trials that tests, for the hold-out schemes.",
      required = false,
      persist = false,
      min = "0.01",
      max = "0.99")
  private double testShare = 0.2;

  @Parameter(
      label = "Column to leave out",
      description =
          "A column of the trial table whose values are left out in turn. It implies the scheme leave-value-out.",
      required = false,
      persist = false)
  private String leaveOut = "";

  @Parameter(
      label = "Balance the classes first",
      description =
          "Undersample each subject's classes to equal size before splitting, which balances the test trials too.",
      required = false,
      persist = false)
  private boolean balanceFirst;

  @Override
  protected Map<String, String> presets() {
    Map<String, String> presets = new LinkedHashMap<>(super.presets());
    boolean impliedScheme = given("leaveOut") && !leaveOut.isBlank() && !given("scheme");
    if (impliedScheme) {
      presets.put("scheme", Scheme.LEAVE_VALUE_OUT.id());
      presets.remove("schemes");
    }
    // A paper repeats its shuffling; another scheme would only test the same trials again.
    boolean otherScheme =
        impliedScheme
            || (given("scheme")
                && !Scheme.named(scheme).shuffled()
                && !scheme.equals(presets.get("scheme")));
    if (otherScheme) {
      presets.remove("repeats");
    }
    return presets;
  }

  @Override
  protected void validate() {
    super.validate();
    contenders();
    if (!leaveOut.isBlank()
        && contenders().stream()
            .noneMatch(one -> one.settings().scheme() == Scheme.LEAVE_VALUE_OUT)) {
      throw UserError.of(
          "--leave-out has no meaning for the scheme " + scheme + ".",
          "Take it away, or choose --scheme leave-value-out.");
    }
  }

  /**
   * What is to be cross-validated. The first is the chosen decoder, whose predictions and models
   * are the main result.
   */
  protected List<Contender> contenders() {
    DecoderSpec spec = decoderSpec();
    return List.of(new Contender(spec.model(), spec, splitSettings()));
  }

  /** The splits that the options ask for. */
  protected final SplitSettings splitSettings() {
    return new SplitSettings(
        Scheme.named(scheme), folds, repeats, testShare, leaveOut.strip(), balanceFirst);
  }

  /** The same for a further scheme, which is repeated only if it shuffles. */
  protected final SplitSettings splitSettings(Scheme other) {
    return new SplitSettings(
        other, folds, other.shuffled() ? repeats : 1, testShare, leaveOut.strip(), balanceFirst);
  }

  /** Splits the trials for each contender. */
  final List<DecoderRun> entries(Trials trials, Progress progress) {
    Copies.warn(trials, progress);
    if (trials instanceof Scaleograms scaleograms && scaleograms.reachSeconds() > 0) {
      progress.note(
          "The wavelets reach "
              + Text.fixed(scaleograms.reachSeconds(), 1)
              + " s beyond each end of a trial, and trials that share any of that signal count as overlapping.");
    }
    Set<Scheme> negotiable =
        recipe().isEmpty() ? EnumSet.noneOf(Scheme.class) : EnumSet.allOf(Scheme.class);
    options().stream()
        .filter(option -> option.flag().contains("scheme") && given(option.name()))
        .flatMap(option -> Text.split(valueOf(option), ',').stream())
        .forEach(id -> negotiable.removeIf(one -> one.id().equalsIgnoreCase(id)));
    return Contender.entries(contenders(), trials, seed(), negotiable, this::placeOf, progress);
  }

  private String placeOf(String subject) {
    List<Source> all = sources(Progress.NONE);
    List<Source> own =
        all.stream()
            .filter(
                source ->
                    subject.equals(source.subject())
                        || subject.equals(source.experiment() + "/" + source.subject()))
            .toList();
    return StudyLoader.place(own.isEmpty() ? all : own);
  }
}

package org.erplens.library;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.signal.events.ClassMap;
import org.erplens.stats.split.Scheme;
import org.erplens.study.options.AlignOption;
import org.erplens.study.options.AnalysisOptions;
import org.erplens.study.options.ComparisonOptions;
import org.erplens.study.options.ErpOptions;
import org.erplens.study.options.MeasureOptions;
import org.erplens.study.options.Option;
import org.erplens.study.options.OptionGroup;
import org.erplens.study.options.OptionSet;
import org.erplens.study.options.SpellerOptions;
import org.erplens.study.options.StepOption;
import org.erplens.study.options.TimecourseOptions;
import org.erplens.util.Api;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * The choices for a study, from the filter to the attribution method. What is not chosen comes from
 * the recipe, if there is one, and otherwise has the default of the command that does the same
 * step. Each step takes the settings that concern it. Settings are immutable.
 */
@Api
public final class Settings {
  /** Nothing is chosen. */
  public static final Settings DEFAULT = new Settings(Map.of());

  private final Map<String, String> options;

  private Settings(Map<String, String> options) {
    this.options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** A builder in which nothing is chosen yet. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these choices. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    options.forEach(builder::option);
    return builder;
  }

  /** The choices as the command line would take them, by flag without the dashes in front. */
  public Map<String, String> options() {
    return options;
  }

  /** The result of some work, whose refusal names settings as a program gives them. */
  static <T> T plainly(Supplier<T> work) {
    try {
      return work.get();
    } catch (UserError error) {
      throw error.reworded(Text::withoutFlags);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings settings && options.equals(settings.options);
  }

  @Override
  public int hashCode() {
    return options.hashCode();
  }

  @Override
  public String toString() {
    return options.toString();
  }

  /**
   * The group with the data, the settings that it has, and for the rest the recipe's values or its
   * defaults.
   */
  <G extends OptionGroup> G resolved(
      String command, G group, Map<String, Object> data, Progress progress) {
    OptionSet options = OptionSet.of(command, group, flag -> passOver(flag, progress));
    options().forEach((flag, text) -> options.find(flag).ifPresent(option -> option.give(text)));
    data.forEach((name, value) -> options.get(name).give(value));
    options.resolve(Map::of);
    return group;
  }

  /**
   * A saved recipe may hold options of commands that have no counterpart here, or a misspelt one.
   */
  private static boolean passOver(String flag, Progress progress) {
    if (OptionSet.of("analyze", new AnalysisOptions(), other -> true).find(flag).isEmpty()
        && !flag.equals("align")) {
      progress.warn(
          "The recipe's option '" + flag + "' is no setting of any step, and is passed over.");
    }
    return true;
  }

  /**
   * Collects choices. Each method returns this builder, and refuses a bad value with a {@link
   * UserError}.
   */
  public static final class Builder {
    /**
     * The settings of the main job, which has nearly all, and of the steps that have further ones.
     */
    private final List<OptionSet> sets =
        List.of(
            OptionSet.of("analyze", new AnalysisOptions(), flag -> true),
            OptionSet.of("timecourse", new TimecourseOptions(), flag -> true),
            OptionSet.of("measure", new MeasureOptions(), flag -> true),
            OptionSet.of("erp", new ErpOptions(), flag -> true),
            OptionSet.of("predict", new AlignOption(), flag -> true),
            OptionSet.of("compare", new ComparisonOptions(), flag -> true),
            OptionSet.of("scan", new StepOption(), flag -> true),
            OptionSet.of("spell", new SpellerOptions(), flag -> true));

    private final OptionSet all = sets.get(0);

    private Builder() {}

    /**
     * Takes what is not chosen from a paper's recipe, such as {@code borra2021}, or from a saved
     * one.
     */
    public Builder recipe(String nameOrPath) {
      return option("recipe", nameOrPath);
    }

    /**
     * Adds a class that the events with these labels belong to. The first class is the reference.
     */
    public Builder addClass(String name, String... eventLabels) {
      String before = all.get("classes").text();
      ClassMap added =
          new ClassMap(
              List.of(
                  new ClassMap.ClassLabels(
                      name, eventLabels.length == 0 ? List.of(name) : List.of(eventLabels))));
      return option("classes", (before.isEmpty() ? "" : before + ";") + added);
    }

    /** The pass band in Hz, by default 0.5 to 20. An edge of 0 leaves that side open. */
    public Builder band(double lowHz, double highHz) {
      return option("band", range(lowHz, highHz));
    }

    /** The rate to bring the data to, in Hz; by default, recordings come near 128. */
    public Builder resample(double rateHz) {
      return option("resample", rateHz);
    }

    /** The channels to keep, in this order; by default all. */
    public Builder channels(String... names) {
      return option("channels", names);
    }

    /**
     * The channels whose mean becomes the reference, or {@code average}; by default the recording's
     * own stays.
     */
    public Builder reference(String... names) {
      return option("reference", names);
    }

    /** The trial around each event in seconds, by default 0 to 0.8. The end is not included. */
    public Builder window(double fromSeconds, double toSeconds) {
      return option("window", range(fromSeconds, toSeconds));
    }

    /** The stretch in seconds whose mean is subtracted from each trial; by default none. */
    public Builder baseline(double fromSeconds, double toSeconds) {
      return option("baseline", range(fromSeconds, toSeconds));
    }

    /** Drops trials in which an EEG channel goes beyond plus or minus so many microvolts. */
    public Builder reject(double microvolts) {
      return option("reject", microvolts);
    }

    /** Turns trials into superlet scaleograms, at this many evenly spaced frequencies in Hz. */
    public Builder frequencies(double lowHz, double highHz, int count) {
      return option("freqs", range(lowHz, highHz) + ":" + count);
    }

    /**
     * The decoder by its name, such as {@code eegnet} or {@code lda}; by default {@code lensnet}.
     */
    public Builder model(String name) {
      return option("model", name);
    }

    /** The most passes over the training trials; by default the decoder's own number. */
    public Builder passes(int count) {
      return option("passes", count);
    }

    /**
     * How trials are split for testing, and into how many folds where the scheme leaves that open.
     */
    public Builder scheme(Scheme scheme, int folds) {
      return option("scheme", scheme.id()).option("folds", folds);
    }

    /**
     * The attribution method by its name; by default integrated gradients, or occlusion without
     * gradients.
     */
    public Builder method(String name) {
      return option("method", name);
    }

    /**
     * Moves the events of new data so that the response comes when a trained model expects it. The
     * shift is found from labelled trials, and no trial's own label has a say in its shift.
     * Training and cross-validation align their experiments to each other. By default nothing is
     * moved.
     */
    public Builder alignAutomatically() {
      return option("align", "auto");
    }

    /**
     * Moves the events of new data later by so many seconds, from -1 to 1, before a trained model
     * sees them.
     */
    public Builder align(double seconds) {
      return option("align", seconds);
    }

    /**
     * Columns that name groups or conditions, such as {@code group}. The class always is a factor.
     */
    public Builder factors(String... columns) {
      return option("factors", columns);
    }

    /** Columns with a number for each person, such as {@code age}, that tests allow for. */
    public Builder covariates(String... columns) {
      return option("covariates", columns);
    }

    /** The seed of everything random, by default 1. */
    public Builder seed(long seed) {
      return option("seed", seed);
    }

    /** How many jobs run at once; by default one per core. No result depends on it. */
    public Builder threads(int count) {
      return option("threads", count);
    }

    /**
     * Any further option of the commands behind the steps, by its flag, such as {@code batch-size}.
     */
    public Builder option(String flag, Object value) {
      Option option =
          sets.stream()
              .flatMap(set -> set.find(flag).stream())
              .findFirst()
              .orElseGet(() -> all.get(flag));
      if (!option.takesText() || option.flag().matches("input|output|shard|dry-run|slurm.*")) {
        throw UserError.of(
            "'" + flag + "' is no setting.",
            "Give data and folders to the methods of ErpLens, and use the command line for a cluster.");
      }
      option.give(value);
      return this;
    }

    /** The choices so far. */
    public Settings build() {
      return new Settings(
          sets.stream()
              .flatMap(set -> set.list().stream())
              .filter(Option::given)
              .collect(Collectors.toMap(Option::flag, Option::text)));
    }

    private static String range(double from, double to) {
      return Text.exact(from) + ":" + Text.exact(to);
    }
  }
}

package org.erplens.study.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.StepKey;
import org.erplens.io.Json;
import org.erplens.io.Source;
import org.erplens.runtime.Version;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;

/** Keeps the whole preprocessing in the history of saved data, so that a model can repeat it. */
public final class StoredPreprocessing {
  private static final String KEY = "preprocessing";
  private static final int FORMAT_VERSION = 1;

  private record Stored(int formatVersion, Preprocessing settings) {}

  private record Header(int formatVersion) {}

  /** What is assumed of data whose history does not say. */
  static final Preprocessing NOTHING =
      Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE);

  private StoredPreprocessing() {}

  /** The history with the settings in its last step, and in no other. */
  public static List<Step> in(List<Step> history, Preprocessing settings) {
    List<Step> steps =
        new ArrayList<>(history.stream().map(StoredPreprocessing::without).distinct().toList());
    if (!steps.isEmpty()) {
      steps.set(steps.size() - 1, key(Path.of("")).on(steps.get(steps.size() - 1), settings));
    }
    return steps;
  }

  /** What the data have been through. */
  public static Preprocessing of(Signals data, Source source) {
    Path file = Objects.requireNonNullElse(source.path(), Path.of("image"));
    return key(file).latest(data.history()).orElse(NOTHING);
  }

  private static StepKey<Preprocessing> key(Path file) {
    return new StepKey<>(
        KEY,
        text -> {
          Version.checkFormat(
              file,
              "preprocessing",
              Json.parse(text, Header.class, file).formatVersion(),
              FORMAT_VERSION);
          return Json.parse(text, Stored.class, file).settings();
        },
        settings -> Json.tree(new Stored(FORMAT_VERSION, settings)).toString());
  }

  private static Step without(Step step) {
    Map<String, String> settings = new HashMap<>(step.settings());
    settings.remove(KEY);
    return new Step(step.name(), step.sentence(), settings, step.references());
  }
}

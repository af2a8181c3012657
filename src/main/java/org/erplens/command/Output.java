package org.erplens.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Table;
import org.erplens.decoder.TrainedModel;
import org.erplens.util.Api;
import org.jspecify.annotations.Nullable;

/**
 * The typed outputs that a command can have in SciJava, beside {@code outcome}, which holds them
 * all.
 */
@Api
public enum Output {
  /** {@code recording}: continuous EEG. */
  RECORDING("recording", Recording.class),
  /** {@code epochs}: trials as waves. */
  EPOCHS("epochs", Epochs.class),
  /** {@code scaleograms}: trials in time and frequency. */
  SCALEOGRAMS("scaleograms", Scaleograms.class),
  /** {@code attribution}: what each sample of each trial did to a decoder's output. */
  ATTRIBUTION("attribution", Attribution.class),
  /** {@code trainedModel}: a decoder with its preprocessing. */
  TRAINED_MODEL("trainedModel", TrainedModel.class),
  /** {@code tables}: an array of the command's tables. */
  TABLES("tables", Table[].class),
  /** {@code report}: the path of the page, if one was written. */
  REPORT("report", Path.class);

  /** States the outputs of a command. One that a run does not make is null. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  public @interface Makes {
    /** The outputs. */
    Output[] value();
  }

  final String key;
  final Class<?> type;

  Output(String key, Class<?> type) {
    this.key = key;
    this.type = type;
  }

  /** The first thing of this output's type that the outcome holds. */
  @Nullable Object in(Outcome outcome) {
    return Stream.concat(
            outcome.images().stream()
                .flatMap(shown -> Stream.<@Nullable Object>of(shown.data(), shown.overlay())),
            Stream.<@Nullable Object>of(
                outcome.trainedModel(), outcome.tables().toArray(Table[]::new), outcome.report()))
        .filter(type::isInstance)
        .findFirst()
        .orElse(null);
  }
}

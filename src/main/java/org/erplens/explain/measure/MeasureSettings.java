package org.erplens.explain.measure;

import java.util.List;
import org.erplens.data.Interval;
import org.erplens.data.Region;
import org.erplens.data.UserError;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * What is measured in single trials.
 *
 * @param windowSeconds where the component lies; null to find it
 * @param region where its amplitude is read; null for the channel at which it is largest
 * @param maxShiftSeconds how far a trial's latency may lie from its subject's, to either side
 * @param regressOn the columns on which the measures are regressed; if there are none, {@code rt}
 *     where the trials have it
 */
public record MeasureSettings(
    @Nullable Interval windowSeconds,
    @Nullable Region region,
    Source template,
    double maxShiftSeconds,
    List<String> regressOn,
    long seed) {
  /** What a class's template is made of. */
  public enum Source {
    /** The difference if the reference class lacks the component, and else the ERP. */
    AUTO,
    /** The class's ERP less that of the reference class. */
    DIFFERENCE,
    /** The class's own ERP. */
    ERP
  }

  /** Finds the component, and allows for 150 ms to either side. */
  public static final MeasureSettings DEFAULT =
      new MeasureSettings(null, null, Source.AUTO, 0.15, List.of(), 1);

  public MeasureSettings {
    regressOn = List.copyOf(regressOn);
    if (!(maxShiftSeconds >= 0.02 && maxShiftSeconds <= 1)) {
      throw UserError.of(
          "Latencies cannot be sought within " + Text.number(maxShiftSeconds) + " s.",
          "Give --max-shift in seconds, from 0.02 to 1.");
    }
  }

  public MeasureSettings withSeed(long other) {
    return new MeasureSettings(windowSeconds, region, template, maxShiftSeconds, regressOn, other);
  }
}

package org.erplens;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.explain.Baseline;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Output;
import org.erplens.stats.split.Splits;

/** Short forms of calls that only the tests make. */
public final class Shorthand {
  private Shorthand() {}

  /** Cross-validates one decoder. */
  public static Evaluation crossValidate(
      Trials trials, Splits splits, DecoderSpec spec, long seed, int threads, Progress progress) {
    List<DecoderRun> only = List.of(new DecoderRun(spec.model(), spec, splits));
    return CrossValidation.run(trials, only, seed, threads, progress).get(0);
  }

  /** The named method for each trial's own class, from a baseline of zeros. */
  public static ExplainSettings explaining(String method) {
    return new ExplainSettings(method, Output.LOG_ODDS, "", Baseline.ZERO, 0, 0);
  }
}

package org.erplens.library;

import java.util.List;
import org.erplens.data.Signals;
import org.erplens.io.Source;
import org.erplens.signal.Preprocessing;
import org.erplens.study.prepare.StoredPreprocessing;
import org.erplens.util.Api;

/**
 * What ERP Lens has done to some signals, as values. {@link Signals#history} has it as sentences.
 */
@Api
public final class Provenance {
  private final Preprocessing done;

  private Provenance(Preprocessing done) {
    this.done = done;
  }

  /**
   * That of these signals. What another program did to them before is unknown, and reads as
   * nothing.
   */
  public static Provenance of(Signals data) {
    return new Provenance(StoredPreprocessing.of(data, Source.of("image", data)));
  }

  /** The edge of the high-pass in Hz, or 0 for none. */
  public double highPassHz() {
    return done.filtering().highPassHz();
  }

  /** The edge of the low-pass in Hz, or 0 for none. */
  public double lowPassHz() {
    return done.filtering().lowPassHz();
  }

  /**
   * The channels that they were referenced to, or {@code average}; empty for the recording's own
   * reference.
   */
  public List<String> reference() {
    return done.cleaning().reference();
  }

  /** Whether a baseline was subtracted from each trial. */
  public boolean baselineCorrected() {
    return done.epoching().baselineSeconds() != null;
  }

  /** Whether blinks were removed by ICA. */
  public boolean blinksRemoved() {
    return done.cleaning().removeBlinks();
  }
}

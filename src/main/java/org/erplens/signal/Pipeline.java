package org.erplens.signal;

import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.data.Recording;

/** Carries out a {@link Preprocessing}, stage by stage. No stage changes its input. */
public record Pipeline(Preprocessing settings, int threads, Progress progress) {
  /** Cleans, filters and resamples. */
  public Cleaned continuous(Recording raw) {
    int[] channels =
        Channels.where(raw.channels(), channel -> channel.type() != ChannelType.TRIGGER);
    TimeFilter filter =
        new TimeFilter(
            settings.filtering(),
            raw.rateHz(),
            settings.resampling().rateFor(raw.rateHz()),
            progress);
    return new Cleaned(filter.apply(raw, channels, threads, progress), Findings.NONE);
  }

  /** Cuts and levels a trial at every event of a cleaned recording. */
  public Cut cut(Recording cleaned) {
    return new Epocher(cleaned, settings.epoching()).cut(false, threads, progress);
  }
}

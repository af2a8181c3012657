package org.erplens.signal;

import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Progress;
import org.erplens.data.Recording;

/** Runs the steps on one continuous recording in their order. */
final class Cleaner {
  private final Preprocessing settings;
  private final int threads;
  private final Progress progress;

  Cleaner(Preprocessing settings, int threads, Progress progress) {
    this.settings = settings;
    this.threads = threads;
    this.progress = progress;
  }

  Cleaned clean(Recording raw) {
    int[] channels =
        settings.channels().keep().isEmpty()
            ? Channels.where(raw.channels(), channel -> channel.type() != ChannelType.TRIGGER)
            : ChannelNames.indicesOf(raw.channels(), Channel.names(settings.channels().keep()));
    TimeFilter filter =
        new TimeFilter(
            settings.filtering(),
            raw.rateHz(),
            settings.resampling().rateFor(raw.rateHz()),
            progress);
    return new Cleaned(
        filter.apply(
            EventShift.apply(raw, settings.cleaning().eventShiftSeconds()),
            channels,
            threads,
            progress),
        Findings.NONE);
  }
}

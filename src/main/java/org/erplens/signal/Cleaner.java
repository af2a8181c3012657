package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.signal.filter.TimeFilter;
import org.erplens.signal.repair.FittedCleaning;
import org.erplens.signal.repair.Interpolation;
import org.erplens.signal.repair.Repairs;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps on one continuous recording in their order.
 *
 * @param gridDelaySeconds by which resampling moves the first sample of each stretch
 */
record Cleaner(Preprocessing settings, double gridDelaySeconds, int threads, Progress progress) {
  private static final Filtering PROBE = Filtering.band(1, 0);

  /** A high-pass rings for about so many cycles of its edge. */
  private static final double SETTLING_CYCLES = 3;

  /** A longer stretch is a block of trials, few of which lie near its ends. */
  private static final double SHORT_SECONDS = 10;

  Cleaned clean(Recording raw, List<Event> badSpans) {
    Cleaning cleaning = settings.cleaning();
    Recording input = shifted(raw);
    List<String> flat = Dropouts.flatChannels(raw);
    int[] used = usedChannels(input, flat);
    double rateHz = settings.resampling().rateFor(raw.rateHz());
    if (!raw.gaps().isEmpty()) {
      warnOfShortStretches(raw);
    }
    // A threshold must see the peaks that resampling would smooth away. Otherwise the rate is
    // lowered first, which makes all the rest cheaper.
    boolean thresholded = settings.rejection().hasThreshold();
    Recording filtered =
        new TimeFilter(
                settings.filtering(),
                raw.rateHz(),
                thresholded ? raw.rateHz() : rateHz,
                gridDelaySeconds,
                progress)
            .apply(input, used, threads, progress);
    Repairs repairs = new Repairs(cleaning, filtered, probe(input, used), progress);
    repairs.deriveBipolarEog();
    repairs.addOldReference(raw.channels());
    repairs.replaceBadChannels(flat);
    repairs.changeReference();
    if (settings.rejection().faster()) {
      repairs.rejectByFaster(
          Objects.requireNonNullElse(
              settings.rejection().fasterWindowSeconds(), settings.epoching().windowSeconds()));
    }
    repairs.removeBlinks(badSpans);
    Recording repaired = repairs.data();
    if (settings.rejection().eogMicrovolts() > 0) {
      repaired = rejectByThreshold(repaired, ChannelType.EOG, settings.rejection().eogMicrovolts());
    }
    Recording result = chosenChannels(repaired);
    if (settings.rejection().thresholdMicrovolts() > 0) {
      result =
          rejectByThreshold(result, ChannelType.EEG, settings.rejection().thresholdMicrovolts());
    }
    if (thresholded) {
      result =
          new TimeFilter(Filtering.NONE, raw.rateHz(), rateHz, gridDelaySeconds, progress)
              .apply(result, Channels.where(result.channels(), channel -> true), threads, progress);
    }
    return new Cleaned(result, repairs.findings(), repairs.fitted());
  }

  /** Nothing is looked for, and no trial is rejected. */
  Recording cleanAs(FittedCleaning fitted, Recording raw) {
    int[] used =
        fitted.inputs().isEmpty()
            ? usedChannels(raw, List.of())
            : ChannelNames.indicesOf(raw.channels(), fitted.inputs());
    double rateHz = settings.resampling().rateFor(raw.rateHz());
    Recording filtered =
        new TimeFilter(settings.filtering(), raw.rateHz(), rateHz, gridDelaySeconds, progress)
            .apply(shifted(raw), used, threads, progress);
    return chosenChannels(fitted.apply(filtered, progress));
  }

  /**
   * With the events moved, and the step that tells of the channels which are not going to be used.
   */
  private Recording shifted(Recording raw) {
    Cleaning cleaning = settings.cleaning();
    Recording input = EventShift.apply(raw, cleaning.eventShiftSeconds());
    List<String> dropped =
        cleaning.dropChannels().stream()
            .filter(name -> ChannelNames.indexOf(raw.channels(), name) >= 0)
            .toList();
    if (!dropped.isEmpty()) {
      input =
          input.withStep(
              new Step(
                  "drop-channels",
                  "The channels " + String.join(", ", dropped) + " were removed."));
    }
    return input;
  }

  private void warnOfShortStretches(Recording raw) {
    Segments segments = new Segments(raw);
    double longest =
        IntStream.range(0, segments.count()).map(segments::length).max().orElseThrow()
            / raw.rateHz();
    double hz = settings.filtering().highPassHz();
    if (hz > 0 && longest < Math.min(SHORT_SECONDS, SETTLING_CYCLES / hz)) {
      progress.warn(
          "The epochs, or the stretches between gaps, last at most "
              + Text.number(longest)
              + " s. That is too short for a high-pass at "
              + Text.number(hz)
              + " Hz, which distorts their amplitudes. Filter the recording before it is cut, or give --band without a lower edge, as in :30.");
    }
  }

  private @Nullable Recording probe(Recording input, int[] used) {
    if (!settings.cleaning().badChannels().tests()
        && !settings.cleaning().removeBlinks()
        && !settings.rejection().faster()) {
      return null;
    }
    return new TimeFilter(
            PROBE, input.rateHz(), Resampling.DEFAULT.rateFor(input.rateHz()), progress)
        .apply(input, used, threads, progress);
  }

  /** The channels that come out or that some step needs. */
  private int[] usedChannels(Recording raw, List<String> flat) {
    Cleaning cleaning = settings.cleaning();
    List<Channel> channels = raw.channels();
    List<String> absent = ChannelNames.missing(channels, cleaning.dropChannels());
    if (!absent.isEmpty()) {
      progress.warn("There is no channel " + String.join(", ", absent) + " to drop.");
    }
    List<Channel> keep = settings.channels().keep();
    boolean needsAll =
        keep.isEmpty()
            || settings.channels().interpolateMissing()
            || settings.rejection().faster()
            || settings.rejection().eogMicrovolts() > 0
            || ChannelNames.missing(keep, flat).size() < flat.size()
            || !cleaning.unshifted().equals(Cleaning.DEFAULT)
            || channels.stream().anyMatch(Channel::bad);
    int[] candidates =
        needsAll
            ? Channels.where(
                channels,
                channel -> channel.type() != ChannelType.TRIGGER && !cleaning.drops(channel))
            : ChannelNames.indicesOf(channels, Channel.names(keep));
    int[] used = Arrays.stream(candidates).filter(channel -> isUsable(raw, channel)).toArray();
    if (used.length == 0) {
      throw UserError.of(
          "No channel with a signal is left.", "Check --drop-channels and the channels' types.");
    }
    return used;
  }

  /** Holes in EEG and EOG are bridged by {@link Dropouts}; other sensors often have them too. */
  private boolean isUsable(Recording raw, int channel) {
    Channel own = raw.channels().get(channel);
    if (own.type() == ChannelType.EEG
        || FiniteSamples.firstFault(
                raw.samples(), channel * raw.length(), (channel + 1) * raw.length())
            < 0) {
      return true;
    }
    progress.note(
        "The channel " + own.name() + ", which is no EEG, holds NaN samples and is left out.");
    return false;
  }

  private Recording chosenChannels(Recording recording) {
    List<Channel> keep = settings.channels().keep();
    List<String> names = Channel.names(keep);
    List<String> missing = ChannelNames.missing(recording.channels(), names);
    if (keep.isEmpty() || names.equals(Channel.names(recording.channels()))) {
      return recording;
    } else if (missing.isEmpty() || !settings.channels().interpolateMissing()) {
      return recording.selectChannels(ChannelNames.indicesOf(recording.channels(), names));
    }
    return Interpolation.supply(recording, keep, progress);
  }

  private Recording rejectByThreshold(Recording recording, ChannelType type, double limit) {
    int[] channels =
        Channels.where(recording.channels(), channel -> channel.type() == type && !channel.bad());
    if (channels.length == 0) {
      progress.warn("There is no good " + type + " channel, so --reject could not judge by it.");
      return recording;
    }
    String reason = "beyond ±" + Text.number(limit) + " " + recording.unit();
    if (!recording.unit().equals(Amplitudes.MICROVOLTS)) {
      progress.warn(
          "The amplitudes are not microvolts, so --reject dropped the trials "
              + reason
              + " instead.");
    }
    Epocher epocher = new Epocher(recording, settings.epoching());

    List<Event> events = new ArrayList<>();
    for (Event event : recording.events()) {
      progress.checkCancelled();
      Anchor anchor = epocher.anchor(event);
      boolean beyond =
          epocher.obstacle(event).isEmpty()
              && Arrays.stream(channels)
                  .anyMatch(
                      channel ->
                          Arrays.stream(epocher.baselineCorrected(anchor, channel))
                              .anyMatch(value -> Math.abs(value) > limit));
      events.add(
          beyond
              ? Rejection.mark(event, type == ChannelType.EOG ? reason + " in the EOG" : reason)
              : event);
    }
    return recording
        .withEvents(events)
        .withStep(
            new Step(
                    "reject",
                    "Trials in which an " + type + " channel went " + reason + " were dropped.")
                .with("microvolts", limit));
  }
}

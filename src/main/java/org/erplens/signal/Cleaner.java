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

  Cleaned clean(Recording raw, List<Event> badSpans) {
    Cleaning cleaning = settings.cleaning();
    Recording input = shifted(raw);
    int[] used = usedChannels(input);
    double rateHz = settings.resampling().rateFor(raw.rateHz());
    // A threshold must see the peaks that resampling would smooth away. Otherwise the rate is
    // lowered first, which makes all the rest cheaper.
    boolean thresholded = settings.rejection().thresholdMicrovolts() > 0;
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
    repairs.replaceBadChannels(
        Arrays.stream(used)
            .filter(channel -> isFlat(raw, channel))
            .mapToObj(channel -> raw.channels().get(channel).name())
            .toList());
    repairs.changeReference();
    if (settings.rejection().faster()) {
      repairs.rejectByFaster(
          Objects.requireNonNullElse(
              settings.rejection().fasterWindowSeconds(), settings.epoching().windowSeconds()));
    }
    repairs.removeBlinks(badSpans);
    Recording result = chosenChannels(repairs.data());
    if (thresholded) {
      result =
          new TimeFilter(Filtering.NONE, raw.rateHz(), rateHz, gridDelaySeconds, progress)
              .apply(
                  rejectByThreshold(result),
                  Channels.where(result.channels(), channel -> true),
                  threads,
                  progress);
    }
    return new Cleaned(result, repairs.findings(), repairs.fitted());
  }

  /** Nothing is looked for, and no trial is rejected. */
  Recording cleanAs(FittedCleaning fitted, Recording raw) {
    int[] used =
        fitted.inputs().isEmpty()
            ? usedChannels(raw)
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
  private int[] usedChannels(Recording raw) {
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

  /**
   * Faults in EEG and EOG are refused by {@link Cleaning#requireNumbers}; other sensors often have
   * holes.
   */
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

  private static boolean isFlat(Recording raw, int channel) {
    int first = channel * raw.length();
    return IntStream.range(first, first + raw.length())
        .allMatch(at -> raw.samples()[at] == raw.samples()[first]);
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

  private Recording rejectByThreshold(Recording recording) {
    double limit = settings.rejection().thresholdMicrovolts();
    String reason = "beyond ±" + Text.number(limit) + " " + recording.unit();
    if (!recording.unit().equals(Amplitudes.MICROVOLTS)) {
      progress.warn(
          "The amplitudes are not microvolts, so --reject dropped the trials "
              + reason
              + " instead.");
    }
    Epocher epocher = new Epocher(recording, settings.epoching());
    int[] channels = Channels.goodEeg(recording.channels());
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
      events.add(beyond ? Rejection.mark(event, reason) : event);
    }
    return recording
        .withEvents(events)
        .withStep(
            new Step("reject", "Trials in which an EEG channel went " + reason + " were dropped.")
                .with("microvolts", limit));
  }
}

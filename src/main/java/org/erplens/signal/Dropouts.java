package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.signal.events.SpanRejection;
import org.erplens.util.Medians;

/** Finds where no EEG was recorded: samples that are NaN, and flat channels and trials. */
public final class Dropouts {
  /** The label of the bad span that stands where samples were NaN. */
  public static final String NAN_SPAN = "BAD_NaN";

  static final String MISSING = "with missing samples";

  private static final int WINDOWS = 25;

  /** A second of EEG spans some tens of microvolts. */
  private static final double FLAT_MICROVOLTS = 1;

  /**
   * Data of another unit are small throughout, so what is flat must also be small among its like.
   */
  private static final double FLAT_SHARE = 0.02;

  /**
   * One trial of one channel among thousands may be quiet by chance, so it must be flatter still.
   */
  private static final double STRICTER = 0.05;

  private static final int FEWEST_SAMPLES = 8;

  private Dropouts() {}

  /**
   * The recording with a straight line and a bad span in place of each stretch of NaN, which a
   * filter would spread over the whole channel. A channel that has no number at all becomes flat.
   */
  public static Recording bridged(Recording raw, Preprocessing settings, Progress progress) {
    if (FiniteSamples.firstFault(raw.samples(), 0, raw.samples().length) < 0) {
      return raw;
    }
    float[] samples = raw.samples().clone();
    Predicate<Channel> matters = matters(raw.channels(), settings);
    Segments segments = new Segments(raw);
    BitSet lost = new BitSet();
    for (int channel :
        Channels.where(
            raw.channels(),
            own -> own.type() == ChannelType.EEG || own.type() == ChannelType.EOG)) {
      BitSet own = new BitSet();
      for (int segment = 0; segment < segments.count(); segment++) {
        bridge(
            samples, channel * raw.length(), segments.start(segment), segments.end(segment), own);
      }
      if (matters.test(raw.channels().get(channel)) && own.cardinality() < raw.length()) {
        lost.or(own);
      }
    }
    List<Event> events = new ArrayList<>(raw.events());
    for (int from = lost.nextSetBit(0);
        from >= 0;
        from = lost.nextSetBit(lost.nextClearBit(from))) {
      events.add(
          Event.lasting(
              from / raw.rateHz(), NAN_SPAN, (lost.nextClearBit(from) - from) / raw.rateHz()));
    }
    Recording filled = raw.withSamples(samples, raw.channels()).withEvents(events);
    if (lost.isEmpty()) {
      return filled;
    }
    progress.warn(
        "Some samples are NaN. Filters see a straight line in their place, and no trial is cut there.");
    return filled.withStep(
        new Step(
            "missing-samples",
            "Missing samples were bridged by straight lines, and trials that overlapped them were dropped."));
  }

  private static void bridge(float[] samples, int row, int start, int end, BitSet lost) {
    int from = FiniteSamples.firstFault(samples, row + start, row + end);
    while (from >= 0) {
      int to = from;
      while (to < row + end && !Float.isFinite(samples[to])) {
        to++;
      }
      float before = from > row + start ? samples[from - 1] : to < row + end ? samples[to] : 0;
      float after = to < row + end ? samples[to] : before;
      for (int at = from; at < to; at++) {
        samples[at] = before + (after - before) * (at - from + 1) / (to - from + 1);
      }
      lost.set(from - row, to - row);
      from = FiniteSamples.firstFault(samples, to, row + end);
    }
  }

  /**
   * Marks the events whose trials lack samples, or in which a channel is flat that is not so
   * throughout. Flat trials stay if there are no others.
   *
   * @param recorded all the events of the recording, after it was {@link #bridged}
   */
  public static Recording marked(Recording labelled, List<Event> recorded, Preprocessing settings) {
    return marked(labelled, recorded, settings, false, Progress.NONE);
  }

  /** With {@code asStored}, a trial of which only some channels are flat stays, with a warning. */
  static Recording marked(
      Recording labelled,
      List<Event> recorded,
      Preprocessing settings,
      boolean asStored,
      Progress progress) {
    List<Event> spans = recorded.stream().filter(event -> event.label().equals(NAN_SPAN)).toList();
    Recording whole = SpanRejection.overlapping(labelled, spans, settings, MISSING);
    List<String> dead = flatChannels(labelled);
    Predicate<Channel> matters = matters(labelled.channels(), settings);
    int[] channels =
        Channels.where(
            labelled.channels(),
            own ->
                own.type() == ChannelType.EEG && matters.test(own) && !dead.contains(own.name()));
    double limit = STRICTER * flatLimit(typicalRanges(labelled, channels));
    Segments segments = new Segments(labelled);
    List<Event> events = new ArrayList<>();
    int flatTrials = 0;
    for (Event event : whole.events()) {
      int[] span =
          segments.around(
              event.onsetSeconds() + settings.cleaning().eventShiftSeconds(),
              settings.epoching().windowSeconds());
      int[] flat =
          Arrays.stream(channels)
              .filter(
                  channel ->
                      span[1] - span[0] >= FEWEST_SAMPLES
                          && staysWithin(
                              labelled.samples(),
                              channel * labelled.length() + span[0],
                              span[1] - span[0],
                              limit))
              .toArray();
      if (asStored && flat.length > 0 && flat.length < channels.length) {
        progress.warn(
            labelled.channels().get(flat[0]).name()
                + " is flat in some trials. They stay, since the epochs are taken as stored; any cleaning, such as --baseline or --reject, drops them.");
        events.add(event);
        continue;
      }
      flatTrials += flat.length > 0 ? 1 : 0;
      events.add(
          flat.length == 0
              ? event
              : Rejection.mark(
                  event,
                  flat.length == channels.length
                      ? "flat"
                      : "flat at " + labelled.channels().get(flat[0]).name()));
    }
    return flatTrials == 0 || flatTrials == events.size()
        ? whole
        : whole
            .withEvents(events)
            .withStep(new Step("reject", "Trials in which an EEG channel was flat were dropped."));
  }

  /** The names of the EEG channels that never change, or hardly do for most of the time. */
  static List<String> flatChannels(Recording raw) {
    int[] eeg = Channels.eeg(raw.channels());
    double[] ranges = typicalRanges(raw, eeg);
    double limit = flatLimit(ranges);
    return IntStream.range(0, eeg.length)
        .filter(
            at ->
                ranges[at] < limit
                    || staysWithin(raw.samples(), eeg[at] * raw.length(), raw.length(), 0))
        .mapToObj(at -> raw.channels().get(eeg[at]).name())
        .toList();
  }

  /** Whether a closer look could find anything. It is quick where there is nothing. */
  static boolean mayBeIn(Epochs epochs) {
    int samples = epochs.time().samples();
    int[] eeg = Channels.eeg(epochs.channels());
    return epochs.planes().stream()
        .anyMatch(
            plane ->
                FiniteSamples.firstFault(plane, 0, plane.length) >= 0
                    || (samples >= FEWEST_SAMPLES
                        && Arrays.stream(eeg)
                            .anyMatch(
                                channel ->
                                    staysWithin(
                                        plane, channel * samples, samples, FLAT_MICROVOLTS))));
  }

  /** Whether no sample is further than the limit from the first. */
  public static boolean staysWithin(float[] samples, int first, int count, double limit) {
    for (int at = first; at < first + count; at++) {
      if (Math.abs(samples[at] - samples[first]) > limit) {
        return false;
      }
    }
    return true;
  }

  private static double flatLimit(double[] ranges) {
    return ranges.length == 0
        ? 0
        : Math.min(FLAT_MICROVOLTS, FLAT_SHARE * Medians.upperMedian(Arrays.stream(ranges)));
  }

  /** For each channel, the median range of a second's samples. */
  private static double[] typicalRanges(Recording raw, int[] channels) {
    int width = (int) Math.min(raw.length(), Math.max(FEWEST_SAMPLES, raw.rateHz()));
    return Arrays.stream(channels)
        .mapToDouble(
            channel ->
                Medians.upperMedian(
                    IntStream.range(0, WINDOWS)
                        .map(
                            window ->
                                channel * raw.length()
                                    + (int)
                                        ((long) window * (raw.length() - width) / (WINDOWS - 1)))
                        .mapToObj(
                            first ->
                                IntStream.range(first, first + width)
                                    .mapToDouble(at -> raw.samples()[at])
                                    .summaryStatistics())
                        .mapToDouble(values -> values.getMax() - values.getMin())))
        .toArray();
  }

  /** The channels whose own samples reach the trials, be it through a reference or a repair. */
  private static Predicate<Channel> matters(List<Channel> channels, Preprocessing settings) {
    Cleaning cleaning = settings.cleaning();
    List<Channel> keep = settings.channels().keep();
    List<Channel> replaced = cleaning.interpolate().stream().map(Channel::named).toList();
    boolean all =
        keep.isEmpty()
            || !cleaning.reference().isEmpty()
            || cleaning.removeBlinks()
            || !replaced.isEmpty()
            || channels.stream().anyMatch(Channel::bad)
            || !ChannelNames.missing(channels, Channel.names(keep)).isEmpty();
    return channel ->
        !channel.bad()
            && !cleaning.drops(channel)
            && ChannelNames.indexOf(replaced, channel.name()) < 0
            && (all || ChannelNames.indexOf(keep, channel.name()) >= 0);
  }
}

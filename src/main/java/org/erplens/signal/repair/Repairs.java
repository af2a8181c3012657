package org.erplens.signal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.signal.Channels;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Findings;
import org.erplens.signal.Rejection;
import org.erplens.signal.Segments;
import org.jspecify.annotations.Nullable;

/**
 * The steps of {@link Cleaning} that mix channels. They are found on a probe, a high-passed copy at
 * a low rate, and applied to the data and the probe alike.
 */
public final class Repairs {
  // How far the probe's high-pass filter spreads an artifact.
  private static final double RINGING_SECONDS = 1;

  private static final Pattern USUAL_REFERENCE =
      Pattern.compile("(?i)Cz|FCz|CPz|[AM][12]|TP(9|10)|Nz|nose|.*ref.*");

  private final Cleaning cleaning;
  private final Progress progress;
  private final List<Findings.BadChannel> badChannels = new ArrayList<>();
  private final List<Findings.Blink> blinks = new ArrayList<>();
  private final BitSet rejectedSamples = new BitSet();
  private final Set<String> faulty = new HashSet<>();
  private final Set<Integer> dead = new HashSet<>();
  private final List<String> inputs;
  private final List<Mixing> mixings = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private Recording data;
  private @Nullable Recording probe;

  public Repairs(Cleaning cleaning, Recording data, @Nullable Recording probe, Progress progress) {
    this.cleaning = cleaning;
    this.data = data;
    inputs = Channel.names(data.channels());
    this.probe = probe;
    this.progress = progress;
  }

  public Recording data() {
    return data;
  }

  /** The steps so far, to be applied again. */
  public FittedCleaning fitted() {
    return new FittedCleaning(inputs, mixings, steps);
  }

  public Findings findings() {
    return new Findings(badChannels, blinks);
  }

  public void deriveBipolarEog() {
    if (!cleaning.bipolarEog().isEmpty()) {
      BipolarEog.of(data.channels(), cleaning.bipolarEog(), progress)
          .ifPresent(
              mixing ->
                  mix(
                      mixing,
                      new Step(
                          "bipolar-eog",
                          "Pairs of eye electrodes were replaced by their differences.")));
    }
  }

  /** Against itself the reference is zero; a new reference then gives it its signal back. */
  public void addOldReference(List<Channel> recorded) {
    String name = cleaning.referenceOf(recorded, data.history());
    if (name.isEmpty()) {
      if (!cleaning.recoverReference().isEmpty()) {
        progress.warn(
            RecordedReference.in(data.history())
                    .map(
                        stated ->
                            "The reference is given as '"
                                + stated
                                + "', which is no single electrode")
                    .orElse("The cap has no single gap at FCz, Cz or CPz")
                + ", so no reference electrode was recovered. --recover-reference can name it.");
      }
      return;
    }
    if (ChannelNames.indexOf(data.channels(), name) < 0) {
      mix(
          Mixing.adding(data.channels(), new Channel(name, ChannelType.EEG, null, false)),
          new Step(
              "recover-reference",
              name + ", taken to be the recording's reference, was added as a channel."));
    } else {
      progress.note("The reference " + name + " was not added: it is a channel already.");
    }
  }

  /** Takes the names of the channels that are flat in the raw recording. */
  public void replaceBadChannels(List<String> flat) {
    Map<Integer, String> reasons = knownBadChannels(flat);
    data.channels().stream().filter(Channel::bad).forEach(channel -> faulty.add(channel.name()));
    mark(reasons.keySet());
    if (cleaning.badChannels().tests()) {
      boolean enough = Channels.goodEeg(data.channels()).length >= Faster.FEWEST;
      reasons.putAll(BadChannelFinder.find(probe(), cleaning.badChannels(), progress));
      mark(reasons.keySet());
      if (enough) {
        note(BadChannelFinder.step(cleaning.badChannels()));
      }
    }
    reasons.keySet().forEach(channel -> faulty.add(data.channels().get(channel).name()));
    if (reasons.isEmpty()) {
      return;
    }
    Mixing mixing = Interpolation.ofBadChannels(data.channels(), progress);
    reasons.forEach(
        (channel, reason) ->
            badChannels.add(
                new Findings.BadChannel(
                    data.channels().get(channel).name(),
                    reason,
                    !mixing.channels().get(channel).bad())));
    reasons.keySet().stream()
        .filter(
            channel ->
                mixing.channels().get(channel).bad()
                    && flat.contains(data.channels().get(channel).name()))
        .forEach(dead::add);
    if (badChannels.stream().anyMatch(Findings.BadChannel::interpolated)) {
      mix(mixing, Interpolation.step("Bad channels were"));
    } else if (!dead.isEmpty()) {
      mix(
          mixing,
          new Step(
              "flat-channels", "Flat channels that could not be interpolated were set to zero."));
    }
  }

  public void changeReference() {
    List<String> names = cleaning.reference();
    if (names.isEmpty()) {
      return;
    }
    if (names.equals(Cleaning.COMMON)) {
      throw UserError.of(
          "A common reference needs all the files at once, and here each is cleaned by itself.",
          "Name its channels in --reference.");
    }
    boolean average = names.equals(Cleaning.AVERAGE);
    List<String> absent = ChannelNames.missing(data.channels(), names);
    if (!average && absent.size() == 1 && cleaning.recoverReference().isEmpty()) {
      throw UserError.of(
          "There is no channel "
              + absent.get(0)
              + " for the new reference. The channels are: "
              + String.join(", ", Channel.names(data.channels()))
              + ".",
          "If the amplifier measured against it, add --recover-reference "
              + absent.get(0)
              + "; otherwise correct --reference.");
    }
    int[] reference =
        average
            ? Channels.goodEeg(data.channels())
            : ChannelNames.indicesOf(data.channels(), names);
    if (average && reference.length < 2) {
      progress.warn(
          "The reference was not changed: an average needs at least two good EEG channels.");
      return;
    }
    for (int index : average ? new int[0] : reference) {
      Channel channel = data.channels().get(index);
      if (faulty.contains(channel.name())) {
        boolean replaced =
            badChannels.stream()
                .anyMatch(bad -> bad.name().equals(channel.name()) && bad.interpolated());
        progress.warn(
            channel.name()
                + " is a bad channel, but is part of the new reference. "
                + (replaced
                    ? "It was interpolated first, so the reference is an estimate."
                    : "Its faults are now in every channel.")
                + " Consider another --reference.");
      }
    }
    String target =
        average
            ? "the average of the EEG channels"
            : (names.size() > 1 ? "the mean of " : "") + String.join(" and ", names);
    mix(
        Mixing.reference(data.channels(), reference),
        new Step("reference", "The EEG was re-referenced to " + target + ".")
            .with("to", String.join(",", names)));
  }

  public void rejectByFaster(Interval windowSeconds) {
    if (!data.events().isEmpty()) {
      Faster.trials(probe(), windowSeconds, progress)
          .ifPresent(outliers -> reject(outliers, windowSeconds));
    }
  }

  private void reject(Set<Integer> outliers, Interval windowSeconds) {
    Segments segments = new Segments(probe());
    List<Event> events = new ArrayList<>(data.events());
    for (int outlier : outliers) {
      events.set(outlier, Rejection.mark(events.get(outlier), "flagged by FASTER"));
      int[] span = segments.around(probe().events().get(outlier).onsetSeconds(), windowSeconds);
      rejectedSamples.set(span[0], span[1]);
    }
    data =
        data.withEvents(events)
            .withStep(
                new Step(
                        "reject",
                        "In each recording, without using labels, FASTER (Nolan et al., 2010) dropped trials that were outliers (|z| > 3) in range, variance or offset "
                            + windowSeconds.inMilliseconds()
                            + ".")
                    .citing(Faster.REFERENCE));
  }

  /**
   * The stretches that are marked as bad do not shape the components, but are cleaned like the
   * rest.
   */
  public void removeBlinks(List<Event> badSpans) {
    if (cleaning.removeBlinks()) {
      for (Event span : badSpans) {
        IntUnaryOperator within = sample -> Math.max(0, Math.min(probe().length(), sample));
        rejectedSamples.set(
            within.applyAsInt((int) ((span.onsetSeconds() - RINGING_SECONDS) * probe().rateHz())),
            within.applyAsInt(
                (int)
                    Math.ceil(
                        (span.onsetSeconds() + span.durationSeconds() + RINGING_SECONDS)
                            * probe().rateHz())));
      }
      new BlinkRemover(probe(), progress)
          .run(rejectedSamples)
          .ifPresent(
              result -> {
                blinks.addAll(result.blinks());
                mix(result.mixing(), BlinkRemover.STEP);
              });
    }
  }

  private Map<Integer, String> knownBadChannels(List<String> flat) {
    List<Channel> channels = data.channels();
    Map<Integer, String> reasons = new TreeMap<>();
    for (int index : Channels.eeg(channels)) {
      String name = channels.get(index).name();
      if (cleaning.interpolate().stream().anyMatch(asked -> ChannelNames.same(asked, name))) {
        reasons.put(index, "named as bad");
      } else if (channels.get(index).bad() && cleaning.badChannels() != Cleaning.BadChannels.NONE) {
        reasons.put(index, "marked in the file");
      } else if (flat.contains(name) && !isReference(name) && isFaulty(name, flat)) {
        reasons.put(index, "flat");
      }
    }
    ChannelNames.missing(channels, cleaning.interpolate())
        .forEach(name -> progress.warn("There is no channel " + name + " to interpolate."));
    return reasons;
  }

  /** Whether a flat channel is to count as bad. Unless a search was asked for, the user is told. */
  private boolean isFaulty(String name, List<String> flat) {
    String lead = "The channel " + name + " is flat";
    if (cleaning.badChannels().tests()) {
      return true;
    } else if (flat.size() == 1 && USUAL_REFERENCE.matcher(name).matches()) {
      progress.warn(
          lead
              + ", and is taken for the recording's reference. If it is faulty, name it in --interpolate or --drop-channels.");
      return false;
    } else if (cleaning.badChannels() == Cleaning.BadChannels.NONE
        || 2 * flat.size() >= Channels.eeg(data.channels()).length) {
      progress.warn(lead + ". --bad-channels or --drop-channels would deal with it.");
      return false;
    }
    progress.warn(
        lead
            + ", and counts as a bad channel. If it was the recording's reference, say so with --recover-reference and a new --reference.");
    return true;
  }

  private void mark(Set<Integer> bad) {
    List<Channel> channels =
        IntStream.range(0, data.channels().size())
            .mapToObj(index -> data.channels().get(index).withBad(bad.contains(index)))
            .toList();
    data = data.withChannels(channels);
    probe = probe == null ? null : probe.withChannels(channels);
  }

  /** A dead channel stays zero, or a new reference would make it look like EEG. */
  private void mix(Mixing mixing, Step step) {
    dead.forEach(channel -> Arrays.fill(mixing.weights()[channel], 0));
    data = mixing.apply(data, progress);
    probe = probe == null ? null : mixing.apply(probe, progress);
    mixings.add(mixing);
    note(step);
  }

  private void note(Step step) {
    data = data.withStep(step);
    steps.add(step);
  }

  private Recording probe() {
    return Objects.requireNonNull(probe);
  }

  /** The reference is flat by its nature. */
  private boolean isReference(String name) {
    return ChannelNames.same(name, cleaning.recoverReference())
        || data.history().stream()
            .anyMatch(
                step ->
                    step.name().equals("reference")
                        && ChannelNames.same(name, step.settings().getOrDefault("to", "")))
        || RecordedReference.in(data.history())
            .flatMap(RecordedReference::electrode)
            .filter(stated -> ChannelNames.same(name, stated))
            .isPresent();
  }
}

package org.erplens.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.RecordedReference;
import org.erplens.data.Step;
import org.erplens.data.UserError;

/**
 * Repairs of a recording, none of which uses labels.
 *
 * @param dropChannels removed before anything else
 * @param bipolarEog pairs of electrodes, each replaced by its difference
 * @param reference empty to keep it, {@link #AVERAGE}, or the channels whose mean is subtracted
 * @param recoverReference the electrode that the amplifier measured against, {@link
 *     #AUTOMATIC_REFERENCE}, or empty
 * @param interpolate channels that are bad whatever the tests say
 */
public record Cleaning(
    List<String> dropChannels,
    double eventShiftSeconds,
    List<String> bipolarEog,
    List<String> reference,
    String recoverReference,
    BadChannels badChannels,
    List<String> interpolate,
    boolean removeBlinks) {
  /** Which channels count as bad. Every test also takes flat ones and those that the file marks. */
  public enum BadChannels {
    NONE,
    MARKED,
    KURTOSIS,
    FASTER,
    BOTH,
    EITHER;

    public boolean tests() {
      return this != NONE && this != MARKED;
    }
  }

  /** As a reference, the mean of the EEG channels. */
  public static final List<String> AVERAGE = List.of("average");

  /**
   * As a reference, the mean of the EEG channels that all files have. Loading puts their names in
   * its place.
   */
  public static final List<String> COMMON = List.of("common");

  /** As the reference to recover, the electrode whose place in the cap is empty. */
  public static final String AUTOMATIC_REFERENCE = "auto";

  /** The usual references on the midline, each with its neighbours to the left and right. */
  private static final Map<String, List<String>> MIDLINE =
      Map.of("FCz", List.of("FC1", "FC2"), "Cz", List.of("C1", "C2"), "CPz", List.of("CP1", "CP2"));

  /** As bipolar EOG, the pairs that the names of the EOG channels suggest. */
  public static final List<String> AUTOMATIC_PAIRS = List.of("auto");

  /** Only replaces the channels that the file marks as bad. */
  public static final Cleaning DEFAULT =
      new Cleaning(List.of(), 0, List.of(), List.of(), "", BadChannels.MARKED, List.of(), false);

  public Cleaning {
    dropChannels = List.copyOf(dropChannels);
    bipolarEog = List.copyOf(bipolarEog);
    reference = List.copyOf(reference);
    interpolate = List.copyOf(interpolate);
    if (!recoverReference.isEmpty() && reference.isEmpty()) {
      throw UserError.of(
          "Against itself, the reference " + recoverReference + " would be flat.",
          "Give a new --reference too, such as average.");
    }
  }

  /**
   * The reference to recover for a recording with these channels; empty if there is none, or if
   * they do not tell.
   */
  public String referenceOf(List<Channel> recorded, List<Step> history) {
    if (!recoverReference.equalsIgnoreCase(AUTOMATIC_REFERENCE)) {
      return recoverReference;
    }
    Optional<String> stated = RecordedReference.in(history);
    if (stated.isPresent()) {
      return RecordedReference.electrode(stated.get()).orElse("");
    }
    List<String> absent = ChannelNames.missing(recorded, List.copyOf(MIDLINE.keySet()));
    return absent.size() == 1
            && ChannelNames.missing(recorded, MIDLINE.getOrDefault(absent.get(0), List.of()))
                .isEmpty()
        ? absent.get(0)
        : "";
  }

  /** Without the steps that data which have been through {@code done} have had. */
  public Cleaning remainingAfter(Cleaning done) {
    List<String> drop =
        dropChannels.stream().filter(name -> !done.dropChannels.contains(name)).toList();
    List<String> replace =
        interpolate.stream().filter(name -> !done.interpolate.contains(name)).toList();
    BadChannels search =
        badChannels == done.badChannels && badChannels.tests() ? BadChannels.MARKED : badChannels;
    // An average changes with the channels that enter it.
    boolean referenced =
        reference.equals(done.reference)
            && (recoverReference.isEmpty() || recoverReference.equals(done.recoverReference))
            && !(reference.equals(AVERAGE)
                && (search.tests() || !drop.isEmpty() || !replace.isEmpty()));
    return new Cleaning(
        drop,
        eventShiftSeconds == done.eventShiftSeconds ? 0 : eventShiftSeconds,
        bipolarEog.equals(done.bipolarEog) ? List.of() : bipolarEog,
        referenced ? List.of() : reference,
        referenced || recoverReference.equals(done.recoverReference) ? "" : recoverReference,
        search,
        replace,
        removeBlinks && !done.removeBlinks);
  }

  /** One description of {@code done} followed by these steps. Where both speak, the later wins. */
  Cleaning following(Cleaning done) {
    return new Cleaning(
        Stream.concat(done.dropChannels.stream(), dropChannels.stream()).distinct().toList(),
        (eventShiftSeconds == 0 ? done : this).eventShiftSeconds,
        (bipolarEog.isEmpty() ? done : this).bipolarEog,
        (reference.isEmpty() ? done : this).reference,
        (recoverReference.isEmpty() ? done : this).recoverReference,
        (badChannels == BadChannels.MARKED || (!badChannels.tests() && done.badChannels.tests())
                ? done
                : this)
            .badChannels,
        Stream.concat(done.interpolate.stream(), interpolate.stream()).distinct().toList(),
        removeBlinks || done.removeBlinks);
  }

  Cleaning unshifted() {
    return withEventShift(0);
  }

  public Cleaning withReference(List<String> channels) {
    return new Cleaning(
        dropChannels,
        eventShiftSeconds,
        bipolarEog,
        channels,
        recoverReference,
        badChannels,
        interpolate,
        removeBlinks);
  }

  public Cleaning withEventShift(double seconds) {
    return new Cleaning(
        dropChannels,
        seconds,
        bipolarEog,
        reference,
        recoverReference,
        badChannels,
        interpolate,
        removeBlinks);
  }

  boolean drops(Channel channel) {
    return dropChannels.stream().anyMatch(name -> ChannelNames.same(name, channel.name()));
  }
}

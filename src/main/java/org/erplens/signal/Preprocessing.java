package org.erplens.signal;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Interval;
import org.erplens.data.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * Everything between a raw recording and a decoder's input. A model file stores it, and {@link
 * Pipeline} carries it out.
 */
public record Preprocessing(
    Cleaning cleaning,
    ChannelChoice channels,
    Filtering filtering,
    Resampling resampling,
    Epoching epoching,
    Rejection rejection,
    Normalization normalization,
    @Nullable SuperletSettings scaleogram) {
  /** 0.5 to 20 Hz, a rate near 128 Hz, 0 to 0.8 s. It leaves epoched input as it is. */
  public static final Preprocessing DEFAULT =
      new Preprocessing(
          Cleaning.DEFAULT,
          ChannelChoice.ALL,
          Filtering.DEFAULT,
          Resampling.DEFAULT,
          Epoching.DEFAULT,
          Rejection.NONE,
          Normalization.NONE,
          null);

  public Preprocessing {
    // A stored record that lacks a part must fail where it is read.
    Stream.of(cleaning, channels, filtering, resampling, epoching, rejection, normalization)
        .forEach(part -> Objects.requireNonNull(part, "A part of the preprocessing is missing"));
  }

  public Preprocessing with(Cleaning changed) {
    return new Preprocessing(
        changed, channels, filtering, resampling, epoching, rejection, normalization, scaleogram);
  }

  public Preprocessing with(ChannelChoice changed) {
    return new Preprocessing(
        cleaning, changed, filtering, resampling, epoching, rejection, normalization, scaleogram);
  }

  public Preprocessing with(Filtering changed) {
    return new Preprocessing(
        cleaning, channels, changed, resampling, epoching, rejection, normalization, scaleogram);
  }

  public Preprocessing with(Resampling changed) {
    return new Preprocessing(
        cleaning, channels, filtering, changed, epoching, rejection, normalization, scaleogram);
  }

  public Preprocessing with(Epoching changed) {
    return new Preprocessing(
        cleaning, channels, filtering, resampling, changed, rejection, normalization, scaleogram);
  }

  public Preprocessing with(Rejection changed) {
    return new Preprocessing(
        cleaning, channels, filtering, resampling, epoching, changed, normalization, scaleogram);
  }

  public Preprocessing with(Normalization changed) {
    return new Preprocessing(
        cleaning, channels, filtering, resampling, epoching, rejection, changed, scaleogram);
  }

  public Preprocessing withScaleogram(@Nullable SuperletSettings changed) {
    return new Preprocessing(
        cleaning, channels, filtering, resampling, epoching, rejection, normalization, changed);
  }

  /** These settings held to one rate, window and set of EEG channels, whatever comes in. */
  public Preprocessing fixedTo(TimeAxis time, List<Channel> present) {
    List<Channel> eeg =
        present.stream()
            .filter(channel -> channel.type() == ChannelType.EEG)
            .map(channel -> channel.withBad(false))
            .toList();
    return with(new ChannelChoice(eeg, channels.interpolateMissing()))
        .with(Resampling.to(time.rateHz()))
        .with(epoching.withWindow(new Interval(time.startSeconds(), time.seconds(time.samples()))))
        .withScaleogram(scaleogram == null ? null : scaleogram.whiteningByDefault(false));
  }

  /** These settings for input that cannot be whitened, unless the user asked that it be. */
  public Preprocessing withoutDefaultWhitening() {
    return scaleogram != null && scaleogram.whitensByDefault() ? with(Normalization.NONE) : this;
  }

  /**
   * What is left to do to epochs that have been through {@code done}: no default, nothing twice.
   */
  public Preprocessing remainingAfter(Preprocessing done) {
    boolean corrected =
        ((Objects.equals(epoching.baselineSeconds(), done.epoching.baselineSeconds())
                    && epoching.stimulusBaseline() == done.epoching.stimulusBaseline())
                || (epoching.baselineOptional() && done.epoching.stimulusBaseline()))
            && epoching.detrend() == done.epoching.detrend();
    return new Preprocessing(
        cleaning.remainingAfter(done.cleaning),
        channels,
        (filtering.bandAsked() ? filtering : filtering.withoutBand())
            .remainingAfter(done.filtering),
        resampling.exact() ? resampling : Resampling.NONE,
        corrected
            ? new Epoching(
                epoching.windowSeconds(),
                epoching.windowAsked(),
                null,
                false,
                Epoching.Detrend.NONE)
            : epoching,
        rejection.equals(done.rejection) ? Rejection.NONE : rejection,
        normalization == done.normalization ? Normalization.NONE : normalization,
        scaleogram);
  }

  /** The same for a recording, to which the defaults apply too. */
  public Preprocessing remainingInRecordingAfter(Preprocessing done) {
    return with(cleaning.remainingAfter(done.cleaning))
        .with(filtering.remainingAfter(done.filtering));
  }

  /** One description of {@code done} followed by these steps. Where both speak, the later wins. */
  public Preprocessing following(Preprocessing done) {
    Filtering before = done.filtering;
    double lowPassHz =
        DoubleStream.of(before.lowPassHz(), filtering.lowPassHz())
            .filter(hz -> hz > 0)
            .min()
            .orElse(0);
    Filtering both =
        new Filtering(
            Math.max(before.highPassHz(), filtering.highPassHz()),
            lowPassHz,
            (filtering.hasBand() ? filtering : before).order(),
            Stream.concat(before.notchHz().stream(), filtering.notchHz().stream())
                .distinct()
                .toList(),
            filtering.bandAsked() || before.bandAsked());
    boolean corrects =
        epoching.baselineSeconds() != null || epoching.detrend() != Epoching.Detrend.NONE;
    Epoching last = corrects ? epoching : done.epoching;
    return new Preprocessing(
        cleaning.following(done.cleaning),
        channels,
        both,
        resampling,
        last.lockedToResponse(
            epoching.atResponse() || done.epoching.atResponse(), last.stimulusBaseline()),
        rejection.equals(Rejection.NONE) ? done.rejection : rejection,
        normalization == Normalization.NONE ? done.normalization : normalization,
        scaleogram == null ? done.scaleogram : scaleogram);
  }

  /** Whether any step but the choice of channels, rate and window works on the waves. */
  boolean changesWaves() {
    return !cleaning.equals(Cleaning.DEFAULT)
        || filtering.hasBand()
        || !filtering.notchHz().isEmpty()
        || !Epocher.baselineSteps(epoching).isEmpty()
        || !rejection.equals(Rejection.NONE)
        || normalization.bySubject();
  }
}

package org.erplens.decoder;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * A fitted decoder with all that is needed to apply it to new recordings. It is immutable.
 *
 * @param manifest what it is and what it takes
 * @param decoder takes only trials that are on the model's own axes
 * @param trainedOn recognizes the trials that it was fitted to
 */
@Api
public record TrainedModel(
    @Internal Manifest manifest, Decoder decoder, @Internal Fingerprints trainedOn) {
  /** Models come from training or from a file. */
  @Internal
  public TrainedModel {}

  /**
   * What a model is and what it takes.
   *
   * @param model the decoder's name
   * @param classes in the order of its outputs
   * @param events the events that made those classes in training, as the option {@code --classes}
   * @param frequenciesHz those of its scaleograms; empty if it takes epochs
   * @param preprocessing turns a raw recording into its input
   * @param history what was done to the training trials, ending with the training itself
   */
  @Internal
  public record Manifest(
      String model,
      List<String> classes,
      String events,
      List<Channel> channels,
      TimeAxis time,
      List<Double> frequenciesHz,
      Preprocessing preprocessing,
      List<Step> history) {
    public Manifest {
      Stream.of(model, events, time, preprocessing)
          .forEach(part -> Objects.requireNonNull(part, "A part is missing"));
      classes = List.copyOf(classes);
      channels = List.copyOf(channels);
      frequenciesHz = List.copyOf(frequenciesHz);
      history = List.copyOf(history);
    }

    public InputShape shape() {
      return new InputShape(
          channels.size() * Math.max(1, frequenciesHz.size()),
          time.samples(),
          time.rateHz(),
          classes.size());
    }
  }

  /** The model of a decoder that was fitted to these trials, those that validated included. */
  @Internal
  public static TrainedModel of(
      DecoderSpec spec,
      Decoder decoder,
      Trials training,
      ClassMap events,
      Preprocessing preprocessing) {
    Step fitted = spec.describe(InputShape.of(training));
    Manifest manifest =
        new Manifest(
            Plugins.about(spec.kind()).name(),
            training.table().classes(),
            events.toString(),
            training.channels(),
            training.time(),
            frequencies(training),
            preprocessing,
            RecordedReference.noting(fitted, training).after(training.history()));
    return new TrainedModel(manifest, decoder, Fingerprints.of(training));
  }

  /** A model that went on from this one, with this one's past before its own. */
  @Internal
  public TrainedModel fineTuned(TrainedModel later) {
    Manifest own = later.manifest;
    Step link =
        new Step("fine-tuning", "That model was then fine-tuned on further trials, as follows.");
    List<Step> history =
        Stream.concat(link.after(manifest.history).stream(), own.history.stream()).toList();
    return new TrainedModel(
        new Manifest(
            own.model,
            own.classes,
            own.events,
            own.channels,
            own.time,
            own.frequenciesHz,
            manifest.preprocessing,
            history),
        later.decoder,
        trainedOn.and(later.trainedOn));
  }

  /** The name of its kind of decoder, such as {@code lensnet}. */
  public String name() {
    return manifest.model;
  }

  /** The classes in the order of its outputs, the reference first. */
  public List<String> classes() {
    return manifest.classes;
  }

  /** What was done to the training trials, ending with the training itself. */
  public List<Step> history() {
    return manifest.history;
  }

  /** The model on a device; {@code auto} leaves it where it is. */
  @Internal
  public TrainedModel on(String device) {
    return device.equals("auto")
        ? this
        : new TrainedModel(
            manifest,
            new DecoderSpec(name(), Tuning.NONE, device).restore(manifest.shape(), decoder.state()),
            trainedOn);
  }

  /** Refuses trials that are not on the axes that the model was fitted to. */
  @Internal
  public void check(Trials trials) {
    List<Double> frequencies = frequencies(trials);
    boolean sameFrequencies =
        frequencies.size() == manifest.frequenciesHz.size()
            && IntStream.range(0, frequencies.size())
                .allMatch(
                    i -> Math.abs(frequencies.get(i) / manifest.frequenciesHz.get(i) - 1) < 1e-4);
    boolean sameChannels =
        trials.channels().size() == manifest.channels.size()
            && IntStream.range(0, manifest.channels.size())
                .allMatch(
                    i ->
                        ChannelNames.same(
                            trials.channels().get(i).name(), manifest.channels.get(i).name()));
    if (!sameFrequencies || !sameChannels || !trials.time().matches(manifest.time)) {
      throw UserError.of(
          "The model takes "
              + axes(manifest.channels, manifest.time, manifest.frequenciesHz)
              + ", but the input gives "
              + axes(trials.channels(), trials.time(), frequencies)
              + ".",
          "Give it the raw recordings, which it prepares by itself, or trials made with its own settings.");
    }
  }

  /** Refuses a person who has no network of their own, and tells if one could have been named. */
  @Internal
  public void checkSubject(String subject, Progress progress) {
    Set<String> known = decoder.knownSubjects();
    String names = known.isEmpty() ? "nobody" : Text.some(known, 8);
    if (!subject.isEmpty() && !known.contains(subject)) {
      throw UserError.of(
          "The model has a network of their own for " + names + ", and none for '" + subject + "'.",
          "Name no subject to get the one for everybody.");
    } else if (subject.isEmpty() && !known.isEmpty()) {
      progress.warn(
          "This is the model's network for new people. For "
              + names
              + ", predict uses their own, which you get by naming the subject.");
    }
  }

  private static List<Double> frequencies(Trials trials) {
    return trials instanceof Scaleograms scaleograms ? scaleograms.frequenciesHz() : List.of();
  }

  private static String axes(List<Channel> channels, TimeAxis time, List<Double> frequenciesHz) {
    String kind =
        frequenciesHz.isEmpty()
            ? "epochs"
            : "scaleograms at "
                + frequenciesHz.size()
                + " frequencies from "
                + Text.number(frequenciesHz.get(0))
                + " to "
                + Text.number(frequenciesHz.get(frequenciesHz.size() - 1))
                + " Hz";
    return kind
        + " of "
        + time.samples()
        + " samples at "
        + Text.number(time.rateHz())
        + " Hz from "
        + Text.number(time.startSeconds())
        + " s on "
        + String.join(" ", Channel.names(channels));
  }

  /** One line, without the weights. */
  @Override
  public String toString() {
    return name()
        + " for "
        + String.join(", ", classes())
        + ", on "
        + axes(manifest.channels, manifest.time, manifest.frequenciesHz);
  }
}

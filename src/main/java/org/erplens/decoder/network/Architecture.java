package org.erplens.decoder.network;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Torch;
import org.erplens.decoder.layer.Blueprint;
import org.erplens.decoder.layer.Layer;
import org.erplens.runtime.Plugins;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * A network as a decoder. A subclass, annotated {@code @Plugin(type = DecoderKind.class, name =
 * ..., description = ...)}, states its layers, its usual training and its source.
 */
@Api
public abstract class Architecture implements DecoderKind {
  private static final int LONGEST_NEED = 1 << 16;
  private static final long MOST_PARAMETERS = 500_000_000;

  /** The layers in order. The last gives one logit per class. */
  protected abstract List<Layer> layers(Design design);

  /** The training that applies unless the user chooses otherwise. */
  protected abstract Training training();

  /** The network in a few words, with its source: "EEGNet (Lawhern et al., 2018)". */
  protected abstract String title();

  /** The works that the title cites, in full. */
  protected abstract List<String> references();

  /** How its usual training is shortened for many trials, if it is. */
  @Internal
  protected Optional<EnoughSteps> enoughSteps() {
    return Optional.empty();
  }

  /** What training minimizes; by default the cross-entropy. */
  protected Loss loss() {
    return Loss.CROSS_ENTROPY;
  }

  @Override
  public final Decoder fit(FitJob job, Progress progress) {
    return fitTogether(List.of(job), progress).get(0).get();
  }

  @Override
  @Internal
  public final List<Supplier<Decoder>> fitTogether(List<FitJob> jobs, Progress progress) {
    return train(jobs, Torch.usesGpu(jobs.get(0).device(), progress), progress);
  }

  @Override
  @Internal
  public final boolean fasterTogether(String device, Progress progress) {
    return Torch.usesGpu(device, progress);
  }

  /** {@code onDevice} chooses the way of training that suits a GPU, which a CPU can run too. */
  final List<Supplier<Decoder>> train(List<FitJob> jobs, boolean onDevice, Progress progress) {
    List<Fit> fits = jobs.stream().map(job -> new Fit(setup(job, progress), job)).toList();
    Trainer.train(fits, onDevice, progress);
    return fits.stream().<Supplier<Decoder>>map(fit -> fit::result).toList();
  }

  final Trainer.Setup setup(FitJob job, Progress progress) {
    DecoderState start = job.start();
    Network network =
        build(
            start == null
                ? Design.tuned(job.shape(), job.tuning())
                : Design.stored(job.shape(), start));
    if (start == null && isForScaleograms() && job.training() instanceof Epochs) {
      progress.warn(
          "The decoder "
              + name()
              + " is made for scaleograms, but is trained on the waves. Add --freqs, such as 2:30:15, or choose lensnet.");
    }
    if (start == null) {
      Design.choices(job.tuning()).keySet().stream()
          .filter(option -> !network.settings().containsKey(option))
          .forEach(
              option ->
                  progress.warn(
                      "The decoder "
                          + name()
                          + " has no "
                          + option
                          + " to set, so --"
                          + option
                          + " does not change it."));
    }
    Training training = settle(network, job.tuning(), start != null);
    return new Trainer.Setup(
        network,
        enough(job.tuning())
            .map(enough -> enough.shorten(training, job.training().table()))
            .orElse(training),
        loss());
  }

  private Optional<EnoughSteps> enough(Tuning tuning) {
    return tuning.passes() == null ? enoughSteps() : Optional.empty();
  }

  @Override
  public final Decoder restore(InputShape shape, DecoderState state, String device) {
    // Building takes memory by the sizes that the file claims, so those are held to its arrays
    // first.
    Scaler scaler = Scaler.restore(state, shape);
    long stored = state.arrays().values().stream().mapToLong(values -> values.length).sum();
    state
        .settings()
        .forEach(
            (name, size) -> {
              if (size > Math.max(stored, LONGEST_NEED)) {
                throw UserError.of(
                    "The model's '"
                        + name
                        + "' is "
                        + Text.number(size)
                        + ", which its weights cannot bear out.",
                    "Restore the model file from a copy, or train it again.");
              }
            });
    Network network = build(Design.stored(shape, state));
    return new FittedNetwork(network, scaler, network.stored(state), List.of(), device);
  }

  @Override
  public final Size size(InputShape shape, Tuning tuning) {
    return build(Design.tuned(shape, tuning)).size();
  }

  @Override
  public final Step describe(InputShape shape, Tuning tuning) {
    Network network = build(Design.tuned(shape, tuning));
    String sizes =
        network.settings().entrySet().stream()
            .map(setting -> setting.getKey() + " " + Text.number(setting.getValue()) + ", ")
            .collect(Collectors.joining());
    Step step =
        TrainingText.step(
            "The decoder "
                + name()
                + " was "
                + title()
                + ", with "
                + sizes
                + (sizes.isEmpty() ? "" : "and ")
                + String.format(Locale.ROOT, "%,d", network.size().parameters())
                + " trainable parameters.",
            settle(network, tuning, false),
            enough(tuning));
    for (Map.Entry<String, Double> setting : network.settings().entrySet()) {
      step = step.with(setting.getKey(), setting.getValue());
    }
    for (String reference : references()) {
      step = step.citing(reference);
    }
    return step.with("model", name());
  }

  @Override
  public final double validationShare(Tuning tuning) {
    return training().tunedBy(tuning, false).stopping().validationShare();
  }

  @Override
  public final OptionalDouble fineTuningRate(Tuning tuning) {
    return OptionalDouble.of(training().tunedBy(tuning, true).steps().learningRate());
  }

  @Override
  public final int passes(Tuning tuning) {
    return training().tunedBy(tuning, false).stopping().passes();
  }

  final Network build(Design design) {
    Network network = tryToBuild(design).orElseThrow(() -> tooShort(design));
    if (network.size().parameters() > MOST_PARAMETERS) {
      throw UserError.of(
          "The decoder "
              + name()
              + " would have "
              + network.size().parameters()
              + " parameters on these trials.",
          "Resample to a lower rate, shorten the window, or lower --width or --filters.");
    }
    return network;
  }

  private Training settle(Network network, Tuning tuning, boolean fineTuning) {
    Training training = training().tunedBy(tuning, fineTuning);
    if (training.smoothness() > 0 && !network.blueprint().smoothable()) {
      throw UserError.of(
          "The smoothness penalty needs a spatial first layer, and " + name() + " has none.",
          "Leave out --smoothness, or choose cnn-r, cnn-r-manor, bn3 or one of the cnn1 and cnn3 family.");
    }
    return training;
  }

  private Optional<Network> tryToBuild(Design design) {
    try {
      return Optional.of(Network.of(layers(design), design));
    } catch (Blueprint.TooShort tooShort) {
      return Optional.empty();
    }
  }

  private UserError tooShort(Design design) {
    int samples = design.shape().samples();
    OptionalInt needed =
        IntStream.range(samples + 1, LONGEST_NEED)
            .filter(length -> tryToBuild(design.withSamples(length)).isPresent())
            .findFirst();
    return UserError.of(
        "The decoder "
            + name()
            + " needs at least "
            + needed.orElse(LONGEST_NEED)
            + " samples per trial, and these have "
            + samples
            + ".",
        "Use a longer window or a higher rate, or another decoder.");
  }

  private String name() {
    return Plugins.about(this).name();
  }
}

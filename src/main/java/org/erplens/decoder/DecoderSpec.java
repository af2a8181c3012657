package org.erplens.decoder;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.decoder.engine.Torch;
import org.erplens.runtime.Plugins;

/** A decoder by name, with the user's choices and the device to run on. */
public record DecoderSpec(String model, Tuning tuning, String device) {
  /** The named decoder as it comes, on the CPU. */
  public static DecoderSpec of(String model) {
    return new DecoderSpec(model, Tuning.NONE, "cpu");
  }

  public DecoderKind kind() {
    return Plugins.named(DecoderKind.class, model, "decoder");
  }

  /** Says that it will soon be used. If it is a network, the engine starts loading. */
  public void getReady() {
    if (kind().passes(tuning) > 0) {
      Torch.startEarly(device);
    }
  }

  /** Fits it from scratch, and calibrates it. */
  public Decoder fit(
      String name, Trials training, Trials validation, long seed, Progress progress) {
    return fit(new FitJob(name, training, validation, tuning, seed, device, null), progress);
  }

  /** Does the job, and calibrates the result. A combination is made of calibrated members. */
  public Decoder fit(FitJob job, Progress progress) {
    return calibrated(kind().fit(job, progress), job, progress);
  }

  /** Does the jobs in one go. Asking for a decoder calibrates it, or throws {@link Diverged}. */
  public List<Supplier<Decoder>> fitTogether(List<FitJob> jobs, Progress progress) {
    try {
      List<Supplier<Decoder>> plain = kind().fitTogether(jobs, progress);
      return IntStream.range(0, jobs.size())
          .<Supplier<Decoder>>mapToObj(
              index -> () -> calibrated(plain.get(index).get(), jobs.get(index), progress))
          .toList();
    } catch (Diverged all) {
      return Collections.nCopies(
          jobs.size(),
          () -> {
            throw all;
          });
    }
  }

  private Decoder calibrated(Decoder plain, FitJob job, Progress progress) {
    DecoderKind kind = kind();
    if (kind instanceof CombinedKind) {
      return plain;
    }
    DecoderState start = job.start();
    return Calibrator.calibrate(
        plain,
        kind,
        job.training(),
        job.validation(),
        start == null ? null : kind.restore(job.shape(), start, job.device()),
        progress);
  }

  /** Makes a fitted decoder again, with the calibration that its state has. */
  public Decoder restore(InputShape shape, DecoderState state) {
    return Calibrated.restore(kind().restore(shape, state, device), shape, state);
  }

  /** For a methods paragraph: what it is, and how it is fitted and calibrated. */
  public Step describe(InputShape shape) {
    Step own = kind().describe(shape, tuning);
    return new Step(
        own.name(), own.sentence() + " " + Calibrator.SENTENCE, own.settings(), own.references());
  }

  /** The names as the plugins spell them, each once. */
  public static List<String> names(List<String> typed) {
    return typed.stream().map(name -> Plugins.about(of(name).kind()).name()).distinct().toList();
  }

  /** Another decoder with the same choices. */
  public DecoderSpec withModel(String other) {
    return new DecoderSpec(other, tuning, device);
  }

  /** The combination that it is, if it is made of other decoders. */
  public Optional<CombinedKind> combination() {
    return kind() instanceof CombinedKind combined ? Optional.of(combined) : Optional.empty();
  }

  /** The decoders to fit for it: its members, or itself. */
  public List<DecoderSpec> parts() {
    return combination()
        .map(kind -> kind.members().stream().map(this::withModel).toList())
        .orElse(List.of(this));
  }

  /**
   * Whether it and the named decoder are both part of one combination, and so can share their fits.
   */
  public boolean isAkinTo(String other) {
    return Plugins.all(DecoderKind.class).stream()
        .anyMatch(
            kind ->
                kind instanceof CombinedKind combined
                    && Stream.of(model, other)
                        .allMatch(
                            name ->
                                name.equals(Plugins.about(kind).name())
                                    || combined.members().contains(name)));
  }
}

package org.erplens.decoder;

import org.erplens.data.Progress;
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

  /** Fits it from scratch. */
  public Decoder fit(
      String name, Trials training, Trials validation, long seed, Progress progress) {
    return kind().fit(new FitJob(name, training, validation, tuning, seed, device, null), progress);
  }
}

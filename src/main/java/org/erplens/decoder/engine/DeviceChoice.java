package org.erplens.decoder.engine;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/**
 * What the option {@code --device} asks for.
 *
 * @param gpuIndex counts from 0
 */
public record DeviceChoice(Kind kind, int gpuIndex) {
  private static final Pattern GPU = Pattern.compile("gpu(?::(\\d{1,3}))?");

  /** The kinds of request. */
  public enum Kind {
    AUTO,
    CPU,
    GPU
  }

  /** Reads {@code auto}, {@code cpu}, {@code gpu} or {@code gpu:N}. */
  public static DeviceChoice parse(String text) {
    String name = Text.lower(text.strip());
    Matcher gpu = GPU.matcher(name);
    if (gpu.matches()) {
      return new DeviceChoice(Kind.GPU, gpu.group(1) == null ? 0 : Integer.parseInt(gpu.group(1)));
    }
    return switch (name) {
      case "auto" -> new DeviceChoice(Kind.AUTO, 0);
      case "cpu" -> new DeviceChoice(Kind.CPU, 0);
      default ->
          throw UserError.of(
              "'" + text + "' is not a device.", "Give auto, cpu, gpu, or gpu:N with N from 0.");
    };
  }

  /**
   * The GPU to use, or none for the CPU.
   *
   * @param whyNoGpu a whole sentence, needed when {@code gpus} is 0
   */
  OptionalInt settle(int gpus, String whyNoGpu, Progress progress) {
    if (kind == Kind.CPU) {
      return OptionalInt.empty();
    } else if (gpuIndex < gpus) {
      return OptionalInt.of(gpuIndex);
    } else if (kind == Kind.AUTO) {
      progress.note("Networks run on the CPU. " + whyNoGpu);
      return OptionalInt.empty();
    } else if (gpus > 0) {
      throw UserError.of(
          "There is no gpu:"
              + gpuIndex
              + ", since this computer has "
              + Text.count(gpus, "GPU")
              + ".",
          "Give a number from 0 to " + (gpus - 1) + ".");
    }
    throw UserError.of(
        "A GPU was asked for, but cannot be had. " + whyNoGpu,
        "Use --device cpu, or run doctor to see how to set one up.");
  }
}

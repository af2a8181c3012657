package org.erplens.decoder.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.engine.Torch;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/** Trains the same networks on the CPU and on the GPU, and compares the times and the results. */
public final class DeviceBenchmark {
  private static final int CHANNELS = 16;
  private static final int SAMPLES = 103;
  private static final int TRIALS = 640;

  /** Rounding differs between devices, and one pass lets it grow to far less than this. */
  private static final double TOLERANCE = 0.01;

  private DeviceBenchmark() {}

  /** Without a GPU, the CPU also runs the GPU's way of training, which at least tests that. */
  public static Table of(String device, int folds, int passes, Progress progress) {
    boolean gpu = Torch.usesGpu(device, progress);
    String other = gpu ? Torch.describe(device, progress) : "The GPU's way, on one CPU core";
    Epochs training = noisyBumps(0);
    Epochs test = noisyBumps(1);
    // The single pass also warms both ways up.
    List<Decoder> onCpu = train(jobs(training, folds, 1, "cpu"), false, progress);
    List<Decoder> onOther = train(jobs(training, folds, 1, device), true, progress);
    double difference =
        IntStream.range(0, folds)
            .mapToDouble(fold -> difference(onCpu.get(fold), onOther.get(fold), test))
            .max()
            .orElseThrow();
    double cpuSeconds = seconds(jobs(training, folds, passes, "cpu"), false, progress);
    double otherSeconds = seconds(jobs(training, folds, passes, device), true, progress);
    return new Table(
        "Benchmark",
        List.of("item", "result"),
        List.of(
            List.of(
                "Work",
                Text.count(folds, "fold")
                    + " of lensnet, each "
                    + passes
                    + " passes over "
                    + TRIALS
                    + " simulated trials of "
                    + CHANNELS
                    + " channels"),
            List.of(
                "CPU, " + Text.count(Workers.resolve(0), "core"), Text.fixed(cpuSeconds, 1) + " s"),
            List.of(
                other,
                Text.fixed(otherSeconds, 1)
                    + " s, which is "
                    + Text.fixed(cpuSeconds / otherSeconds, 1)
                    + " times as fast"
                    + (gpu ? "" : "; no GPU is in use")),
            List.of(
                "Results",
                (difference <= TOLERANCE
                        ? "They agree"
                        : "They DIFFER, so train with --device cpu and please report this")
                    + ": after one pass, probabilities are at most "
                    + String.format(Locale.ROOT, "%.1g", difference)
                    + " apart.")));
  }

  private static double seconds(List<FitJob> jobs, boolean onDevice, Progress progress) {
    long start = System.nanoTime();
    train(jobs, onDevice, progress);
    return (System.nanoTime() - start) / 1e9;
  }

  private static List<Decoder> train(List<FitJob> jobs, boolean onDevice, Progress progress) {
    Architecture lensnet = (Architecture) DecoderSpec.of("lensnet").kind();
    return onDevice
        ? lensnet.train(jobs, true, progress).stream().map(Supplier::get).toList()
        : Workers.map(
            0,
            jobs.size(),
            fold -> lensnet.fit(jobs.get(fold), ForwardingProgress.withoutAdvance(progress)));
  }

  private static List<FitJob> jobs(Epochs training, int folds, int passes, String device) {
    return IntStream.range(0, folds)
        .mapToObj(
            fold ->
                new FitJob(
                    "fold " + (fold + 1),
                    training,
                    training.select(new int[0]),
                    Tuning.NONE.withPasses(passes),
                    fold,
                    device,
                    null))
        .toList();
  }

  private static double difference(Decoder one, Decoder other, Epochs test) {
    double[][] first = one.probabilities(test, Progress.NONE);
    double[][] second = other.probabilities(test, Progress.NONE);
    return IntStream.range(0, first.length)
        .mapToDouble(trial -> Math.abs(first[trial][1] - second[trial][1]))
        .max()
        .orElseThrow();
  }

  private static Epochs noisyBumps(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> classes = List.of("standard", "target");
    List<float[]> trials = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      float[] values = new float[CHANNELS * SAMPLES];
      for (int i = 0; i < values.length; i++) {
        double distance = (i % SAMPLES - 45) / 8.0;
        values[i] =
            (float) (10 * random.nextGaussian() + trial % 2 * Math.exp(-distance * distance / 2));
      }
      trials.add(values);
    }
    return new Epochs(
        trials,
        new TimeAxis(0, 128, SAMPLES),
        Channel.numbered(CHANNELS),
        TrialTable.ofLabels(
            IntStream.range(0, TRIALS).mapToObj(trial -> classes.get(trial % 2)).toList(), classes),
        List.of());
  }
}

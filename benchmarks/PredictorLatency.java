import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.decoder.TrainedModel;
import org.erplens.library.ErpLens;
import org.erplens.library.Predictor;
import org.erplens.library.Settings;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;

/**
 * How long an open predictor takes for one trial of 64 channels, and whether its memory grows.
 *
 * <p>After {@code ./erplens --version} has built the project, run on Linux {@code java -Xms256m
 * -Xmx256m -XX:+AlwaysPreTouch -cp "target/quick/classes:$(cat target/quick/classpath)"
 * benchmarks/PredictorLatency.java [DECODER]}. With the heap fixed, any growth of the resident
 * memory is native.
 */
public final class PredictorLatency {
  private static final int CALLS = 20_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private PredictorLatency() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String name = arguments.length > 0 ? arguments[0] : "lensnet";
    ErpLens lens =
        ErpLens.of(
                Settings.builder()
                    .model(name)
                    .addClass("standard")
                    .addClass("target")
                    .threads(1)
                    .build())
            .reportingTo(Progress.NONE);
    SimulationSettings cap =
        SimulationSettings.DEFAULT.withSize(1, 120).withAmplifier("10-10", 128);
    Epochs epochs = lens.epoch(Simulator.subject(cap, 0, Progress.NONE).recording());
    TrainedModel model = lens.train(epochs);
    int samples = epochs.time().samples();
    float[][][] trials = new float[epochs.count()][][];
    Arrays.setAll(
        trials,
        trial ->
            IntStream.range(0, epochs.rows())
                .mapToObj(
                    row ->
                        Arrays.copyOfRange(epochs.trial(trial), row * samples, (row + 1) * samples))
                .toArray(float[][]::new));
    System.out.printf("%s, %d channels by %d samples%n", name, epochs.rows(), samples);
    try (Predictor predictor = lens.open(model)) {
      // A speller asks only now and then, so its code and caches are cold.
      report("the first 300 calls, 50 ms apart", time(predictor, trials, 300, 50));
      for (int done = CALLS; done <= 6 * CALLS; done += CALLS) {
        report("up to " + done + " calls without a pause", time(predictor, trials, CALLS, 0));
      }
      report("300 more, 50 ms apart", time(predictor, trials, 300, 50));
    }
  }

  /** Sorted times by the clock, and by the CPU, which leaves out waiting for a busy machine. */
  private static double[][] time(Predictor predictor, float[][][] trials, int calls, int pauseMs)
      throws InterruptedException {
    double[][] milliseconds = new double[2][calls];
    for (int call = 0; call < calls; call++) {
      if (pauseMs > 0) {
        Thread.sleep(pauseMs);
      }
      long start = System.nanoTime();
      long cpuStart = THREADS.getCurrentThreadCpuTime();
      predictor.probabilities(trials[call % trials.length]);
      milliseconds[1][call] = (THREADS.getCurrentThreadCpuTime() - cpuStart) / 1e6;
      milliseconds[0][call] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.stream(milliseconds).forEach(Arrays::sort);
    return milliseconds;
  }

  private static void report(String what, double[][] sorted) throws IOException {
    System.gc();
    Runtime java = Runtime.getRuntime();
    double heap = (java.totalMemory() - java.freeMemory()) / 1048576.0;
    String resident =
        Files.readString(Path.of("/proc/self/status"))
            .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1");
    int median = sorted[0].length / 2;
    int high = sorted[0].length * 99 / 100;
    System.out.printf(
        "%-36s median %.2f ms, 99%% %.2f ms (CPU %.2f, %.2f); heap %.1f MB, resident %.1f MB%n",
        what,
        sorted[0][median],
        sorted[0][high],
        sorted[1][median],
        sorted[1][high],
        heap,
        Long.parseLong(resident) / 1024.0);
  }
}

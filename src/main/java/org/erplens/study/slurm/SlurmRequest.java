package org.erplens.study.slurm;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.erplens.data.UserError;

/**
 * What each Slurm job asks for. Empty text and zero leave a thing to the cluster.
 *
 * @param gpus as sbatch takes it: a count, or TYPE:COUNT
 * @param cpus per task
 * @param tasks the most tasks in the array
 * @param more further options for sbatch, one each
 */
public record SlurmRequest(
    String partition,
    String time,
    String memory,
    String gpus,
    int cpus,
    int tasks,
    List<String> more) {
  private static final double HEAP_SHARE = 0.6;

  public SlurmRequest {
    // These go into comment lines that sbatch parses by rules of its own, so only plain words pass.
    require(partition, "[\\w.,+-]+", "--slurm-partition", "Give the name of a partition.");
    require(
        time, "(\\d+-)?\\d+(:\\d+){0,2}", "--slurm-time", "Give minutes, H:MM:SS or D-H:MM:SS.");
    require(memory, "\\d+([KMGTkmgt][Bb]?)?", "--slurm-memory", "Give an amount such as 4G.");
    require(gpus, "([\\w.-]+:)?\\d{1,3}", "--slurm-gpus", "Give a count, or TYPE:COUNT.");
    more.forEach(
        option ->
            require(
                option,
                "--[a-z-]+(=[\\w.,:/@+=%&|*-]+)?",
                "--slurm-options",
                "Give long options of sbatch, such as '--account=lab --qos=short'."));
    more = List.copyOf(more);
  }

  /** How many GPUs each task asks for. */
  int gpuCount() {
    return gpus.isEmpty() ? 0 : Integer.parseInt(gpus.substring(gpus.indexOf(':') + 1));
  }

  /** Java's share of a job's memory, in megabytes. The rest is for the engine's tensors. */
  OptionalLong heapMegabytes() {
    if (memory.isEmpty()) {
      return OptionalLong.empty();
    }
    String unit = memory.replaceAll("[\\dBb]", "").toUpperCase(Locale.ROOT);
    double megabytes =
        Double.parseDouble(memory.replaceAll("\\D", ""))
            * Math.pow(1024, unit.isEmpty() ? 0 : "KMGT".indexOf(unit) - 1);
    // To Slurm, zero means all of the node's memory.
    return megabytes == 0 ? OptionalLong.empty() : OptionalLong.of((long) (megabytes * HEAP_SHARE));
  }

  /** The options for sbatch, for a job with this many GPUs. */
  List<String> options(int gpuCount) {
    String type = gpus.substring(0, gpus.indexOf(':') + 1);
    return Stream.concat(
            Stream.of(
                    "--partition=" + partition,
                    "--time=" + time,
                    "--mem=" + memory,
                    "--gres=" + (gpuCount == 0 ? "" : "gpu:" + type + gpuCount),
                    "--cpus-per-task=" + cpus)
                .filter(option -> !option.endsWith("=")),
            more.stream())
        .toList();
  }

  private static void require(String value, String pattern, String option, String remedy) {
    if (!value.isEmpty() && !value.matches(pattern)) {
      throw UserError.of("'" + value + "' is not a value for " + option + ".", remedy);
    }
  }
}

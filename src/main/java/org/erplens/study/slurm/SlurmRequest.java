package org.erplens.study.slurm;

import java.util.List;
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
  public SlurmRequest {
    // These go into comment lines that sbatch parses by rules of its own, so only plain words pass.
    require(partition, "[\\w.,+-]+", "--slurm-partition", "Give the name of a partition.");
    require(
        time, "(\\d+-)?\\d+(:\\d+){0,2}", "--slurm-time", "Give minutes, H:MM:SS or D-H:MM:SS.");
    require(memory, "\\d+([KMGTkmgt][Bb]?)?", "--slurm-memory", "Give an amount such as 4G.");
    require(gpus, "([\\w.-]+:)?\\d+", "--slurm-gpus", "Give a count, or TYPE:COUNT.");
    more.forEach(
        option ->
            require(
                option,
                "--[a-z-]+(=[\\w.,:/@+=%&|*-]+)?",
                "--slurm-options",
                "Give long options of sbatch, such as '--account=lab --qos=short'."));
    more = List.copyOf(more);
  }

  /** The options for sbatch. */
  List<String> options() {
    return Stream.concat(
            Stream.of(
                    "--partition=" + partition,
                    "--time=" + time,
                    "--mem=" + memory,
                    "--gres=" + (gpus.isEmpty() ? "" : "gpu:" + gpus),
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

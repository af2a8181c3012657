package org.erplens.study.options;

import java.util.Optional;
import org.erplens.data.UserError;
import org.erplens.study.job.StudyRunner;
import org.erplens.study.slurm.Shard;
import org.erplens.study.slurm.SlurmRequest;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** Running folds on other machines. */
final class SlurmOptions extends OptionGroup {
  @Parameter(
      label = "Shard (I/N)",
      description =
          "Run only part I of N of the folds, counting from 1. The same command without it then merges the parts.",
      required = false)
  private String shard = "";

  @Parameter(
      label = "Submit to Slurm",
      description =
          "Prepare the epochs here, and submit the missing folds as a job array and a job that merges them.",
      required = false)
  private boolean slurm;

  @Parameter(
      label = "Dry run",
      description = "With --slurm: print the scripts, and write and submit nothing.",
      required = false)
  private boolean dryRun;

  @Parameter(
      label = "Slurm partition",
      description = "The partition for the jobs.",
      required = false)
  private String slurmPartition = "";

  @Parameter(
      label = "Slurm time limit",
      description = "For each task: minutes, H:MM:SS or D-H:MM:SS.",
      required = false)
  private String slurmTime = "";

  @Parameter(label = "Slurm memory", description = "For each task, such as 4G.", required = false)
  private String slurmMemory = "";

  @Parameter(
      label = "Slurm GPUs",
      description = "For each task: a count, or TYPE:COUNT.",
      required = false)
  private String slurmGpus = "";

  @Parameter(
      label = "Slurm tasks",
      description =
          "The maximum number of tasks that the folds are spread over. Each has --threads cores, or one.",
      required = false,
      min = "1")
  private int slurmTasks = 50;

  @Parameter(
      label = "More Slurm options",
      description =
          "Long options of sbatch, separated by spaces, such as --slurm-options='--account=lab --qos=short'.",
      required = false)
  private String slurmOptions = "";

  SlurmOptions() {
    super("Computing cluster");
  }

  StudyRunner.Distribution distribution() {
    Optional<Shard> part = shard.isBlank() ? Optional.empty() : Optional.of(Shard.parse(shard));
    if (!slurm) {
      if (dryRun
          || !(slurmPartition + slurmTime + slurmMemory + slurmGpus + slurmOptions).isBlank()) {
        throw UserError.of(
            "--dry-run and the --slurm-... options belong to --slurm.",
            "Add it, or take them away.");
      }
      return new StudyRunner.Distribution(part, Optional.empty(), false);
    } else if (part.isPresent()) {
      throw UserError.of("--slurm makes its own shards.", "Give either --shard or --slurm.");
    }
    int cpus = Math.max(1, Integer.parseInt(all().get("threads").text()));
    SlurmRequest request =
        new SlurmRequest(
            slurmPartition.strip(),
            slurmTime.strip(),
            slurmMemory.strip(),
            slurmGpus.strip(),
            cpus,
            slurmTasks,
            Text.split(slurmOptions, ' '));
    return new StudyRunner.Distribution(part, Optional.of(request), dryRun);
  }
}

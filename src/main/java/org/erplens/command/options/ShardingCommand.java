package org.erplens.command.options;

import java.util.Optional;
import org.erplens.command.Section;
import org.erplens.data.UserError;
import org.erplens.study.slurm.Shard;
import org.erplens.study.slurm.SlurmRequest;
import org.erplens.util.Text;
import org.scijava.plugin.Parameter;

/** A command whose folds can run on other machines. */
@Section("Computing cluster")
public abstract class ShardingCommand extends SplittingCommand {
  @Parameter(
      label = "Shard (I/N)",
      description =
          "Run only part I of N of the folds, counting from 1. The same command without it then merges the parts.",
      required = false,
      persist = false)
  private String shard = "";

  @Parameter(
      label = "Submit to Slurm",
      description =
          "Prepare the epochs here, and submit the missing folds as a job array and a job that merges them.",
      required = false,
      persist = false)
  private boolean slurm;

  @Parameter(
      label = "Dry run",
      description = "With --slurm: print the scripts, and write and submit nothing.",
      required = false,
      persist = false)
  private boolean dryRun;

  @Parameter(
      label = "Slurm partition",
      description = "The partition for the jobs.",
      required = false,
      persist = false)
  private String slurmPartition = "";

  @Parameter(
      label = "Slurm time limit",
      description = "For each task: minutes, H:MM:SS or D-H:MM:SS.",
      required = false,
      persist = false)
  private String slurmTime = "";

  @Parameter(
      label = "Slurm memory",
      description = "For each task, such as 4G.",
      required = false,
      persist = false)
  private String slurmMemory = "";

  @Parameter(
      label = "Slurm GPUs",
      description = "For each task: a count, or TYPE:COUNT.",
      required = false,
      persist = false)
  private String slurmGpus = "";

  @Parameter(
      label = "Slurm tasks",
      description =
          "The most tasks that the folds are spread over. Each has --threads cores, or one.",
      required = false,
      persist = false,
      min = "1")
  private int slurmTasks = 50;

  @Parameter(
      label = "More Slurm options",
      description =
          "Long options of sbatch, separated by spaces, such as --slurm-options='--account=lab --qos=short'.",
      required = false,
      persist = false)
  private String slurmOptions = "";

  @Override
  protected void validate() {
    super.validate();
    if (shard().isPresent() && slurmRequest().isPresent()) {
      throw UserError.of("--slurm makes its own shards.", "Give either --shard or --slurm.");
    } else if (slurmRequest().isEmpty()
        && (dryRun
            || !(slurmPartition + slurmTime + slurmMemory + slurmGpus + slurmOptions).isBlank())) {
      throw UserError.of(
          "--dry-run and the --slurm-... options belong to --slurm.", "Add it, or take them away.");
    }
  }

  final Optional<Shard> shard() {
    return shard.isBlank() ? Optional.empty() : Optional.of(Shard.parse(shard));
  }

  /** What Slurm is to be asked for, if it is to be used. */
  final Optional<SlurmRequest> slurmRequest() {
    int cpus = Math.max(1, Integer.parseInt(values().getOrDefault("threads", "0")));
    return !slurm
        ? Optional.empty()
        : Optional.of(
            new SlurmRequest(
                slurmPartition.strip(),
                slurmTime.strip(),
                slurmMemory.strip(),
                slurmGpus.strip(),
                cpus,
                slurmTasks,
                Text.split(slurmOptions, ' ')));
  }

  final boolean dryRun() {
    return dryRun;
  }
}

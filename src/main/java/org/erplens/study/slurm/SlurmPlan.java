package org.erplens.study.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Cancelled;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.erplens.study.results.RunRecord;
import org.erplens.util.Text;

/**
 * A job array that runs the missing shards of a study, and a job that merges them. The scripts name
 * only the result folder: every option and label reaches the jobs through its run.json.
 */
public final class SlurmPlan {
  /** The subfolder of a result folder for scripts, logs and prepared epochs. */
  public static final String FOLDER = "slurm";

  private static final String TASKS = "tasks.sh";
  private static final String MERGE = "merge.sh";

  private final Path results;
  private final RunRecord run;
  private final SlurmRequest request;
  private final int shards;
  private final List<Integer> missing;
  private final long missingFolds;

  /** Plans the shards that hold a fold that is not done; {@code done} has each training's folds. */
  public SlurmPlan(Path results, RunRecord run, SlurmRequest request, List<List<Boolean>> done) {
    this.results = results.toAbsolutePath().normalize();
    this.run = run;
    this.request = request;
    shards = Math.min(request.tasks(), done.size());
    missing =
        IntStream.rangeClosed(1, shards)
            .filter(
                number ->
                    new Shard(number, shards)
                        .of(done).stream().anyMatch(folds -> folds.contains(false)))
            .boxed()
            .toList();
    missingFolds = done.stream().flatMap(List::stream).filter(finished -> !finished).count();
  }

  /** The scripts, and how they would be submitted. */
  public String describe() {
    String merge = "# " + MERGE + "\n" + mergeScript();
    return missing.isEmpty()
        ? merge + "\n# Every fold is done. Only this would be submitted."
        : "# "
            + TASKS
            + "\n"
            + tasksScript()
            + "\n"
            + merge
            + "\n# Nothing was written or submitted. Without --dry-run, "
            + TASKS
            + " runs "
            + Text.count(missingFolds, "fold")
            + ", and "
            + MERGE
            + " follows with --dependency=afterok.";
  }

  /**
   * Refuses while jobs of this study are waiting or running, since their folds would be run twice.
   */
  public static void refuseIfQueued(Path results, RunRecord run) {
    String jobs =
        call(List.of("squeue", "--noheader", "--name=" + name(results, run), "--format=%F"))
            .lines()
            .map(String::strip)
            .filter(line -> line.matches("\\d+"))
            .distinct()
            .collect(Collectors.joining(" "));
    if (!jobs.isEmpty()) {
      throw UserError.in(
          results,
          "Slurm still has jobs of this study.",
          "Wait until they end, or stop them with 'scancel " + jobs + "'.");
    }
  }

  /** Writes the scripts and submits them. No lock may be held, for the jobs may start at once. */
  public String submit() {
    Path folder = results.resolve(FOLDER);
    WholeFile.writeText(folder.resolve(MERGE), mergeScript());
    String array = "";
    List<String> after = List.of();
    if (!missing.isEmpty()) {
      WholeFile.writeText(folder.resolve(TASKS), tasksScript());
      array = sbatch(folder, TASKS, List.of());
      after = List.of("--dependency=afterok:" + array, "--kill-on-invalid-dep=yes");
    }
    String merge = sbatch(folder, MERGE, after);
    return (missing.isEmpty()
            ? "Every fold is done. Submitted job "
            : "Submitted job array "
                + array
                + " with "
                + Text.count(missing.size(), "task")
                + " for "
                + Text.count(missingFolds, "fold")
                + ", and job ")
        + merge
        + " to merge and report. Logs go to "
        + folder
        + ". If a job fails or is cancelled, run this command again.";
  }

  /** One word for a POSIX shell, whatever it holds. */
  static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private String tasksScript() {
    int gpus = request.gpuCount();
    String header = header(List.of("--array=" + ranges(), "--output=task-%A-%a.log"), gpus);
    if (gpus < 2 || device().contains(":")) {
      return header + "exec " + program(1) + " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\"\n";
    }
    // A process uses one GPU, so the task deals its folds out to one process for each.
    return header
        + """
          part=$SLURM_ARRAY_TASK_ID started= status=0
          for number in $(seq %s); do
          CUDA_VISIBLE_DEVICES=$(echo "$CUDA_VISIBLE_DEVICES" | cut -d, -f"$number") %s --shard "$part/%s" &
          started="$started $!" part=$((part + %s))
          done
          for process in $started; do wait "$process" || status=$?; done
          exit $status
          """
            .formatted(
                String.valueOf(gpus),
                program(gpus),
                String.valueOf(shards * gpus),
                String.valueOf(shards));
  }

  /** Only the explanations of analyze run networks in the merge, and the CPU does if it may. */
  private String mergeScript() {
    boolean needsGpu = run.command().equals("analyze") && device().startsWith("gpu");
    int gpus = device().contains(":") ? request.gpuCount() : Math.min(1, request.gpuCount());
    return header(List.of("--output=merge-%j.log"), needsGpu ? gpus : 0)
        + "exec "
        + program(1)
        + "\n";
  }

  private String device() {
    return run.settings().getOrDefault("device", "auto").strip().toLowerCase(Locale.ROOT);
  }

  private String header(List<String> own, int gpus) {
    return Stream.of(
            List.of("--job-name=" + name(results, run), "--nodes=1", "--ntasks=1"),
            own,
            request.options(gpus))
        .flatMap(List::stream)
        .map(option -> "#SBATCH " + option + "\n")
        .collect(Collectors.joining("", "#!/bin/sh\n", ""));
  }

  /** The command line of one of the processes that share a job's cores and memory. */
  private String program(int processes) {
    List<String> words = new ArrayList<>(ThisProgram.command());
    // A limit from the user's own Java options comes later, and so wins.
    request.heapMegabytes().ifPresent(heap -> words.add(1, "-Xmx" + heap / processes + "m"));
    return words.stream().map(SlurmPlan::quoted).collect(Collectors.joining(" \\\n  "))
        + " \\\n  "
        + quoted(run.command())
        + " --recipe "
        + quoted(results.resolve(RunRecord.FILE).toString())
        + " \\\n  --output "
        + quoted(results.toString())
        + " --threads "
        + Math.max(1, request.cpus() / processes);
  }

  private String ranges() {
    StringJoiner ranges = new StringJoiner(",");
    int start = 0;
    for (int at = 0; at < missing.size(); at++) {
      if (at + 1 == missing.size() || missing.get(at + 1) > missing.get(at) + 1) {
        ranges.add(missing.get(start) + (at > start ? "-" + missing.get(at) : ""));
        start = at + 1;
      }
    }
    return ranges.toString();
  }

  private static String name(Path results, RunRecord run) {
    return "erplens-"
        + run.fingerprint().substring(0, 8)
        + HexFormat.of().toHexDigits(results.toAbsolutePath().normalize().toString().hashCode());
  }

  private static String sbatch(Path folder, String script, List<String> options) {
    List<String> words = new ArrayList<>(List.of("sbatch", "--parsable", "--chdir=" + folder));
    words.addAll(options);
    words.add(folder.resolve(script).toString());
    String answer = call(words);
    return answer
        .lines()
        .filter(line -> line.matches("\\d+(;.*)?"))
        .map(line -> line.replaceFirst(";.*", ""))
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "sbatch gave no job number (" + answer + ").",
                    "See with squeue whether the job was submitted."));
  }

  private static String call(List<String> words) {
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String answer =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (process.waitFor() != 0) {
        throw UserError.of(
            "Slurm refused (" + answer.replace('\n', ' ') + ").",
            "Correct the --slurm options or the cluster, and run this command again.");
      }
      return answer;
    } catch (IOException failure) {
      throw UserError.of(
          "Slurm's " + words.get(0) + " cannot be started here.",
          "Run this on a login node of the cluster, or add --dry-run to see the scripts.");
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
  }
}

package org.erplens.command.setup;

import java.nio.file.Path;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.engine.Diagnosis;
import org.erplens.decoder.engine.GpuDownload;
import org.erplens.decoder.engine.GpuRuntime;
import org.erplens.decoder.network.DeviceBenchmark;
import org.erplens.study.options.DeviceOption;
import org.erplens.study.options.OptionText;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Starts the engine and reports on it; sets up the GPU runtime on request. */
@Plugin(
    type = Command.class,
    name = "doctor",
    label = "Check Engine and GPU...",
    description = "Start the engine and report on it; set up a GPU.",
    headless = true,
    visible = false,
    priority = Stage.HELP - 1)
@Makes(Output.TABLES)
public final class DoctorCommand extends LensCommand {

  private final DeviceOption device = new DeviceOption();

  @Parameter(
      label = "Fetch the GPU runtime",
      description =
          "Download libtorch for CUDA 12.8, several gigabytes, then try it and use it from now on.",
      required = false)
  private boolean fetchGpuRuntime;

  @Parameter(
      label = "Folder of libtorch",
      description = "Try a libtorch 2.7.1 for CUDA 12.8 that you have, and use it from now on.",
      required = false,
      style = Style.FOLDER)
  private String libtorch = "";

  @Parameter(
      label = "Skip the trial",
      description =
          "Set the runtime up without trying it here, as on a cluster's login node that has no GPU.",
      required = false)
  private boolean skipTrial;

  @Parameter(
      label = "Benchmark",
      description =
          "Train the same networks on the CPU and on the GPU, and compare the times and the results.",
      required = false)
  private boolean benchmark;

  @Override
  protected void validate() {
    if (skipTrial && !fetchGpuRuntime && libtorch.isBlank()) {
      throw UserError.of(
          "--skip-trial belongs to --fetch-gpu-runtime or --libtorch.", "Add one of them.");
    }
    device.name();
    if (fetchGpuRuntime && !libtorch.isBlank()) {
      throw UserError.of(
          "--fetch-gpu-runtime and --libtorch each choose the runtime.", "Give one of them.");
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    String summary = "The engine works.";
    if (fetchGpuRuntime || !libtorch.isBlank()) {
      Path folder = fetchGpuRuntime ? GpuDownload.fetch(progress) : OptionText.path(libtorch);
      if (skipTrial) {
        GpuRuntime.remember(folder);
        return Outcome.of("The GPU runtime is set up, untried. Each job will try it before use.");
      }
      int gpus = GpuRuntime.adopt(folder, progress);
      summary +=
          " The GPU runtime found "
              + Text.count(gpus, "GPU")
              + "; an ImageJ that has used the engine needs a restart.";
    }
    Outcome outcome = Outcome.of(summary).withTable(Diagnosis.of(device.name(), progress));
    return benchmark
        ? outcome.withTable(DeviceBenchmark.of(device.name(), 32, 10, progress))
        : outcome;
  }
}

package org.erplens.command.explaining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.simulate.Wave;
import org.erplens.study.SimulatedStudy;
import org.erplens.study.options.OptionText;
import org.erplens.study.options.SeedOption;
import org.erplens.study.options.ThreadsOption;
import org.erplens.study.results.RunRecord;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Simulates a study and analyzes it, so that there is something to see without any data. */
@Plugin(
    type = Command.class,
    name = "demo",
    label = "Run the Demo...",
    description = "Simulate a small oddball study, analyze it, and write its report.",
    headless = true,
    visible = false,
    priority = Stage.START - 2)
@Makes({Output.EPOCHS, Output.ATTRIBUTION, Output.TABLES, Output.REPORT})
public final class DemoCommand extends LensCommand {
  @Parameter(
      label = "Result folder",
      description = "The folder for the simulated recordings and the results.",
      required = false,
      style = Style.FOLDER + "," + Style.COMMON)
  private String output = "erplens-demo";

  @Parameter(
      label = "Overwrite other results",
      description = "Replace the results that the folder holds.",
      required = false)
  private boolean overwrite;

  @Parameter(
      label = "Subjects",
      description = "How many people are simulated.",
      required = false,
      min = "1")
  private int subjects = SimulationSettings.DEFAULT.subjects();

  @Parameter(
      label = "Trials",
      description = "The number of stimuli per person.",
      required = false,
      min = "40")
  private int trials = SimulationSettings.DEFAULT.trials();

  private final SeedOption seed = new SeedOption();

  private final ThreadsOption threads = new ThreadsOption();

  @Override
  protected Outcome execute(Progress progress) {
    Path folder = OptionText.path(output);
    // Named for its settings, so that one simulation never mixes with the files of another.
    Path recordings =
        folder.resolve("simulated-" + subjects + "x" + trials + "-seed-" + seed.value());
    if (!overwrite
        && !Files.exists(recordings.resolve(SimulatedStudy.TRUTH))
        && Files.exists(folder.resolve(RunRecord.FILE))) {
      throw UserError.in(
          folder,
          "This folder holds other results.",
          "Choose another --output, or add --overwrite to replace them.");
    }
    progress.note("The data of this demo are simulated, and come from no person.");
    Table planted =
        SimulatedStudy.write(
            SimulationSettings.DEFAULT.withSize(subjects, trials).withSeed(seed.value()),
            recordings,
            "npz",
            threads.count(),
            progress);
    Outcome outcome =
        new AnalyzeCommand()
            .with("input", recordings)
            .with("output", folder)
            .with("overwrite", overwrite)
            .with("seed", seed.value())
            .with("threads", threads.count())
            .with(
                "classes",
                Stream.of(Simulator.STANDARD, Simulator.TARGET, Simulator.DISTRACTOR)
                    .map(name -> name + "=" + name)
                    .collect(Collectors.joining(";")))
            .reportingTo(progress)
            .call();
    String truth =
        "The data are simulated: targets evoke "
            + planted(Wave.P3B)
            + " and distractors "
            + planted(Wave.P3A)
            + ", varying by subject and trial.\n";
    return new Outcome(
        truth + outcome.summary(),
        outcome.images(),
        Stream.concat(Stream.of(planted), outcome.tables().stream()).toList(),
        outcome.figures(),
        outcome.report(),
        null,
        outcome.stacks(),
        outcome.further(),
        outcome.verdict());
  }

  private static String planted(Wave wave) {
    return "a "
        + wave.name()
        + " near "
        + Math.round(1000 * wave.latencySeconds())
        + " ms at "
        + wave.centre();
  }
}

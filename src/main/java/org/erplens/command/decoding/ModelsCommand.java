package org.erplens.command.decoding;

import java.util.List;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.decoder.Catalogue;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.io.CsvTables;
import org.erplens.io.Json;
import org.erplens.study.options.OptionText;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Lists the decoders with their sizes. */
@Plugin(
    type = Command.class,
    name = "models",
    label = "List Decoders...",
    description = "List the decoders, with their parameters and multiply-adds.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 1)
@Makes(Output.TABLES)
public final class ModelsCommand extends LensCommand {
  @Parameter(
      label = "Channels",
      description = "The channels of a trial.",
      required = false,
      min = "1",
      max = "100000",
      style = Style.COMMON)
  private int channels = 32;

  @Parameter(
      label = "Samples",
      description = "The samples of a trial.",
      required = false,
      min = "1",
      max = "100000",
      style = Style.COMMON)
  private int samples = 102;

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "The rate of the samples, for decoders whose sizes are set in seconds.",
      required = false,
      min = "1")
  private double rate = 128;

  @Parameter(
      label = "Number of classes",
      description = "How many classes are told apart.",
      required = false,
      min = "2",
      max = "1000")
  private int classCount = 2;

  @Parameter(
      label = "Format",
      description = "How the list is shown.",
      required = false,
      choices = {"table", "json"})
  private String format = "table";

  @Parameter(
      label = "Output",
      description = "A CSV file for the list.",
      required = false,
      style = Style.SAVE)
  private String output = "";

  @Override
  protected Outcome execute(Progress progress) {
    List<Catalogue.Listing> entries =
        Catalogue.of(new InputShape(channels, samples, rate, classCount), Tuning.NONE);
    OptionText.fileEnding(output, ".csv")
        .ifPresent(file -> CsvTables.write(Catalogue.table(entries), file));
    return format.equals("json")
        ? Outcome.of(Json.text(entries).strip())
        : Outcome.of(
                "Sizes are for "
                    + channels
                    + " channels, "
                    + samples
                    + " samples and "
                    + classCount
                    + " classes; multiply-adds are per trial.")
            .withTable(Catalogue.table(entries));
  }
}

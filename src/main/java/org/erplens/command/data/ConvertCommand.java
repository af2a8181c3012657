package org.erplens.command.data;

import java.nio.file.Path;
import java.util.List;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.OnnxFile;
import org.erplens.decoder.onnx.Graph;
import org.erplens.io.Formats;
import org.erplens.io.Source;
import org.erplens.io.parse.FileNames;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.OptionText;
import org.erplens.study.prepare.StudyInput;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a file as an image, or writes it in another format. */
@Plugin(
    type = Command.class,
    name = "convert",
    label = "Open or Convert EEG...",
    description = "Open an EEG file as an image, or write it or a model in another format.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 2)
@Makes({Output.RECORDING, Output.EPOCHS, Output.SCALEOGRAMS, Output.ATTRIBUTION})
public final class ConvertCommand extends PlannedCommand<StudyInput> {
  private final InputOptions input = new InputOptions();

  @Parameter(
      label = "Output",
      description =
          "The file to write. Its ending picks the format: .npz, .tif, .set, .vhdr or .fif, and .onnx for an .erpmodel.",
      required = false,
      style = Style.SAVE + "," + Style.COMMON + "," + Style.NEEDED_WITHOUT_WINDOWS)
  private String output = "";

  @Parameter(
      label = "Overwrite",
      description = "Replace the output even if ERP Lens did not write it.",
      required = false)
  private boolean overwrite;

  @Parameter(
      label = "Subject",
      description = "For a model of lensnet-group, the person whose own network is exported.",
      required = false)
  private String subject = "";

  @Override
  protected StudyInput plan() {
    StudyInput planned = input.plan();
    boolean model =
        planned.paths().size() == 1
            && FileNames.endsWith(planned.paths().get(0), List.of(ModelFile.EXTENSION));
    if (model != exportsModel() || (!model && !subject.isEmpty())) {
      throw UserError.of(
          "A model can be converted only to ONNX, and ONNX and --subject are only for a model.",
          "Give one .erpmodel file as --input, and an --output that ends in .onnx.");
    } else if (!model) {
      OptionText.signalsFile(output);
    }
    return planned;
  }

  @Override
  protected Outcome execute(StudyInput planned, Progress progress) {
    if (exportsModel()) {
      return export(planned.paths().get(0), OptionText.path(output), progress);
    }
    Source source = planned.only(progress);
    if (output.isBlank()) {
      return Outcome.of("").withImage(source.name(), source.read(progress));
    }
    Path file = planned.output(OptionText.path(output));
    if (!overwrite) {
      Formats.checkReplaceable(file);
    }
    Formats.write(source.read(progress), file, progress);
    return Outcome.of("Wrote " + file + ".");
  }

  private boolean exportsModel() {
    return Text.lower(output).endsWith(OnnxFile.EXTENSION);
  }

  private Outcome export(Path model, Path file, Progress progress) {
    if (!overwrite && !Graph.wrote(file)) {
      Formats.checkReplaceable(file);
    }
    try {
      OnnxFile.write(ModelFile.read(model, "cpu"), subject, file, progress);
    } catch (UserError error) {
      throw error.at(model.toString());
    }
    return Outcome.of("Wrote " + file + ". Its metadata say how the trials must be prepared.");
  }
}

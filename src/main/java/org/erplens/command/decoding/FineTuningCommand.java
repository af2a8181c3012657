package org.erplens.command.decoding;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Option;
import org.erplens.command.Section;
import org.erplens.command.Style;
import org.erplens.command.options.CleaningCommand;
import org.erplens.command.options.DecodingCommand;
import org.erplens.command.options.EpochingCommand;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.study.model.ModelInput;
import org.erplens.study.prepare.LoadedStudy;
import org.scijava.plugin.Parameter;

/** A command that can go on training a model, which keeps its preprocessing and its layers. */
@Section("Fine-tuning")
public abstract class FineTuningCommand extends DecodingCommand {
  /**
   * The options of the signal's sections that choose trials, and so do not touch a model's input.
   */
  private static final Set<String> TRIAL_OPTIONS = Set.of("classes", "responses", "select");

  private static final Set<String> LAYER_OPTIONS =
      Set.of("filters", "kernel", "dropout", "width", "scaling");

  @Parameter(
      label = "Model to fine-tune",
      description = "An .erpmodel file to go on from. It keeps its preprocessing and its layers.",
      required = false,
      persist = false,
      style = Style.OPEN + "," + Style.COMMON)
  private String modelFile = "";

  @Override
  protected void validate() {
    super.validate();
    if (modelFile.isBlank()) {
      return;
    }
    Set<String> signalSections =
        Stream.of(CleaningCommand.class, EpochingCommand.class)
            .map(type -> type.getAnnotation(Section.class).value())
            .collect(Collectors.toSet());
    for (Option option : options()) {
      boolean fixed =
          LAYER_OPTIONS.contains(option.name())
              || (signalSections.contains(option.section())
                  && !TRIAL_OPTIONS.contains(option.name()));
      if (fixed
          && given(option.name())
          && !option.defaultText().equals(values().getOrDefault(option.flag(), ""))) {
        throw UserError.of(
            "A model that is fine-tuned keeps its preprocessing and its layers, so --"
                + option.flag()
                + " cannot apply.",
            "Leave it out, or train from scratch without --model-file.");
      }
    }
  }

  /** The file of the model to go on from, if one was given. */
  final Optional<Path> startFile() {
    return modelFile.isBlank() ? Optional.empty() : Optional.of(path(modelFile));
  }

  /** Reads that model. */
  final TrainedModel start(Progress progress) {
    DecoderSpec asked = decoderSpec();
    TrainedModel start = ModelFile.read(path(modelFile), asked.device());
    String kind = start.manifest().model();
    if (given("model")
        && !asked.model().equals(kind)
        && !asked.model().equals(option("model").orElseThrow().defaultText())) {
      throw UserError.in(
          path(modelFile),
          "This model is " + kind + ", not " + asked.model() + ".",
          "Leave out --model.");
    }
    if (!recipe().isEmpty()) {
      progress.note(
          "Of the recipe, only the training applies: the model keeps its preprocessing and its layers.");
    }
    return start;
  }

  /** Reads the input and prepares it for the model. */
  final LoadedStudy loadFor(TrainedModel start, Progress progress) {
    return new ModelInput(start, skipUnreadable(), threads())
        .load(sources(progress), trialChoice(), progress);
  }
}

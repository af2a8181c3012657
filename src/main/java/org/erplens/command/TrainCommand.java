package org.erplens.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Source;
import org.erplens.study.LoadedStudy;
import org.erplens.study.ModelInput;
import org.erplens.study.ModelTraining;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fits one decoder to all the input, or fine-tunes a trained one. */
@Plugin(
    type = Command.class,
    name = "train",
    label = "Train Decoder...",
    description = "Train a decoder on all the input, or fine-tune one, and save it.",
    headless = true,
    visible = false,
    priority = Stage.DECODING - 4)
public final class TrainCommand extends DecodingCommand {
  /**
   * The options of the signal's sections that choose trials, and so do not touch a model's input.
   */
  private static final Set<String> TRIAL_OPTIONS = Set.of("classes", "responses", "select");

  @Parameter(
      label = "Model to fine-tune",
      description = "An .erpmodel file to go on from. It keeps its preprocessing and its layers.",
      required = false,
      persist = false,
      style = Style.OPEN)
  private String modelFile = "";

  @Parameter(
      label = "Output",
      description = "The .erpmodel file to write.",
      persist = false,
      style = Style.SAVE + "," + Style.COMMON)
  private String output = "";

  @Override
  protected void validate() {
    super.validate();
    requireEnding(path(output), ModelFile.EXTENSION);
    if (modelFile.isBlank()) {
      return;
    }
    if (path(modelFile)
        .toAbsolutePath()
        .normalize()
        .equals(path(output).toAbsolutePath().normalize())) {
      throw UserError.in(
          path(output),
          "This is the model to fine-tune, and inputs are never overwritten.",
          "Give --output another name.");
    }
    Set<String> signalSections =
        Stream.of(CleaningCommand.class, EpochingCommand.class)
            .map(type -> type.getAnnotation(Section.class).value())
            .collect(Collectors.toSet());
    for (Option option : options()) {
      boolean fixed =
          Set.of("filters", "kernel", "dropout", "width", "scaling").contains(option.name())
              || (signalSections.contains(option.section())
                  && !TRIAL_OPTIONS.contains(option.name()));
      if (fixed
          && isInputResolved(option.name())
          && !option.defaultText().equals(values().getOrDefault(option.flag(), ""))) {
        throw UserError.of(
            "A model that is fine-tuned keeps its preprocessing and its layers, so --"
                + option.flag()
                + " cannot apply.",
            "Leave it out, or train from scratch without --model-file.");
      }
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    Path file = outputPath(output);
    DecoderSpec spec = decoderSpec();
    TrainedModel start =
        modelFile.isBlank() ? null : ModelFile.read(path(modelFile), spec.device());
    if (start != null) {
      spec = continuing(start, spec);
    }
    List<Source> sources = sources(progress);
    LoadedStudy study =
        start == null
            ? loadStudy(progress)
            : new ModelInput(start, skipUnreadable(), threads())
                .load(sources, trialChoice(), progress);
    TrainedModel model;
    try {
      model = ModelTraining.fit(study, spec, start, seed(), progress);
    } catch (UserError error) {
      throw error.at(sources.get(0).place());
    }
    ModelFile.write(model, file);
    return Outcome.of(
            (start == null ? "Trained " : "Fine-tuned ")
                + spec.model()
                + " on "
                + study.summary()
                + "\nWrote "
                + file
                + ". Use evaluate to learn how well it does on unseen trials.")
        .withTable(study.counts());
  }

  private DecoderSpec continuing(TrainedModel start, DecoderSpec asked) {
    String kind = start.manifest().model();
    if (isInputResolved("model")
        && !asked.model().equals(kind)
        && !asked.model().equals(option("model").orElseThrow().defaultText())) {
      throw UserError.in(
          path(modelFile),
          "This model is " + kind + ", not " + asked.model() + ".",
          "Leave out --model.");
    }
    return new DecoderSpec(kind, asked.tuning(), asked.device());
  }
}

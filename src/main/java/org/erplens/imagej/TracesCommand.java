package org.erplens.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Stage;
import org.erplens.command.data.ConvertCommand;
import org.erplens.command.data.MarkCommand;
import org.erplens.data.Progress;
import org.erplens.imagej.trace.TraceWindow;
import org.erplens.imagej.trace.Traces;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.AttributionRoi;
import org.erplens.imagej.view.Screen;
import org.erplens.io.ImageContent;
import org.erplens.io.Source;
import org.erplens.io.marks.Mark;
import org.erplens.signal.repair.IndependentComponents;
import org.erplens.study.options.TrialOptions;
import org.erplens.study.prepare.TrialPlan;
import org.erplens.study.review.MarkedFile;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Opens the trace view. */
@Plugin(
    type = Command.class,
    name = "traces",
    label = "Show Traces...",
    description =
        "Scroll through a recording or epochs as traces, mark them, and review the trials that the given settings would reject.",
    visible = false,
    priority = Stage.DATA - 5)
public final class TracesCommand extends PlannedCommand<TrialPlan> {
  private final TrialOptions trials = new TrialOptions();

  @Override
  protected TrialPlan plan() {
    return trials.plan();
  }

  @Override
  protected Outcome execute(TrialPlan plan, Progress progress) {
    Source source = plan.input().only(progress);
    if (!Screen.showsWindows()) {
      progress.note("The traces are a window, so they are not opened in batch mode.");
    } else if (source.path() == null) {
      Optional<Traces.Colours> colours =
          optionSet().get("image").value() instanceof ImageContent.Open open
              ? AttributionLayer.on(open.image()).map(layer -> colours(layer, open.image()))
              : Optional.empty();
      TraceWindow.open(source.name(), new Traces(source.read(progress), colours), null);
    } else {
      MarkedFile file = new MarkedFile(source, progress);
      TraceWindow.open(
          source.name(),
          new Traces(file.described(), Optional.empty()),
          new TraceWindow.Editing(file, plan, this::record, this::openAsImage));
    }
    return Outcome.of("");
  }

  /** They are taken now, since the image's slices may change while the traces stay open. */
  private static Traces.Colours colours(AttributionLayer layer, ImagePlus image) {
    Map<Integer, AttributionRoi> parts = AttributionLayer.bySlice(image);
    int width = image.getWidth();
    int height = image.getHeight();
    return new Traces.Colours(
        trial ->
            Optional.ofNullable(parts.get(trial + 1))
                .map(part -> part.values(width, height))
                .orElse(new float[0]),
        layer::argb,
        trial -> Optional.ofNullable(parts.get(trial + 1)).map(AttributionRoi::brief).orElse(""));
  }

  private void openAsImage() {
    ConvertCommand convert = new ConvertCommand();
    new Thread(
            () -> IJ.run(convert.label(), MacroOptions.format(reading(), convert)),
            "erplens-button")
        .start();
  }

  /** The options, by flag, with which the file was read. */
  private Map<String, String> reading() {
    Map<String, String> values = new LinkedHashMap<>();
    options().stream()
        .filter(option -> option.chosen() && option.section().equals("Input"))
        .forEach(option -> values.put(option.flag(), option.text()));
    return values;
  }

  /** Each edit is recorded as the command that would make it, reading the file as this one did. */
  private void record(Optional<Mark> edit) {
    if (Recorder.record) {
      LensCommand mark = new MarkCommand();
      Map<String, String> values = reading();
      if (edit.map(Mark::components).isPresent()) {
        values.put("most-components", String.valueOf(IndependentComponents.MOST));
      }
      values.putAll(edit.map(MarkCommand::optionsFor).orElse(Map.of("action", "undo")));
      Recorder.recordString(MacroOptions.line(values, mark, Recorder.scriptMode()));
    }
  }
}

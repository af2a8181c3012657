package org.erplens.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Services;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.imagej.dialog.CommandDialog;
import org.erplens.imagej.view.BuiltInCommands;
import org.erplens.imagej.view.ImageWindows;
import org.erplens.imagej.view.Marks;
import org.erplens.imagej.view.OpenImages;
import org.erplens.imagej.view.Screen;
import org.erplens.io.ImageContent;
import org.erplens.io.imageplus.EegStack;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.Option;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;

/** One run of a command: from its options, or its dialog, to the windows that show its outcome. */
final class Job implements AutoCloseable {
  private final LensCommand command;
  private final Map<ImagePlus, Signals> inputs;
  private final List<ImagePlus> locked = new ArrayList<>();

  private Job(String name, Map<ImagePlus, Signals> inputs) {
    this.inputs = inputs;
    command = Menu.create(name);
  }

  /** Null options ask the user, if there is one. */
  static void run(String name, @Nullable String options, boolean recorded) {
    ImageWindows.watch();
    BuiltInCommands.mendAll();
    LensCommand blank = Menu.create(name);
    // The inspector has nothing to ask: it opens on the current image.
    boolean asks =
        options == null
            && Screen.isAttended()
            && !blank.options().isEmpty()
            && !(blank instanceof InspectCommand);
    Map<String, String> values =
        asks
            ? ask(name, blank)
            : withCurrentImage(MacroOptions.parse(options == null ? "" : options, blank), blank);
    UnaryOperator<String> wording =
        asks
            ? CommandDialog.byLabel(blank)
            : message ->
                blank.optionSet().respell(message, option -> "'" + option.macroKey() + "'");
    Job job = new Job(name, new LinkedHashMap<>());
    Results.begin(name);
    // A macro gets every window under its old title. A person who runs a whole study gets one.
    boolean oneWindow = asks && Plugins.about(blank).priority() > Stage.DATA;
    Outcomes shown;
    List<String> messages;
    try (job;
        JobProgress progress = new JobProgress(blank.label(), wording, oneWindow)) {
      job.give(values, progress);
      job.lockInputs();
      job.heedMarks(progress);
      if (Services.areMissingIn(job.command)
          && IJ.runPlugIn(Context.class.getName(), "") instanceof Context host) {
        job.command.in(host);
      }
      Outcome outcome = job.command.requireFiles().reportingTo(progress).call();
      Results.keep(name, outcome);
      shown = new Outcomes(blank.label(), outcome, job.inputs, progress);
      messages = progress.takeHeld();
    } catch (UserError error) {
      // Not reported here: in the macro editor, stopping the macro throws, which would look like a
      // bug.
      throw error.reworded(wording);
    }
    if (recorded) {
      Recorder.recordString(MacroOptions.line(values, blank, Recorder.scriptMode()));
      // While a command is under way, the recorder takes no new window for the user's choice.
      Recorder.setCommand(blank.label());
    }
    try {
      if (oneWindow) {
        shown.showInOneWindow(messages);
      } else if (asks
          && name.equals("convert")
          && values.containsKey("input")
          && !values.containsKey("output")
          && shown.isOneRecording()) {
        run("traces", MacroOptions.format(values, blank), false);
      } else {
        shown.showAll(
            !asks,
            name.equals("convert") && values.containsKey("input")
                ? MacroOptions.format(values, blank)
                : "");
      }
    } finally {
      if (recorded) {
        Recorder.disableCommandRecording();
      }
    }
  }

  @Override
  public void close() {
    locked.forEach(ImagePlus::unlock);
    locked.clear();
  }

  private static Map<String, String> ask(String name, LensCommand blank) {
    // The dialog checks after every edit, and need not read an image each time.
    Map<ImagePlus, Signals> read = new ConcurrentHashMap<>();
    return CommandDialog.ask(
        blank,
        values -> {
          Job trial = new Job(name, read);
          trial.give(values, Progress.NONE);
          return trial.command;
        });
  }

  /** Like any command of ImageJ, one that is told of no input works on the current image. */
  private static Map<String, String> withCurrentImage(
      Map<String, String> values, LensCommand command) {
    ImagePlus current = WindowManager.getCurrentImage();
    Map<String, String> all = new LinkedHashMap<>(values);
    if (current != null && !hasFiles(values, command)) {
      command.options().stream()
          .filter(OpenImages::isChosenBy)
          .findFirst()
          .filter(option -> !option.takesImage() || EegStack.isOurs(current))
          .ifPresent(option -> all.putIfAbsent(option.flag(), current.getTitle()));
    }
    return all;
  }

  private static boolean hasFiles(Map<String, String> values, LensCommand command) {
    return command.options().stream()
        .anyMatch(
            option ->
                option.has(Style.INPUTS) && !values.getOrDefault(option.flag(), "").isBlank());
  }

  private void give(Map<String, String> values, Progress progress) {
    values.forEach(
        (flag, text) -> {
          if (!command.option(flag).orElseThrow().takesImage()) {
            command.with(flag, text);
          } else if (flag.equals("image") && hasFiles(values, command)) {
            throw UserError.of(
                "Both files and an image are given as the input.", "Give one of them.");
          } else {
            ImagePlus open = OpenImages.find(text);
            Signals data =
                inputs.computeIfAbsent(
                    open,
                    image -> OpenImages.naming(image, () -> EegStack.of(image).signals(progress)));
            if (Marks.lacksEvents(open)) {
              progress.warn(
                  "Event lines were deleted from "
                      + open.getTitle()
                      + ", but they are only a picture, and all its events still count. Edit events with Show Traces.");
            }
            command.with(flag, new ImageContent.Open(open, data));
          }
        });
  }

  private void heedMarks(Progress progress) {
    for (Option option : command.options()) {
      if (option.value() instanceof ImageContent.Open open) {
        command.with(
            option.flag(),
            new ImageContent.Open(
                open.image(), FileMarks.heeded(open.image(), open.data(), progress)));
      }
    }
  }

  // The command reads the images' own pixels, which must not be edited meanwhile.
  private void lockInputs() {
    for (ImagePlus image : inputs.keySet()) {
      if (!image.lockSilently()) {
        throw UserError.of("It is in use by another command.", "Wait until that has ended.")
            .at(image.getTitle());
      }
      locked.add(image);
    }
  }
}

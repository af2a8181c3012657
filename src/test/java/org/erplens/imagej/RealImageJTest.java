package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Stage;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** ERP Lens as installed into ImageJ 1.54p, outside the checkout and in a path with a space. */
@EnabledIfEnvironmentVariable(
    named = "DISPLAY",
    matches = ".+",
    disabledReason = RealImageJ.NO_DISPLAY)
class RealImageJTest {

  @TempDir private static Path folder;
  private static RealImageJ imageJ;
  private static Examples examples;

  @BeforeAll
  static void start() throws Exception {
    imageJ = new RealImageJ(folder);
    examples = new Examples(folder);
  }

  @AfterAll
  static void stop() {
    if (imageJ != null) {
      imageJ.close();
    }
  }

  @AfterEach
  void closeWindows() throws IOException {
    imageJ.step(List.of("close"));
  }

  @TestFactory
  Stream<DynamicTest> everyCommandRecordsOneLineThatReplaysWithoutADialog() {
    return Menu.commands().stream()
        .map(command -> DynamicTest.dynamicTest(command.name(), () -> recordAndReplay(command)));
  }

  @Test
  void aMacroInBatchModePredictsAsTheCommandLineDoesAndStopsOnFailure() throws IOException {
    Path byLine = folder.resolve("by line");
    Path byMacro = folder.resolve("by macro");
    Path study = folder.resolve("coded study");
    Path file = Path.of("sub-01.npz");
    Recording raw =
        (Recording) Formats.read(examples.study.resolve(file), ReadSettings.DEFAULT, Progress.NONE);
    List<Event> coded =
        raw.events().stream()
            .map(
                event ->
                    new Event(event.onsetSeconds(), event.label().equals("target") ? "1" : "-1"))
            .toList();
    Formats.write(raw.withEvents(coded), study.resolve(file), Progress.NONE);
    Cli.ok(
        "analyze",
        "--input",
        study,
        "--classes",
        "standard=-1;target=1",
        "--passes",
        3,
        "--folds",
        2,
        "--output",
        byLine);
    Path macro =
        Files.writeString(
            folder.resolve("batch.ijm"),
            "run(\"Analyze ERP Study...\", \"input=["
                + text(study)
                + "] classes=[standard=-1;target=1] passes=3 folds=2 output=["
                + text(byMacro)
                + "]\");\n"
                + "for (i = 0; i < 2; i++) { run(\"Cut Epochs...\", \"input=missing.edf\"); print(\"carried on\"); }\nprint(\"carried on\");");
    assertThat(imageJ.batch(macro, ""))
        .containsOnlyOnce("ERP Lens error: missing.edf")
        .doesNotContain("carried on", "\tat ");
    assertThat(byMacro.resolve("predictions.csv"))
        .hasSameBinaryContentAs(byLine.resolve("predictions.csv"));
  }

  @Test
  void mistakesGetOnePlainMessageAndStopTheMacro() throws IOException {
    String epochs =
        "run(\"Cut Epochs...\", \"input=[" + text(examples.study) + "]\"); rename(\"e\"); ";
    Map<String, String> mistakes =
        Map.of(
            "newImage(\"photo\", \"RGB\", 9, 9, 1); run(\"Cut Epochs...\", \"image=photo\");",
            "photo: This image has no times",
            epochs + "close(); run(\"Cut Epochs...\", \"image=e\");",
            "No open image is called 'e'",
            epochs + "run(\"8-bit\"); run(\"Cut Epochs...\", \" \");",
            "e: It was converted to 8-bit",
            epochs + "run(\"Overlay Attributions...\", \"attributions=e\");",
            "holds a signal",
            "run(\"Cut Epochs...\", \"filter_order=many\");",
            "'many' is not a value",
            "run(\"Inspect Selection\");",
            "No image is open");
    for (Map.Entry<String, String> mistake : mistakes.entrySet()) {
      assertThat(imageJ.macro(mistake.getKey() + " print(\"carried on\");"))
          .containsOnlyOnce("message:")
          .contains(mistake.getValue())
          .doesNotContain("carried on");
      closeWindows();
    }
  }

  @Test
  void epochsOfAnOpenRecordingHeedLaterMarks() throws IOException {
    Path file = folder.resolve("marked.vhdr");
    Recording raw = Simulated.recording(Simulated.small(1, 20));
    Formats.write(raw, file, Progress.NONE);
    String input = "input=[" + text(file) + "]";
    double onset = raw.events().get(5).onsetSeconds();
    assertThat(
            imageJ.macro(
                "run(\"Open or Convert EEG...\", \""
                    + input
                    + "\"); run(\"Mark EEG...\", \""
                    + input
                    + " action=drop-trial at="
                    + onset
                    + "\");"
                    + " run(\"Cut Epochs...\", \" \"); print(\"slices: \" + nSlices);"))
        .contains("slices: 19");
  }

  @Test
  void aDialogStaysOpenOnABadValueAndRecordsNothing() throws IOException {
    assertThat(
            imageJ.step(
                List.of(
                    "record",
                    "Cut Epochs...",
                    "Input",
                    examples.study.toString(),
                    "Window (s)",
                    "1:0")))
        .contains("refused: '1:0' is not a range for \"Window (s)\"")
        .doesNotContain("run(");
  }

  @Test
  void cancelStopsTrainingAndTheMacroAndWritesNothing() throws IOException {
    Path model = folder.resolve("never.erpmodel");
    String macro =
        "run(\"Train Decoder...\", \"input=["
            + text(examples.study)
            + "] passes=1000000 output=["
            + text(model)
            + "]\"); print(\"carried on\");";
    assertThat(imageJ.step(List.of("stop", macro, "Train Decoder")))
        .contains("stopped")
        .doesNotContain("carried on", "message:");
    assertThat(model).doesNotExist();
  }

  @Test
  void anImageEditedByImageJsCommandsIsTheNextInput() throws IOException {
    Path saved = folder.resolve("edited.tif");
    Path result = folder.resolve("edited.npz");
    imageJ.macro(
        "run(\"Cut Epochs...\", \"input=["
            + text(examples.study)
            + "]\"); makeRectangle(32, 2, 40, 3); run(\"Crop\");"
            + " run(\"Duplicate...\", \"duplicate range=11-60\"); run(\"Make Substack...\", \"slices=1,5\");"
            + " run(\"Multiply...\", \"value=2 stack\"); saveAs(\"Tiff\", \""
            + text(saved)
            + "\"); close(\"*\");"
            + " open(\""
            + text(saved)
            + "\"); run(\"Open or Convert EEG...\", \"output=["
            + text(result)
            + "]\");");
    Epochs whole =
        (Epochs)
            Commands.create("epoch")
                .with("input", examples.study)
                .reportingTo(Progress.NONE)
                .call()
                .images()
                .get(0)
                .data();
    Epochs expected = whole.select(new int[] {10, 14}).selectChannels(new int[] {2, 3, 4});
    Epochs found = (Epochs) Formats.read(result, ReadSettings.DEFAULT, Progress.NONE);
    assertThat(Channel.names(found.channels())).isEqualTo(Channel.names(expected.channels()));
    assertThat(found.table().numbers(TrialTable.ONSET))
        .isEqualTo(expected.table().numbers(TrialTable.ONSET));
    assertThat(found.time().startSeconds()).isEqualTo(0.25);
    assertThat(found.trial(1)[0]).isEqualTo(2 * expected.trial(1)[32]);
  }

  @Test
  void theInspectorOutlastsItsImagesChangeOfWindowAndClosesWithTheImage() throws IOException {
    Path saved = folder.resolve("inspected.tif");
    Cli.ok("epoch", "--input", examples.study, "--output", saved);
    imageJ.macro("open(\"" + text(saved) + "\"); run(\"Inspect Selection\");");
    imageJ.step(List.of("await axes"));
    String question = "print(\"open: \" + isOpen(\"Inspector: inspected.tif\"));";
    assertThat(imageJ.macro(question + " close();")).contains("open: 1");
    assertThat(imageJ.macro(question)).contains("open: 0");
  }

  @Test
  void labelsAndChannelNamesStayTextInARecordedLine() throws IOException {
    String label = "a\"); exit; //] output=x \\ 'ü";
    List<String> channels = List.of("<html>&x", "İ [1");
    String stack = "newImage(\"plain ]\", \"32-bit ramp\", 50, 2, 1);";
    imageJ.macro(stack);
    String seen =
        imageJ.step(
            List.of(
                "record",
                "Make Epochs from Stack...",
                "Stack",
                "plain ]",
                "Sampling rate (Hz)",
                "62.5",
                "Labels",
                label,
                "Channel names",
                String.join(",", channels)));
    closeWindows();
    Path saved = folder.resolve("odd names.npz");
    imageJ.macro(
        stack
            + recorded(seen)
            + " run(\"Open or Convert EEG...\", \"output=["
            + text(saved)
            + "]\");");
    Epochs found = (Epochs) Formats.read(saved, ReadSettings.DEFAULT, Progress.NONE);
    assertThat(found.table().labels()).containsExactly(label);
    assertThat(Channel.names(found.channels())).isEqualTo(channels);
    assertThat(found.time().rateHz()).isEqualTo(62.5);
  }

  @Test
  void aScriptCanCloseAllWindowsAtOnce() throws IOException {
    imageJ.macro("run(\"Plot and Measure ERPs...\", \"input=[" + text(examples.study) + "]\");");
    String question = "print(\"open: \" + isOpen(\"Plot and Measure ERPs\"));";
    assertThat(imageJ.macro(question)).contains("open: 1");
    assertThat(imageJ.macro("call(\"ij.WindowManager.closeAllWindows\"); " + question))
        .contains("open: 0");
  }

  @TestFactory
  Stream<DynamicTest> theExampleMacrosRunToTheirEnds() throws IOException {
    try (Stream<Path> macros = Files.list(Path.of("macros"))) {
      return macros.sorted().toList().stream()
          .map(
              macro ->
                  DynamicTest.dynamicTest(
                      macro.toString(),
                      () -> {
                        Path work =
                            Files.createDirectories(folder.resolve(macro.getFileName() + " work"));
                        assertThat(
                                imageJ.macro(
                                    "runMacro(\""
                                        + text(macro.toAbsolutePath())
                                        + "\", \""
                                        + text(work)
                                        + "/\");"))
                            .doesNotContain("message:")
                            .containsPattern("Done: .*\\d");
                        closeWindows();
                      }));
    }
  }

  private void recordAndReplay(LensCommand command) throws IOException {
    Path out = folder.resolve("out " + command.name());
    Map<String, String> values = examples.values(command, out, true);
    String before = "";
    if (command instanceof StackEpochsCommand) {
      before = "newImage(\"plain\", \"32-bit ramp\", 50, 4, 2);";
      values = Map.of("image", "plain", "rate", "100", "labels", "a, b");
    } else if (command instanceof ResultsCommand) {
      Path earlier = folder.resolve("earlier");
      Cli.ok(
          "analyze",
          "--input",
          examples.study.resolve("sub-01.npz"),
          "--model",
          "lda",
          "--other-models",
          "none",
          "--output",
          earlier);
      values = Map.of("folder", earlier.toString());
    } else if (command instanceof SortCommand || command instanceof ExportCommand) {
      before =
          "run(\"Cut Epochs...\", \"input=[" + text(examples.study) + "]\"); rename(\"trials\");";
      values =
          command instanceof SortCommand
              ? Map.of("image", "trials", "select", "label=target")
              : Map.of("image", "trials", "output", out.resolve("view.svg").toString());
    } else if (command instanceof OverlayCommand || command instanceof InspectCommand) {
      before =
          "run(\"Open or Convert EEG...\", \"input=["
              + text(examples.attributions())
              + "]\"); rename(\"maps\");"
              + " run(\"Cut Epochs...\", \"input=["
              + text(examples.study)
              + "]\"); rename(\"trials\"); makeRectangle(30, 1, 20, 3);";
      values =
          command instanceof OverlayCommand
              ? Map.of("image", "trials", "attributions", "maps", "opacity", "50")
              : Map.of();
    }
    List<String> step = new ArrayList<>(List.of("record", command.label()));
    values.forEach(
        (flag, value) -> step.addAll(List.of(command.option(flag).orElseThrow().label(), value)));
    imageJ.macro(before + " wait(0);");
    String seen = imageJ.step(step);
    assertThat(seen).doesNotContain("refused:", "message:", "dialog ").containsOnlyOnce("run(\"");
    String line = recorded(seen);
    String windows = imageJ.step(List.of("close"));
    Map<String, String> files = Examples.written(out);
    if (!files.isEmpty()) {
      Files.move(out, folder.resolve("recorded " + command.name()));
      examples.values(command, out, true);
    }
    assertThat(line).startsWith("run(\"" + command.label() + "\", \"").endsWith("\");");
    assertThat(imageJ.macro(before + line + " print(\"carried on\");"))
        .contains("carried on")
        .doesNotContain("message:", "dialog ");
    assertSameWindows(command, windows);
    assertThat(windows.contains("Inspector: trials")).isEqualTo(command instanceof InspectCommand);
    assertThat(Examples.written(out)).isEqualTo(files);
    assertThat(windows + files.keySet() + seen.replace("recorded: " + line, ""))
        .as("some result")
        .containsPattern("\\w");
  }

  private void assertSameWindows(LensCommand command, String windows) throws IOException {
    String replayed = imageJ.step(List.of("close"));
    if (Stage.of(command).equals("Start")) {
      // A person gets one window, and a macro all those that it may select.
      assertThat(windows.strip()).isEqualTo(command.label().replace("...", ""));
      assertThat(replayed)
          .contains(windows.strip(), "Explained trials in EegWindow", "Attributions in EegWindow");
    } else if (command.name().equals("convert")) {
      // A person gets a recording's traces, and a macro its image.
      assertThat(windows.strip()).isEqualTo("Traces: sub-01.npz");
      assertThat(replayed).startsWith("sub-01.npz in EegWindow");
    } else {
      assertThat(replayed).isEqualTo(windows.replace("Trial by trial", "Trials"));
    }
  }

  private static String recorded(String seen) {
    return seen.lines()
        .filter(one -> one.startsWith("recorded: "))
        .findFirst()
        .orElseThrow()
        .substring("recorded: ".length());
  }

  static String text(Path path) {
    return path.toString().replace('\\', '/');
  }
}

package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.explain.Maps;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.imageplus.EegStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** EEG images under ImageJ's own commands, in a real ImageJ. */
@EnabledIfEnvironmentVariable(
    named = "DISPLAY",
    matches = ".+",
    disabledReason = RealImageJ.NO_DISPLAY)
class RealImageJViewTest {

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "setSlice(2); run('Delete Slice');",
        "setSlice(2); run('Add Slice'); run('Delete Slice');",
        "run('Reverse');",
        "run('Delete Slice'); run('Duplicate...', 'duplicate range=3-9');",
        "run('Delete Slice'); run('Make Substack...', 'slices=9,2,5');",
        "run('Make Substack...', 'slices=1-4 delete'); close();",
        "run('Reduce...', 'reduction=3');",
        "run('Delete Slice'); run('Duplicate...', ' ');",
        "run('Sort or Filter Trials...', 'select=error=0 sort_by=p_target descending'); run('Delete Slice');"
      })
  void attributionsStayOnTheirTrialsThroughImageJsStackCommands(String commands)
      throws IOException {
    Path saved = folder.resolve("overlaid.tif");
    imageJ.macro(
        "run('Open or Convert EEG...', 'input=["
            + text(examples.attributions())
            + "]'); rename('maps'); run('Cut Epochs...', 'input=["
            + text(examples.study)
            + "]');"
            + " run('Overlay Attributions...', 'attributions=maps threshold=0'); "
            + commands
            + " run('Select None'); saveAs('Tiff', '"
            + text(saved)
            + "');");
    ImagePlus image = IJ.openImage(saved.toString());
    EegStack content = EegStack.of(image);
    Trials maps =
        ((Attribution) Formats.read(examples.attributions(), ReadSettings.DEFAULT, Progress.NONE))
            .values();
    Roi[] parts = image.getOverlay() == null ? new Roi[0] : image.getOverlay().toArray();

    // ImageJ itself drops the overlay of a substack.
    assertThat(parts.length).isIn(image.getStackSize(), commands.contains("9,2,5") ? 0 : -1);
    for (Roi part : parts) {
      int slice = Math.max(1, part.getPosition());
      int trial =
          IntStream.range(0, maps.count())
              .filter(
                  at ->
                      Stream.of("subject", "onset")
                          .allMatch(
                              column ->
                                  maps.table()
                                      .column(column)
                                      .get(at)
                                      .equals(content.cells(slice).get(column))))
              .findFirst()
              .orElseThrow();
      float[] forTarget = maps.trial(trial).clone();
      float[] redness = new float[forTarget.length];
      for (int pixel = 0; pixel < redness.length; pixel++) {
        int rgb = ((ImageRoi) part).getProcessor().get(pixel);
        redness[pixel] = (rgb >> 16 & 0xff) - (rgb & 0xff);
        forTarget[pixel] *= maps.table().labels().get(trial).equals("target") ? 1 : -1;
      }
      // Saliency differs little between trials, so each part is held to its own trial's key as
      // well.
      assertThat(Maps.correlation(forTarget, redness)).isGreaterThan(0.8);
      assertThat(part.getProperty("erplens.slice"))
          .isEqualTo(EegStack.sliceKeys(image).get(slice - 1));
    }
  }

  @Test
  void aWindowCanBePaintedWhileAMacroDeletesItsTrials() throws IOException {
    String seen =
        imageJ.step(
            List.of(
                "watched macro",
                "run('Open or Convert EEG...', 'input=["
                    + text(examples.attributions())
                    + "]'); rename('maps'); maps = getImageID(); run('Cut Epochs...', 'input=["
                    + text(examples.study)
                    + "]'); epochs = getImageID();"
                    + " run('Overlay Attributions...', 'attributions=maps threshold=0');"
                    + " for (turn = 0; turn < 40; turn++) {"
                    + "   if (turn == 0) selectImage(maps); if (turn == 20) selectImage(epochs);"
                    + "   setSlice(nSlices); run('Delete Slice'); setSlice(nSlices);"
                    + "   run('Make Substack...', 'slices=1-4 delete do_not');"
                    + " }"
                    + " run('Select None'); print(nSlices + ' trials, ' + Overlay.size + ' maps');"));

    assertThat(seen).contains("110 trials, 110 maps");
  }

  @Test
  void aProfileAndAProjectionKeepTheirTimes() throws IOException {
    Path saved = folder.resolve("mean.npz");
    String seen =
        imageJ.macro(
            "run('Cut Epochs...', 'input=["
                + text(examples.study)
                + "] window=-0.25:0.75'); run('Z Project...', 'projection=[Average Intensity]');"
                + " run('Open or Convert EEG...', 'output=["
                + text(saved)
                + "]');  getMinAndMax(low, high); print('middle at ' + (low + high) + '.');"
                + " makeRectangle(64, 4, 32, 1); run('Plot Profile'); Plot.getValues(x, y); print('starts at ' + x[0]);");
    Epochs mean = (Epochs) Formats.read(saved, ReadSettings.DEFAULT, Progress.NONE);

    assertThat(seen).contains("starts at 250", "middle at 0.");
    assertThat(mean.time().startSeconds()).isEqualTo(-0.25);
    assertThat(mean.table().labels()).containsExactly("mean");
    assertThat(mean.channels().get(4).name()).isEqualTo("Pz");
  }

  @Test
  void fileOpenTakesEegWhoseTitleNamesItsSubject() throws IOException {
    Path file = folder.resolve("anna.vhdr");
    Cli.ok("convert", "--input", examples.study.resolve("sub-01.npz"), "--output", file);

    assertThat(
            imageJ.macro(
                "open('"
                    + text(file)
                    + "'); run('Cut Epochs...', ' '); print('of ' + call('org.erplens.imagej.Results.get', 'Trials', 'subject', 0));"))
        .contains("of anna");
  }

  @Test
  void aMistakeInTheMacroEditorOrInAQuestionIsNoBug() throws IOException {
    assertThat(
            imageJ.step(
                List.of("editor", "run('Cut Epochs...', 'input=/nope.edf'); print('carried on');")))
        .containsOnlyOnce("message:")
        .contains("nope.edf")
        .doesNotContain("bug", "carried on");
    assertThat(
            imageJ.macro("call('org.erplens.imagej.Results.size', 'Nope'); print('carried on');"))
        .containsOnlyOnce("message:")
        .doesNotContain("carried on");
  }

  private static String text(Path path) {
    return RealImageJTest.text(path);
  }
}

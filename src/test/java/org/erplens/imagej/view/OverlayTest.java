package org.erplens.imagej.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.figure.Figures;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.io.tiff.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayTest {
  @TempDir private Path folder;

  private final Epochs epochs = Samples.epochs();

  @Test
  void eachSliceGetsItsOwnTrialsAttributionsAndKeepsItsPixels() {
    ImagePlus image = StackWriter.of("e", epochs.select(new int[] {4, 0, 2}));
    Trials explained = epochs.select(new int[] {0, 1, 4}).selectChannels(new int[] {2, 1});
    assertThat(layer(Samples.attribution(explained)).putOn(image)).isEqualTo(1);
    List<AttributionRoi> parts = AttributionLayer.parts(image).toList();
    assertThat(parts).extracting(Roi::getPosition).containsExactly(1, 2);
    float[] shown = parts.get(0).values(100, 5);
    assertThat(Arrays.copyOfRange(shown, 100, 300))
        .isEqualTo(Arrays.copyOfRange(epochs.trial(4), 100, 300));
    assertThat(shown[0]).isNaN();
    assertThat(image.getStack().getPixels(1)).isEqualTo(Samples.epochs().trial(4));
    assertThat(EegWindow.describe(image, EegStack.of(image), 50, 2))
        .matches("Pz, 200.0 ms, (\\S+) µV, attribution \\1");
  }

  @Test
  void aScaleogramsOverlayLiesOnTheRightFrequenciesAfterACrop() {
    ImagePlus image = StackWriter.of("s", Samples.scaleograms());
    layer(Samples.attribution(Samples.scaleograms())).putOn(image);
    image.setRoi(10, 2, 50, 8);
    IJ.runPlugIn(image, "ij.plugin.Resizer", "crop");
    assertThat(AttributionLayer.parts(image))
        .hasSize(30)
        .allSatisfy(
            part ->
                assertThat(part.values(50, 8))
                    .isEqualTo(image.getStack().getPixels(EegCanvas.sliceOf(part, image))));
    assertThat(EegWindow.describe(image, EegStack.of(image), 0, 7))
        .startsWith("Fz, -120.0 ms, 8.0 Hz (alpha), ");
  }

  @Test
  void theThresholdHidesWeakValuesAlsoInASavedFile() {
    ImagePlus image = StackWriter.of("e", epochs);
    AttributionLayer layer = layer(Samples.attribution(epochs));
    layer.putOn(image);
    layer.restyle(50, 40);
    IJ.saveAsTiff(image, folder.resolve("e.tif").toString());
    ImageRoi saved =
        (ImageRoi) IJ.openImage(folder.resolve("e.tif").toString()).getOverlay().get(3);
    assertThat(saved.getPosition()).isEqualTo(4);
    assertThat(saved.getOpacity()).isCloseTo(0.4, within(0.01));
    for (int pixel = 0; pixel < 500; pixel++) {
      float value = epochs.trial(3)[pixel];
      Color color = new Color(saved.getProcessor().get(pixel));
      assertThat(Integer.signum(color.getRed() - color.getBlue()))
          .isEqualTo(Math.abs(value) < layer.scale().high() / 2 ? 0 : (int) Math.signum(value));
    }
  }

  @Test
  void aDeletedTrialsAttributionsLieOnNoSliceAndGoBeforeTheNextCommand() {
    ImagePlus image = StackWriter.of("e", epochs);
    layer(Samples.attribution(epochs)).putOn(image);
    image.getStack().deleteSlice(2);
    assertThat(AttributionLayer.parts(image))
        .extracting(AttributionRoi::trial)
        .containsExactly(0, 2, 3, 4, 5);
    assertThat(image.getOverlay().toArray())
        .extracting(Roi::getPosition)
        .containsExactly(1, 6, 2, 3, 4, 5);
    SliceKeys.prune(image);
    assertThat(image.getOverlay().toArray())
        .extracting(Roi::getPosition)
        .containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void attributionsOfOtherDataAreRefused() {
    Attribution others =
        Samples.attribution(
            epochs.withTable(epochs.table().withConstant(TrialTable.SUBJECT, "another")));
    for (Attribution map : List.of(others, Samples.attribution(Samples.scaleograms()))) {
      assertThatThrownBy(() -> layer(map).putOn(StackWriter.of("e", epochs)))
          .isInstanceOf(UserError.class);
    }
  }

  @Test
  void eventsAndBandsAreMarkedWhereTheyLie() {
    ImagePlus recording = StackWriter.of("r", Samples.recording());
    ImagePlus maps = StackWriter.of("s", Samples.scaleograms());
    Stream.of(recording, recording, maps).forEach(image -> Marks.putOn(image, EegStack.of(image)));
    assertThat(Marks.parts(recording))
        .extracting(mark -> mark.getName() + "@" + ((Line) mark).x1d)
        .containsExactly("S1@100.0", "S2@450.0", "S1@900.0");
    Line alpha = (Line) Marks.parts(maps).get(1);
    assertThat(alpha.getName()).isEqualTo("alpha");
    assertThat(maps.getCalibration().getY(alpha.y1d, 12)).isCloseTo(8, within(1e-6));
  }

  @Test
  void theInspectorAveragesTheSelectedRowsAndDrawsEveryKind() {
    List<double[]> curves =
        Inspection.curves(
            slice -> epochs.trial(slice - 1), new int[] {1, 4}, 100, new Rectangle(0, 1, 100, 2));
    assertThat(curves.get(1)[30])
        .isCloseTo((epochs.trial(3)[130] + epochs.trial(3)[230]) / 2.0, within(1e-5));
    for (Signals data : List.of(epochs, Samples.scaleograms(), Samples.recording())) {
      Inspection inspection = new Inspection(StackWriter.of("x", data));
      for (String choice : inspection.choices()) {
        assertThat(Figures.svg(inspection.figure(new Rectangle(50, 1, 26, 2), 1, choice)))
            .contains(data instanceof Recording ? "0.50 to 0.75 s" : "200 to 400 ms")
            .contains(choice.equals("Class: target") ? "target (2)" : "");
      }
    }
  }

  static AttributionLayer layer(Attribution attribution) {
    return new AttributionLayer(
        new ClassChoice(attribution, null), ClassChoice.AS_MADE, List.of(), Progress.NONE);
  }

  @Test
  void aComputedStackMakesOnlyTheSlicesThatAreShownAndItsOverlayFollows() {
    Scaleograms few = Samples.scaleograms();
    Scaleograms axes = few.select(new int[2000]);
    AtomicInteger computed = new AtomicInteger();
    Scaleograms many =
        new Scaleograms(
            new ComputedPlanes(
                axes.planes().size(),
                index -> {
                  computed.incrementAndGet();
                  return few.planes().get(index % few.planes().size());
                }),
            axes.time(),
            axes.frequenciesHz(),
            axes.unit(),
            axes.channels(),
            axes.table(),
            axes.history());
    ImagePlus image = StackWriter.of("s", many);
    layer(Samples.attribution(many)).putOn(image);
    image.setPosition(1, 3, 1502);
    assertThat(AttributionLayer.parts(image))
        .singleElement()
        .satisfies(
            part -> {
              assertThat(part.trial()).isEqualTo(1501);
              assertThat(part.values(image.getWidth(), image.getHeight()))
                  .isEqualTo(image.getProcessor().getPixels());
            });
    assertThat(image.getProcessor().getPixels())
        .isEqualTo(StackWriter.upsideDown(few.plane(1501 % few.count(), 2), image.getWidth()));
    assertThat(computed.get()).isLessThan(500);
  }

  @Test
  void scaleogramsAreDrawnInDecibelsAndKeepTheirPixels() {
    Scaleograms sample = Samples.scaleograms().select(new int[] {0}).selectChannels(new int[] {0});
    int width = sample.time().samples();
    float[] power = new float[sample.plane(0, 0).length];
    IntStream.range(0, power.length)
        .forEach(
            cell ->
                power[cell] = (float) Math.pow(0.1, cell / width) * (cell % width == 5 ? 100 : 1));
    ImagePlus image = StackWriter.of("s", sample.withTrials(List.of(power), sample.table()));
    float[] decibels = new UsualPower(EegStack.of(image)).decibels(1);
    for (int cell = 0; cell < decibels.length; cell++) {
      assertThat(decibels[cell]).isCloseTo(cell % width == 5 ? 20 : 0, within(1e-3f));
    }
    assertThat(image.getProcessor().getPixels()).isEqualTo(StackWriter.upsideDown(power, width));
  }
}

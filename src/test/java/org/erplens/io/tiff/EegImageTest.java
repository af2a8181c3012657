package org.erplens.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.Duplicator;
import ij.plugin.ImageCalculator;
import ij.plugin.SubHyperstackMaker;
import ij.plugin.SubstackMaker;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.StackConverter;
import ij.process.StackProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every operation here is ImageJ's own. */
class EegImageTest {
  @TempDir private Path folder;

  private final MessageLog log = new MessageLog(Progress.NONE);
  private final Epochs epochs = Samples.epochs();

  @Test
  void epochsShareTheirPixelsAndAreCalibrated() {
    ImagePlus image = StackWriter.of("e", epochs);
    image.getStack().getProcessor(3).setf(7, 2, 123);
    assertThat(epochs.image().getAt(7, 2, 2).get()).isEqualTo(123);
    assertThat(image.getCalibration().getX(50)).isCloseTo(200, within(1e-9));
    assertThat(image.getCalibration().getXUnit()).isEqualTo("ms");
    assertThat(image.getCalibration().getValueUnit()).isEqualTo("µV");
    assertThat(image.getStack().getShortSliceLabel(4)).isEqualTo("trial 4, Zoë, target");
  }

  @Test
  void scaleogramsHaveTheirLowFrequenciesAtTheBottom() {
    Scaleograms maps = Samples.scaleograms();
    ImagePlus image = StackWriter.of("s", maps);
    assertThat(image.getDimensions()).containsExactly(100, 12, 1, 5, 6);
    image.setPosition(1, 2, 3);
    assertThat(image.getProcessor().getf(9, 11)).isEqualTo(maps.image().getAt(9, 0, 1, 2).get());
    assertThat(image.getCalibration().getY(11, 12)).isCloseTo(2, within(1e-9));
    assertThat(image.getCalibration().getY(0, 12)).isCloseTo(35, within(1e-9));
  }

  @Test
  void everyKindSurvivesImageJsSaveAndOpenAndOurOwn() {
    for (Signals data :
        List.of(
            epochs,
            Samples.recording(),
            Samples.scaleograms(),
            Samples.attribution(epochs),
            Samples.attribution(Samples.scaleograms()),
            epochs.select(new int[] {1}))) {
      assertSame(read(reopened(StackWriter.of("x", data))), data);
      assertSame(read(StackWriter.of("x", data).duplicate()), data);
      Path file = folder.resolve("ours.tif");
      Formats.write(data, file, log);
      assertSame(read(IJ.openImage(file.toString())), data);
      assertSame(Formats.read(file, ReadSettings.DEFAULT, log), data);
    }
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void cropsKeepTheirTimesAndChannelsHoweverTheyAreMade() {
    List<UnaryOperator<ImagePlus>> crops =
        List.of(
            EegImageTest::cropped,
            image -> image.crop("stack"),
            image -> new SubstackMaker().makeSubstack(image, "1-6"));
    for (UnaryOperator<ImagePlus> crop : crops) {
      ImagePlus image = StackWriter.of("e", epochs);
      image.setRoi(30, 1, 40, 3);
      ImagePlus once = reopened(crop.apply(image));
      once.setRoi(10, 1, 20, 2);
      Epochs found = (Epochs) read(crop.apply(once));
      assertThat(Channel.names(found.channels())).containsExactly("Pz", "Oz");
      assertThat(found.time().startSeconds()).isCloseTo(-0.2 + 40 / 125.0, within(1e-9));
      assertThat(found.trial(5)[0]).isEqualTo(epochs.trial(5)[240]);
      assertThat(found.history()).extracting(Step::name).containsExactly("filter", "crop");
    }
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void aCroppedRecordingKeepsItsEventsAndGaps() {
    ImagePlus image = StackWriter.of("r", Samples.recording());
    image.setRoi(400, 1, 300, 2);
    Recording found = (Recording) read(reopened(cropped(image)));
    assertThat(found.events()).containsExactly(new Event(0.5, "S2", Map.of("code", "7")));
    assertThat(found.gaps()).containsExactly(100);
    assertThat(Channel.names(found.channels())).containsExactly("Cz", "Pz");
  }

  @Test
  void substacksKeepTheirTrialsChannelsAndFrequencies() {
    assertSame(
        read(new SubstackMaker().makeSubstack(StackWriter.of("e", epochs), "4,2")),
        epochs.select(new int[] {3, 1}));
    ImagePlus one = StackWriter.of("e", epochs);
    one.setSlice(3);
    assertSame(read(new Duplicator().crop(one)), epochs.select(new int[] {2}));
    ImagePlus part =
        SubHyperstackMaker.makeSubhyperstack(
            StackWriter.of("s", Samples.scaleograms()), "1", "1,3", "2-4");
    assertSame(
        read(part),
        Samples.scaleograms().select(new int[] {1, 2, 3}).selectChannels(new int[] {0, 2}));
    part.setRoi(0, 8, 100, 3);
    Scaleograms low = (Scaleograms) read(cropped(part));
    assertThat(low.frequenciesHz()).containsExactly(5.0, 8.0, 11.0);
    assertThat(low.plane(0, 1)[0]).isEqualTo(Samples.scaleograms().plane(1, 2)[100]);
  }

  @Test
  void arithmeticKeepsTheLabelsAndIsRecorded() {
    ImagePlus sum =
        ImageCalculator.run(
            StackWriter.of("a", epochs), StackWriter.of("b", epochs), "add create stack");
    each(sum, slice -> slice.multiply(-2));
    sum.setRoi(0, 0, 50, 2);
    Epochs found = (Epochs) read(sum);
    assertThat(found.table()).isEqualTo(epochs.table());
    assertThat(found.trial(2)[7]).isEqualTo(-4 * epochs.trial(2)[7]);
    assertThat(found.history()).extracting(Step::name).containsExactly("filter", "edit");
    assertThat(read(cropped(sum)).time().startSeconds()).isEqualTo(-0.2);
    ImagePlus recording = StackWriter.of("r", Samples.recording());
    assertThat(((Recording) read(ImageCalculator.run(recording, recording, "add create"))).events())
        .hasSize(3);
    assertThat(log.warnings()).isEmpty();
    assertThat(((Epochs) read(reopened(sum))).table()).isEqualTo(epochs.table());
    assertThat(log.warnings()).singleElement().asString().contains("lost its channel positions");
  }

  @Test
  void whatCannotBeKnownIsSaid() {
    assertRefused(image -> each(image, ImageProcessor::flipHorizontal), "flipped");
    assertRefused(image -> each(image, ImageProcessor::flipVertical), "flipped");
    assertRefused(image -> new StackConverter(image).convertToGray8(), "converted to 8-bit");
    assertRefused(
        image -> {
          image.setStack(new StackProcessor(image.getStack()).resize(50, 5));
          image.getCalibration().pixelWidth *= 2;
        },
        "resized");
    assertRefused(image -> image.getStack().addSlice(new FloatProcessor(100, 5)), "Slice 7");
    assertRefused(image -> image.getStack().setSliceLabel(null, 1), "Make Epochs from Stack");
    assertRefused(
        image -> {
          image.setStack(image.getStack().crop(20, 1, 0, 50, 3, 6));
          each(image, ImageProcessor::sqr);
        },
        "neither its calibration nor its pixels");
    ImagePlus image = StackWriter.of("e", Samples.epochs());
    image.setRoi(20, 1, 50, 3);
    each(cropped(image), ImageProcessor::sqr);
    assertThat(read(image).channels().get(0).name()).isEqualTo("Cz");
    assertThat(log.warnings()).singleElement().asString().contains("calibration alone");
  }

  @Test
  void aPlainStackNeedsARate() {
    ImagePlus plain = IJ.createImage("plain", "16-bit ramp", 40, 3, 2);
    plain.getStack().setSliceLabel("a", 1);
    plain.getStack().setSliceLabel("b", 2);
    Path file = folder.resolve("plain.tif");
    IJ.saveAsTiff(plain, file.toString());
    assertThatThrownBy(() -> Formats.read(file, ReadSettings.DEFAULT, log))
        .hasMessageContaining("--rate");
    Epochs found = (Epochs) Formats.read(file, ReadSettings.atRate(50), log);
    assertThat(found.table().labels()).containsExactly("a", "b");
    assertThat(found.trial(1)[5]).isEqualTo(plain.getStack().getProcessor(2).getf(5, 0));
  }

  @Test
  void theSavedFileOfFormatOneOpensAndANewerOneIsRefused() throws IOException {
    Path saved = Path.of("test-data/saved/epochs-v1.tif");
    assertSame(Formats.read(saved, ReadSettings.DEFAULT, log), epochs);
    ImagePlus image = IJ.openImage(saved.toAbsolutePath().toString());
    for (int slice = 1; slice <= 6; slice++) {
      image
          .getStack()
          .setSliceLabel(
              image.getStack().getSliceLabel(slice).replace("\"format\":1", "\"format\":2"), slice);
    }
    assertThatThrownBy(() -> read(image)).hasMessageContaining("format version 2");
  }

  @Test
  void damagedFilesAreReadOrRefusedPlainly() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("test-data/saved/epochs-v1.tif"));
    Path file = folder.resolve("damaged.tif");
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(round % 2 == 0 ? 600 : bytes.length - 12_000)] = (byte) random.nextInt();
      Files.write(file, bytes);
      try {
        assertThat(Formats.read(file, ReadSettings.DEFAULT, log).planes()).isNotEmpty();
      } catch (UserError refusal) {
        assertThat(refusal).hasMessageContaining("damaged.tif");
      }
    }
    Files.write(file, Arrays.copyOf(whole, whole.length - 4000));
    assertThatThrownBy(() -> Formats.read(file, ReadSettings.DEFAULT, log))
        .hasMessageContaining("ends too early");
  }

  private void assertRefused(Consumer<ImagePlus> operation, String reason) {
    ImagePlus image = StackWriter.of("e", Samples.epochs());
    operation.accept(image);
    assertThatThrownBy(() -> read(image))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(reason);
  }

  private static void assertSame(Signals found, Signals expected) {
    assertThat(found).usingRecursiveComparison().isEqualTo(expected);
  }

  private static void each(ImagePlus image, Consumer<ImageProcessor> operation) {
    IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(image.getStack()::getProcessor)
        .forEach(operation);
  }

  private static ImagePlus cropped(ImagePlus image) {
    IJ.runPlugIn(image, "ij.plugin.Resizer", "crop");
    return image;
  }

  private ImagePlus reopened(ImagePlus image) {
    String file = folder.resolve("saved.tif").toString();
    IJ.saveAsTiff(image, file);
    return IJ.openImage(file);
  }

  private Signals read(ImagePlus image) {
    return EegStack.of(image).signals(log);
  }
}

package org.erplens.imagej.view;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.io.tiff.EegImage;
import org.erplens.io.tiff.Samples;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * ImageJ edits a stack on one thread while its window is painted, or a command reads it, on
 * another. These tests let the edit fall before each single look at the stack in turn.
 */
class ChangingStackTest {
  private final Epochs epochs = Samples.epochs();

  static Stream<Named<Consumer<ImageStack>>> edits() {
    return Stream.of(
        Named.of("delete the first slice", stack -> stack.deleteSlice(1)),
        Named.of(
            "move the first slice to the end",
            stack -> {
              stack.addSlice(stack.getSliceLabel(1), stack.getPixels(1));
              stack.deleteSlice(1);
            }));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void paintingCostsNoTrialItsAttributions(Consumer<ImageStack> edit) {
    atEveryMoment(
        edit,
        image -> Marks.parts(image),
        image -> {
          List<AttributionRoi> parts = AttributionLayer.parts(image).toList();
          assertThat(parts).hasSize(image.getStackSize());
          for (AttributionRoi part : parts) {
            assertThat(part.values(image.getWidth(), image.getHeight()))
                .isEqualTo(image.getStack().getPixels(part.getPosition()));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("edits")
  void aCommandGetsEachTrialWithItsOwnLabelOrIsRefused(Consumer<ImageStack> edit) {
    List<String> refusals = new ArrayList<>();
    atEveryMoment(
        edit,
        image -> {
          try {
            Epochs read = (Epochs) EegStack.of(image).signals(Progress.NONE);
            for (int trial = 0; trial < read.count(); trial++) {
              int original = onsets(epochs).indexOf(onsets(read).get(trial));
              assertThat(read.trial(trial)).isEqualTo(epochs.trial(original));
            }
            assertThat(onsets(read)).doesNotHaveDuplicates();
          } catch (UserError refusal) {
            refusals.add(refusal.getMessage());
          }
        },
        image -> assertThat(EegStack.of(image).slices()).isEqualTo(image.getStackSize()));

    assertThat(refusals).isNotEmpty().allMatch(text -> text.contains("while it was being read"));
  }

  @Test
  void aScriptThatDeletesASliceBeforeItReadsGetsTheOthers() {
    ImagePlus image = StackWriter.of("e", epochs);
    EegImage held = EegImage.of(image);
    image.getStack().deleteSlice(1);
    Epochs read = (Epochs) held.signals(Progress.NONE);

    assertThat(onsets(read)).isEqualTo(onsets(epochs).subList(1, 6));
    assertThat(read.trial(0)).isEqualTo(epochs.trial(1));
  }

  private void atEveryMoment(
      Consumer<ImageStack> edit, Consumer<ImagePlus> meanwhile, Consumer<ImagePlus> afterwards) {
    for (int moment = 1; ; moment++) {
      ImagePlus image = StackWriter.of("e", epochs);
      EditedStack stack = new EditedStack(image.getStack(), edit);
      image.setStack(stack);
      OverlayTest.layer(Samples.attribution(epochs)).putOn(image);
      stack.looksLeft = moment;
      meanwhile.accept(image);
      if (stack.looksLeft > 0) {
        assertThat(moment).isGreaterThan(epochs.count());
        return;
      }
      afterwards.accept(image);
    }
  }

  private static List<String> onsets(Epochs trials) {
    return trials.table().column("onset");
  }

  /** A stack that is edited once it has been looked at a given number of times. */
  private static final class EditedStack extends ImageStack {
    private final Consumer<ImageStack> edit;
    private int looksLeft;

    EditedStack(ImageStack source, Consumer<ImageStack> edit) {
      super(source.getWidth(), source.getHeight());
      this.edit = edit;
      IntStream.rangeClosed(1, source.size())
          .forEach(slice -> addSlice(source.getSliceLabel(slice), source.getPixels(slice)));
    }

    @Override
    public String getSliceLabel(int slice) {
      look();
      return super.getSliceLabel(slice);
    }

    @Override
    public Object getPixels(int slice) {
      look();
      return super.getPixels(slice);
    }

    private void look() {
      if (--looksLeft == 0) {
        edit.accept(this);
      }
    }
  }
}

package org.erplens.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class ImagesTest {
  private static final List<Channel> CHANNELS = List.of(Channel.named("Cz"), Channel.named("Pz"));
  private static final TrialTable TABLE =
      TrialTable.ofLabels(List.of("b", "a", "b"), List.of("a", "b"));

  /** Stored as trial, channel, time, with the value 100 trial + 10 channel + time. */
  private static RandomAccessibleInterval<ShortType> view() {
    var stored = ArrayImgs.shorts(3, 2, 5);
    LoopBuilder.setImages(Intervals.positions(stored), stored)
        .forEachPixel(
            (at, value) ->
                value.setInteger(
                    100 * at.getIntPosition(0) + 10 * at.getIntPosition(1) + at.getIntPosition(2)));
    return Views.translate(Views.permute(stored, 0, 2), 7, -3, 1);
  }

  @Test
  void anyViewOfARealTypeBecomesSignalsWithCalibratedAxes() {
    Epochs epochs = Epochs.of(view(), 10, -0.1, CHANNELS, TABLE);
    Scaleograms maps =
        Scaleograms.of(
            Views.permute(Views.addDimension(view(), 0, 0), 2, 3),
            10,
            0,
            List.of(4.0, 9.0),
            "dB",
            CHANNELS.subList(0, 1),
            TABLE);

    assertThat(epochs.trial(2)).containsExactly(200, 201, 202, 203, 204, 210, 211, 212, 213, 214);
    assertThat(Recording.of(Views.hyperSlice(view(), 2, 2), 10, CHANNELS, List.of()).row(1))
        .containsExactly(110, 111, 112, 113, 114);
    assertThat(maps.plane(2, 0)).isEqualTo(epochs.trial(2));
    assertThat(maps.axes())
        .extracting(axis -> axis.name() + " " + axis.value(1) + axis.unit())
        .containsExactly("time 0.1s", "frequency 9.0Hz", "channel 1.0", "trial 1.0");
    assertThat(
            Attribution.of(view(), epochs, "mine", "a.u.")
                .values()
                .table()
                .column(Attribution.EXPLAINED))
        .containsExactly("b", "a", "b");
  }

  @Test
  void selectingCroppingAndAveragingKeepTheAxes() {
    Trials part =
        Epochs.of(view(), 10, -0.1, CHANNELS, TABLE)
            .selectChannels(new int[] {1})
            .crop(0.1, 0.3)
            .meanByLabel();

    assertThat(part.time().startSeconds()).isCloseTo(0.1, within(1e-12));
    assertThat(part.table().labels()).containsExactly("a", "b");
    assertThat(part.trial(1)).containsExactly(112, 113);
    assertThatThrownBy(() -> part.crop(0, 0.3)).hasMessageContaining("from 100 to 300 ms");
  }

  @Test
  void axesInAnotherOrderAreRefused() {
    assertThatThrownBy(() -> Epochs.of(Views.permute(view(), 0, 1), 10, 0, CHANNELS, TABLE))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("time, channel, trial");
  }
}

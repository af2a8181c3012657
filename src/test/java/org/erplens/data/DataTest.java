package org.erplens.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;

class DataTest {
  private static final TrialTable TWO = TrialTable.ofLabels(List.of("b", "a"), List.of("a", "b"));

  @Test
  void imageSharesMemoryWithThePlanes() {
    List<float[]> planes = List.of(new float[6], new float[6]);
    Img<FloatType> image =
        new Epochs(planes, new TimeAxis(0, 100, 3), Channel.numbered(2), TWO, List.of()).image();
    image.getAt(2, 1, 1).set(7);
    assertThat(image.dimensionsAsLongArray()).containsExactly(3, 2, 2);
    assertThat(planes.get(1)).containsExactly(0, 0, 0, 0, 0, 7);
  }

  @Test
  void scaleogramTrialsJoinTheirChannels() {
    Scaleograms all =
        new Scaleograms(
            List.of(new float[] {1, 2}, new float[] {3, 4}, new float[] {5, 6}, new float[] {7, 8}),
            new TimeAxis(0, 100, 1),
            List.of(4.0, 8.0),
            "dB",
            Channel.numbered(2),
            TWO,
            List.of());
    assertThat(all.trial(1)).containsExactly(5, 6, 7, 8);
    assertThat(all.image().getAt(0, 1, 0, 1).get()).isEqualTo(6);
    assertThat(all.selectChannels(new int[] {1}).trial(1)).containsExactly(7, 8);
    assertThat(all.withTrials(List.of(all.trial(1), all.trial(0)), TWO).plane(0, 1))
        .containsExactly(7, 8);
  }

  @Test
  void joinedTablesKeepEveryColumn() {
    TrialTable joined = TrialTable.join(List.of(TWO, TWO.withConstant("rt", "0.4")));
    assertThat(joined.column("rt")).containsExactly("", "", "0.4", "0.4");
    assertThat(joined.classIndices()).containsExactly(1, 0, 1, 0);
    assertThatThrownBy(() -> joined.column("RT"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("rt.");
  }

  @Test
  void workersKeepTheOrderAndThrowTheEarliestFailure() {
    assertThat(Workers.map(3, 5, index -> index * index)).containsExactly(0, 1, 4, 9, 16);
    assertThatThrownBy(
            () ->
                Workers.run(
                    3,
                    50,
                    index -> {
                      throw UserError.of("Job " + index + ".", "Stop.");
                    }))
        .hasMessage("Job 0. Stop.");
  }

  @Test
  void namesSortByTheirNumbers() {
    assertThat(Stream.of("S10", "S2", "S1").sorted(Text.NATURAL_ORDER))
        .containsExactly("S1", "S2", "S10");
  }
}

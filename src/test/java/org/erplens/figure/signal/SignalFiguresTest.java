package org.erplens.figure.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.explain.Averages;
import org.erplens.explain.Curve;
import org.erplens.explain.Erps;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;

class SignalFiguresTest {
  private static final int[] CHANNEL = {0};

  @Test
  void aDifferenceIsTakenWithinTheSubjectsWhoHaveBothClasses() {
    // Subject c has no target, and an offset that would swamp an unpaired difference.
    Curve difference = difference("a a b b c", "n t n t n", 10, 11, 20, 23, 900);
    assertThat(difference.mean()).containsExactly(2);
    assertThat(difference.error()[0]).isCloseTo(1, within(1e-9));
  }

  @Test
  void groupsOfPeopleAreIndependent() {
    Curve difference = difference("a b c d", "n n t t", 0, 6, 10, 18);
    assertThat(difference.mean()).containsExactly(11);
    assertThat(difference.error()[0]).isCloseTo(5, within(1e-9));
  }

  @Test
  void aCrowdOfTrialsIsAveragedBeforeItsColoursAreChosen() {
    int[] all = IntStream.range(0, 3000).toArray();
    double[] noisy = Arrays.stream(all).mapToDouble(trial -> trial % 2 == 0 ? 51 : -49).toArray();
    Epochs trials = epochs("a ".repeat(3000), "t ".repeat(3000), noisy);
    assertThat(TrialImage.scale("", List.of(new TrialImage(trials, all, CHANNEL))).high())
        .isCloseTo(1, within(1e-4));
    assertThat(
            TrialImage.scale("", List.of(new TrialImage(trials, Arrays.copyOf(all, 300), CHANNEL)))
                .high())
        .isEqualTo(51);
    assertThat(TrialImage.byRow(Arrays.stream(all).asDoubleStream().toArray()))
        .hasSize(300)
        .startsWith(4.5, 14.5);
  }

  private static Curve difference(String subjects, String labels, double... values) {
    Map<String, Averages> classes = new Erps(epochs(subjects, labels, values)).classes();
    return classes.get("t").courseLess(classes.get("n"), CHANNEL);
  }

  /** Trials of one sample each. */
  private static Epochs epochs(String subjects, String labels, double... values) {
    return new Epochs(
        Arrays.stream(values).mapToObj(value -> new float[] {(float) value}).toList(),
        new TimeAxis(0, 100, 1),
        Channel.numbered(1),
        TrialTable.ofLabels(Text.split(labels, ' '), List.of("n", "t"))
            .withColumn(TrialTable.SUBJECT, Text.split(subjects, ' ')),
        List.of());
  }
}

package org.erplens.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.erplens.Simulated;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.signal.Filtering;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final SimulationSettings QUIET =
      SimulationSettings.DEFAULT
          .withSize(1, 100)
          .withStrength(1, 0)
          .with(SimulationSettings.Extra.BLINKS, false);

  @Test
  void eachTrialPeaksWhereItsColumnsSay() {
    Recording recording = Simulated.recording(QUIET);
    for (Event event : recording.events()) {
      if (!event.label().equals(Simulator.STANDARD)) {
        String centre = event.label().equals(Simulator.TARGET) ? "Pz" : "Fz";
        float[] row = recording.row(ChannelNames.indexOf(recording.channels(), centre));
        double latency = Text.parse(event.columns().get(Simulator.TRUE_LATENCY));
        assertThat((double) row[recording.time().nearest(event.onsetSeconds() + latency)])
            .isCloseTo(Text.parse(event.columns().get(Simulator.TRUE_AMPLITUDE)), within(0.4));
      }
    }
    assertThat(recording.events()).filteredOn(event -> event.label().equals("target")).hasSize(15);
  }

  @Test
  void theSeedAloneDecidesTheSamples() {
    SimulationSettings settings = Simulated.small(2, 20);
    float[] first = Simulated.recording(settings).samples();
    assertThat(Arrays.equals(Simulated.recording(settings.withSize(5, 20)).samples(), first))
        .isTrue();
    assertThat(Arrays.equals(Simulated.recording(settings.withSeed(2)).samples(), first)).isFalse();
  }

  @Test
  void withoutAnEffectTheClassesAreAlike() {
    Epochs epochs =
        Simulated.epochs(
            QUIET.withStrength(0, 0),
            Preprocessing.DEFAULT.with(Filtering.NONE).with(Resampling.NONE));
    float[] standard = epochs.trial(epochs.table().where("label", "standard")[0]);
    assertThat(epochs.trial(epochs.table().where("label", "target")[0]))
        .containsExactly(standard, within(1e-3f));
  }

  @Test
  void groupsDifferInLatency() {
    List<SimulatedSubject> subjects =
        Simulated.subjects(Simulated.withGroups(Simulated.small(4, 10), 2));
    assertThat(subjects)
        .allSatisfy(
            subject ->
                assertThat(subject.truth().p3b().latencySeconds())
                    .isCloseTo(subject.truth().group() == 1 ? 0.36 : 0.48, within(0.045)));
  }
}

package org.erplens.explain.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.Planted;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.Site;
import org.erplens.explain.cells.WaveWindow;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.simulate.SimulatedSubject;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.simulate.Wave;
import org.erplens.stats.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against what the simulator, or the test itself, planted. */
class SingleTrialsTest {
  private static final SimulationSettings CAP = Simulated.small(6, 240).withAmplifier("10-20", 128);
  private static final Epochs NOISE = Planted.background(CAP);
  private static final Epochs STUDY = Planted.wave(NOISE, Simulator.TARGET, Wave.P3B, 0.025, 1);

  private static SingleTrials measure(Epochs epochs) {
    return SingleTrials.of(epochs, MeasureSettings.DEFAULT, 0, Progress.NONE);
  }

  private static double mean(
      List<SubjectMeasures> subjects, ToDoubleFunction<SubjectMeasures> value) {
    return subjects.stream().mapToDouble(value).average().orElseThrow();
  }

  private static double meanOf(
      List<SubjectMeasures> subjects, ToDoubleFunction<TrialMeasure> value) {
    return mean(subjects, one -> StatUtils.mean(one.values(value)));
  }

  /** The mean, over subjects, of the correlation with the truth. */
  private static double accuracy(
      SingleTrials found, String column, ToDoubleFunction<TrialMeasure> value) {
    double[] truth = found.epochs().table().numbers(column);
    return mean(
        found.of(found.components().get(0)),
        one ->
            new PearsonsCorrelation()
                .correlation(one.values(trial -> truth[trial.trial()]), one.values(value)));
  }

  @Test
  void findsTheDemosWavesAndTheirLatencies() {
    SingleTrials found = measure(Simulated.epochs(SimulationSettings.DEFAULT));
    assertThat(found.components()).extracting(one -> one.site().name()).containsExactly("Pz", "Fz");
    assertThat(accuracy(found, Simulator.TRUE_LATENCY, TrialMeasure::latencyMs))
        .isGreaterThan(0.55);
    assertThat(accuracy(found, Simulator.TRUE_AMPLITUDE, TrialMeasure::amplitude))
        .isGreaterThan(0.3);
  }

  @Test
  void itsUncertaintiesCoverTheTruthAndStandardsHaveNoAmplitude() {
    List<SubjectMeasures> found = measure(STUDY).subjects();
    double[] latencies = STUDY.table().numbers(Simulator.TRUE_LATENCY);
    double[] heights = STUDY.table().numbers(Simulator.TRUE_AMPLITUDE);
    assertThat(
            meanOf(
                found,
                one ->
                    Math.abs(one.latencyMs() - 1000 * latencies[one.trial()]) / one.latencySdMs()
                            < 1
                        ? 1
                        : 0))
        .isBetween(0.58, 0.8);
    assertThat(
            meanOf(
                found,
                one ->
                    Math.abs(one.amplitude() - heights[one.trial()]) / one.amplitudeSd() < 1
                        ? 1
                        : 0))
        .isBetween(0.58, 0.8);
    assertThat(
            mean(
                found,
                one ->
                    one.reference().stream()
                        .mapToDouble(TrialMeasure::amplitude)
                        .average()
                        .orElseThrow()))
        .isCloseTo(0, within(0.3));
  }

  @Test
  void tellsMoreJitterFromASmallerWave() {
    List<SubjectMeasures> wide =
        measure(Planted.wave(NOISE, Simulator.TARGET, Wave.P3B, 0.055, 1)).subjects();
    List<SubjectMeasures> small =
        measure(Planted.wave(NOISE, Simulator.TARGET, new Wave("", 0.42, 0.055, 10, "Pz"), 0.01, 1))
            .subjects();
    // Both averages peak at 10: 14 times 55 over the root of twice 55 squared.
    for (List<SubjectMeasures> study : List.of(wide, small)) {
      assertThat(
              mean(
                  study,
                  one ->
                      SubjectSummary.of(
                              one,
                              new WaveWindow(one.component().site(), 0, 1, 1, 0.5),
                              NOISE.time(),
                              1)
                          .peak()))
          .isCloseTo(10, within(1.6));
    }
    assertThat(meanOf(wide, TrialMeasure::amplitude)).isCloseTo(14, within(1.5));
    assertThat(meanOf(small, TrialMeasure::amplitude)).isCloseTo(10, within(1.5));
    assertThat(mean(wide, one -> one.jitterMs().value())).isCloseTo(55, within(10.0));
    // A weak wave's small jitter is overstated, but stays far below a large one.
    assertThat(mean(small, one -> one.jitterMs().value())).isLessThan(30);
  }

  @Test
  void noiseHasNoComponentAndNoAmplitude() {
    List<SubjectMeasures> found =
        SingleTrials.of(
                NOISE, settings(MeasureSettings.Source.DIFFERENCE, List.of()), 0, Progress.NONE)
            .subjects();
    assertThat(found).noneMatch(SubjectMeasures::found);
    assertThat(meanOf(found, TrialMeasure::amplitude)).isCloseTo(0, within(1.5));
  }

  @Test
  void aWaveInBothClassesIsMeasuredInEach() {
    SingleTrials found =
        measure(
            Planted.wave(STUDY, Simulator.STANDARD, new Wave("", 0.37, 0.055, 20, "Pz"), 0.025, 2));
    assertThat(found.components()).hasSize(2).noneMatch(Component::difference);
    assertThat(meanOf(found.of(found.components().get(0)), TrialMeasure::latencyMs))
        .isCloseTo(370, within(8.0));
    assertThat(meanOf(found.of(found.components().get(1)), TrialMeasure::latencyMs))
        .isCloseTo(420, within(8.0));
    assertThat(meanOf(found.of(found.components().get(0)), TrialMeasure::amplitude))
        .isCloseTo(20, within(1.5));
  }

  @Test
  void groupsOfPeopleKeepTheirOwnLatencies() {
    SimulationSettings settings = Simulated.withGroups(CAP, 2);
    List<SubjectMeasures> found = measure(Simulated.epochs(settings)).subjects();
    List<SimulatedSubject> truth = Simulated.subjects(settings);
    for (int subject = 0; subject < truth.size(); subject++) {
      assertThat(StatUtils.mean(found.get(subject).values(TrialMeasure::latencyMs)))
          .isCloseTo(1000 * truth.get(subject).truth().p3b().latencySeconds(), within(25.0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 500})
  void oneClassWithANegativeWaveAtAnyRate(int rate) {
    Epochs quiet =
        Simulated.epochs(
            Simulated.small(1, 200).withAmplifier("8", rate).withStrength(0, 0.1),
            Preprocessing.DEFAULT.with(Resampling.NONE));
    SingleTrials found =
        measure(
            Planted.only(
                Planted.wave(quiet, Simulator.TARGET, new Wave("", 0.3, 0.03, -10, "Oz"), 0.02, 1),
                Simulator.TARGET));
    assertThat(accuracy(found, Simulator.TRUE_LATENCY, TrialMeasure::latencyMs))
        .isGreaterThan(0.95);
    double[] truth = found.epochs().table().numbers(Simulator.TRUE_LATENCY);
    assertThat(meanOf(found.subjects(), one -> one.latencyMs() - 1000 * truth[one.trial()]))
        .isCloseTo(0, within(3.0));
    assertThat(meanOf(found.subjects(), TrialMeasure::amplitude)).isCloseTo(-10, within(1.2));
  }

  @Test
  void noTrialShapesItsOwnTemplate() {
    Epochs one = STUDY.select(STUDY.table().where(TrialTable.SUBJECT, "01"));
    Blocks blocks = Sample.blocks(one, Progress.NONE).get(0);
    List<float[]> planes = new ArrayList<>(one.planes());
    int changed = blocks.tests()[2][1][0];
    planes.set(changed, Maps.times(planes.get(changed), -3));
    BiFunction<Epochs, Integer, float[]> template =
        (epochs, fold) -> {
          Component component =
              new ComponentSearch(
                      epochs,
                      List.of(blocks),
                      settings(MeasureSettings.Source.DIFFERENCE, List.of()),
                      Progress.NONE)
                  .find()
                  .get(0);
          return new SubjectFit(epochs, blocks, component, new Grid(one.time(), one.rows(), 18, 19))
              .fit(fold, null)
              .template()
              .wave;
        };
    assertThat(template.apply(one.withTrials(planes, one.table()), 2))
        .isEqualTo(template.apply(one, 2));
    assertThat(template.apply(one.withTrials(planes, one.table()), 3))
        .isNotEqualTo(template.apply(one, 3));
  }

  @Test
  void anArtefactOrAWrongUnitSpoilsNobodyElse() {
    List<float[]> planes = new ArrayList<>(STUDY.planes());
    Arrays.stream(STUDY.table().where(TrialTable.SUBJECT, "06"))
        .forEach(trial -> planes.set(trial, Maps.times(planes.get(trial), 1000)));
    int spoiled = STUDY.table().where(TrialTable.LABEL, Simulator.TARGET)[0];
    planes.set(spoiled, Maps.times(planes.get(spoiled), -300));
    MessageLog log = new MessageLog(Progress.NONE);
    SingleTrials found =
        SingleTrials.of(STUDY.withTrials(planes, STUDY.table()), MeasureSettings.DEFAULT, 0, log);
    assertThat(found.subjects().get(0).trials()).hasSize(35);
    assertThat(accuracy(found, Simulator.TRUE_LATENCY, TrialMeasure::latencyMs)).isGreaterThan(0.5);
    assertThat(String.join(" ", log.warnings())).contains("1 of 01", "The trials of 06 are");
  }

  @Test
  void regressionsRecoverTheSlopeOfTheTruth() {
    Epochs aged = Toy.with(STUDY, "age", trial -> String.valueOf(20 + trial / 240));
    List<Regression> found =
        Regression.all(
            SingleTrials.of(
                aged,
                settings(
                    MeasureSettings.Source.AUTO,
                    List.of(Simulator.TRUE_LATENCY, Simulator.TRUE_AMPLITUDE, "age")),
                0,
                Progress.NONE),
            Progress.NONE);
    assertThat(found.get(0).slope().value()).isLessThan(600);
    assertThat(found.get(0).correctedSlope()).isCloseTo(1000, within(200.0));
    assertThat(found.get(0).p()).isLessThan(0.01);
    assertThat(found.get(1).p()).isGreaterThan(0.05);
    assertThat(found.get(3).slope().value()).isCloseTo(1, within(0.35));
    assertThat(found.get(4).lines()).isEmpty();
    assertThat(found.get(4).points()).hasSize(6);
  }

  @Test
  void theSmeIsTheStandardErrorOfAScore() {
    TimeAxis time = new TimeAxis(0, 100, 3);
    Site site = new Site("", new int[] {0});
    Component component =
        new Component(0, false, new Peak(1, 0, 2, 1), List.of(), true, site, 1, site, 1);
    List<TrialMeasure> trials =
        Stream.of(
                new double[] {0, 3, 0},
                new double[] {1, 4, 1},
                new double[] {0, 9, 0},
                new double[] {3, 12, 3})
            .map(course -> new TrialMeasure(0, 0, 0, 0, 0, 0, course))
            .toList();
    SubjectSummary summary =
        SubjectSummary.of(
            new SubjectMeasures(
                "", component, trials, List.of(), List.of(), 0, new Estimate(0, 0, 0), Map.of(), 0),
            new WaveWindow(site, 0, 2, 1, 0.5),
            time,
            1);
    // The trials' means are 1, 2, 3 and 6, whose variance is 14/3.
    assertThat(summary.meanSme()).isCloseTo(Math.sqrt(14 / 3.0 / 4), within(1e-12));
    assertThat(summary.areaLatencyMs()).isCloseTo(10, within(1e-9));
    assertThat(summary.areaLatencySmeMs()).isCloseTo(0, within(1e-9));
    assertThat(summary.splitHalf()).isCloseTo(1, within(1e-12));
  }

  private static MeasureSettings settings(MeasureSettings.Source template, List<String> regressOn) {
    MeasureSettings usual = MeasureSettings.DEFAULT;
    return new MeasureSettings(
        null, null, template, usual.maxShiftSeconds(), regressOn, usual.seed());
  }
}

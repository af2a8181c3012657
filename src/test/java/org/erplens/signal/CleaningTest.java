package org.erplens.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.Simulated;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.Cleaning.BadChannels;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.SimulationSettings.Extra;
import org.erplens.simulate.Simulator;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CleaningTest {
  private static final SimulationSettings STUDY =
      SimulationSettings.DEFAULT.withSize(1, 200).withAmplifier("10-20", 128);

  private final MessageLog log = new MessageLog(Progress.NONE);

  private static Preprocessing cleaning(BadChannels test, List<String> reference, boolean blinks) {
    return Preprocessing.DEFAULT.with(
        new Cleaning(List.of(), 0, List.of(), reference, "", test, List.of(), blinks));
  }

  private Cleaned run(Preprocessing settings, Recording raw) {
    return new Pipeline(settings, 1, log).continuous(raw);
  }

  private static double[] row(Recording recording, String name) {
    return Channels.row(recording, ChannelNames.indexOf(recording.channels(), name), 1);
  }

  private static double varianceOfDifference(Recording first, Recording second, String name) {
    return StatUtils.populationVariance(difference(first, second, name));
  }

  private static double[] difference(Recording first, Recording second, String name) {
    double[] one = row(first, name);
    double[] other = row(second, name);
    return IntStream.range(0, one.length)
        .mapToDouble(sample -> one[sample] - other[sample])
        .toArray();
  }

  private static double p3b(Recording recording) {
    double[] pz = row(recording, "Pz");
    return recording.events().stream()
        .filter(event -> event.label().equals(Simulator.TARGET))
        .mapToDouble(
            event ->
                pz[
                    recording
                        .time()
                        .nearest(
                            event.onsetSeconds()
                                + Text.parse(event.columns().get(Simulator.TRUE_LATENCY)))])
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"KURTOSIS, C3, 10-20", "FASTER, Fp1, 10-20", "BOTH, P4, 10-20", "EITHER, T8, 10-10"})
  void findsThePlantedChannelAndNoOther(BadChannels test, String name, String cap) {
    SimulationSettings study = STUDY.withSize(1, 100).withAmplifier(cap, 128);
    Cleaned cleaned =
        run(
            cleaning(test, List.of(), false),
            Simulated.recording(Simulated.withBadChannel(study, name)));
    assertThat(cleaned.findings().badChannels())
        .extracting(Findings.BadChannel::name)
        .containsExactly(name);
    Recording sound = run(Preprocessing.DEFAULT, Simulated.recording(study)).recording();
    assertThat(varianceOfDifference(cleaned.recording(), sound, name))
        .isLessThan(0.5 * StatUtils.populationVariance(row(sound, name)));
  }

  @Test
  void blinksDoNotMakeTheForeheadBad() {
    Recording raw = Simulated.recording(STUDY.withSize(1, 100).withAmplifier("10-10", 128));
    assertThat(run(cleaning(BadChannels.EITHER, List.of(), false), raw).findings().badChannels())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void removesBlinksAndSparesTheP3b(long seed, boolean rankDeficient) {
    SimulationSettings study =
        Simulated.withBadChannel(STUDY.withSeed(seed), rankDeficient ? "C3" : "");
    List<String> reference = rankDeficient ? Cleaning.AVERAGE : List.of();
    Recording raw = Simulated.recording(study);
    Cleaned cleaned = run(cleaning(BadChannels.FASTER, reference, true), raw);
    Recording dirty = run(cleaning(BadChannels.FASTER, reference, false), raw).recording();
    Recording blinkless =
        run(
                cleaning(BadChannels.FASTER, reference, false),
                Simulated.recording(study.with(Extra.BLINKS, false)))
            .recording();
    double[] planted = difference(dirty, blinkless, "Fp1");
    double[] error = difference(cleaned.recording(), blinkless, "Fp1");
    double blinkVariance = meanProduct(planted, planted);
    double blinkLeft = Math.pow(meanProduct(error, planted) / blinkVariance, 2);
    assertThat(cleaned.findings().blinks()).hasSize(1);
    assertThat(blinkLeft).as("the share of the blinks' variance that is left").isLessThan(0.1);
    assertThat(meanProduct(error, error) / blinkVariance)
        .as("that, and the background that went with the component")
        .isLessThan(0.2);
    assertThat(p3b(cleaned.recording())).isCloseTo(p3b(blinkless), withinPercentage(10));
  }

  @Test
  void removesNothingWhereNobodyBlinked() {
    Recording raw = Simulated.recording(STUDY.withSize(1, 100).with(Extra.BLINKS, false));
    assertThat(run(cleaning(BadChannels.NONE, List.of(), true), raw).findings().blinks()).isEmpty();
  }

  @Test
  void fasterDropsTheTrialWithAnArtifact() {
    Recording raw = Simulated.recording(Simulated.small(1, 60));
    double onset = raw.events().get(30).onsetSeconds();
    raw.samples()[raw.time().nearest(onset + 0.4)] += 900;
    Pipeline pipeline =
        new Pipeline(Preprocessing.DEFAULT.with(new Rejection(0, true, null)), 1, log);
    Cut cut = pipeline.cut(pipeline.continuous(raw).recording());
    assertThat(cut.epochs().table().numbers(TrialTable.ONSET))
        .doesNotContain(onset)
        .hasSizeGreaterThan(56);
  }

  @Test
  void derivesBipolarEogAndKeepsItOutOfTheAverage() {
    Recording raw = Simulated.recording(Simulated.small(1, 10).with(Extra.EOG, true));
    Cleaning cleaning =
        new Cleaning(
            List.of(),
            0,
            Cleaning.AUTOMATIC_PAIRS,
            Cleaning.AVERAGE,
            "",
            BadChannels.NONE,
            List.of(),
            false);
    Recording result =
        run(Preprocessing.DEFAULT.with(Filtering.NONE).with(cleaning), raw).recording();
    assertThat(Channel.names(result.channels())).endsWith("PO8", "VEOG");
    assertThat(row(result, "VEOG")[99])
        .isCloseTo(row(raw, "EOGupper")[99] - row(raw, "EOGlower")[99], within(1e-4));
    assertThat(Montage.cap("8").stream().mapToDouble(name -> row(result, name)[99]).sum())
        .isCloseTo(0, within(1e-3));
  }

  @Test
  void interpolatesOntoAnotherMontage() {
    SimulationSettings quiet = STUDY.withSize(1, 20).withStrength(1, 0).with(Extra.BLINKS, false);
    Recording estimated =
        run(
                Preprocessing.DEFAULT.with(ChannelChoice.named(List.of("CPz", "T3"), true)),
                Simulated.recording(quiet))
            .recording();
    Recording measured =
        run(Preprocessing.DEFAULT, Simulated.recording(quiet.withAmplifier("CPz", 128)))
            .recording();
    assertThat(Channel.names(estimated.channels())).containsExactly("CPz", "T3");
    assertThat(varianceOfDifference(estimated, measured, "CPz"))
        .isLessThan(0.02 * StatUtils.populationVariance(row(measured, "CPz")));
  }

  @Test
  void warnsOfEveryStepThatTheDataCannotSupport() {
    Recording raw = Simulated.recording(Simulated.small(1, 10));
    Cleaning cleaning =
        new Cleaning(
            List.of("TP9"),
            0,
            Cleaning.AUTOMATIC_PAIRS,
            List.of(),
            "",
            BadChannels.BOTH,
            List.of("Ch2"),
            true);
    Preprocessing settings =
        Preprocessing.DEFAULT
            .with(cleaning)
            .with(Filtering.band(1, 70))
            .with(new Rejection(0, true, null));
    Recording result = run(settings, raw.withChannels(Channel.numbered(8))).recording();
    assertThat(String.join("\n", log.warnings()))
        .contains(
            "no channel TP9",
            "No bipolar EOG",
            "Bad channels were not searched",
            "Ch2 is still in the data",
            "Blinks were not removed",
            "low-pass at 70 Hz was left out",
            "FASTER dropped no trials");
    assertThat(result.history()).extracting(Step::name).containsExactly("simulate", "filter");
  }

  private static double meanProduct(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(at -> first[at] * second[at])
        .average()
        .orElseThrow();
  }
}

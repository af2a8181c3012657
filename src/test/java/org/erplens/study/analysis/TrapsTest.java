package org.erplens.study.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.Shorthand;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Table;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.explain.Baseline;
import org.erplens.explain.Erps;
import org.erplens.explain.ExplainSettings;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.Output;
import org.erplens.explain.Part;
import org.erplens.explain.check.AboveChance;
import org.erplens.explain.check.Verdict;
import org.erplens.explain.findings.Concern;
import org.erplens.explain.findings.Effect;
import org.erplens.explain.findings.Findings;
import org.erplens.io.Source;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StoredPreprocessing;
import org.erplens.study.prepare.StudyLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrapsTest {
  @ParameterizedTest
  @EnumSource
  void studyIsReadRight(Trap trap) {
    assertThat(Planted.findings(trap.study(1))).matches(trap::isReadRight);
  }

  @Test
  void controlsSeeWhatTheDecoderDoesNot() {
    List<Source> sources = Trap.SACCADE_TO_EITHER_SIDE.study(2);
    Preprocessing narrow =
        Preprocessing.DEFAULT
            .with(ChannelChoice.named(List.of("Pz"), false))
            .with(Epoching.DEFAULT.withWindow(new Interval(0.2, 0.6)));
    assertThat(Planted.verdict(Planted.loaded(sources, narrow), "lda").findings().concerns())
        .extracting(Concern::name)
        .containsExactly("eyes");
  }

  @Test
  void epochsAreTestedAsFarAsTheyReach() {
    Preprocessing early =
        Preprocessing.DEFAULT.with(Epoching.DEFAULT.withWindow(new Interval(-0.5, 0.8)));
    List<Source> longer =
        List.of(Source.of("all", Planted.loaded(Trap.EXPECTANCY.study(2), early).trials()));
    Preprocessing cropped =
        Preprocessing.DEFAULT.with(Epoching.DEFAULT.withWindow(new Interval(0, 0.75)));
    LoadedStudy study = Planted.loaded(longer, cropped);
    assertThat(Planted.verdict(study, "lda").findings().concerns())
        .extracting(Concern::name)
        .contains("before-stimulus");
    Verdict blind =
        Planted.verdict(Planted.loaded(List.of(Source.of("all", study.trials())), cropped), "lda");
    assertThat(blind.findings().notTested()).contains("before-stimulus");
    assertThat(blind.text()).contains("Not tested: before-stimulus");
  }

  @Test
  void controlsRunWhenOnlyTheReferenceClassIsExplained() {
    List<Source> sources = Trap.SACCADE.study(2);
    LoadedStudy study = Planted.loaded(sources, Preprocessing.DEFAULT);
    Decoder decoder =
        DecoderSpec.of("lda")
            .fit("fit", study.trials(), study.trials().select(new int[0]), 1, Progress.NONE);
    ExplainSettings ofA = new ExplainSettings("", Output.LOG_ODDS, "a", Baseline.ZERO, 0, 1);
    Explanation explanation = Explainer.of(decoder, study.trials(), null, ofA, 1, Progress.NONE);
    Verdict verdict =
        Interpretation.of(explanation, ViewSettings.DEFAULT, Progress.NONE)
            .check(
                AboveChance.of(explanation, 1, Progress.NONE),
                study.controls(Progress.NONE),
                1,
                Progress.NONE);
    assertThat(verdict.findings().concerns()).extracting(Concern::name).contains("eyes");
  }

  @Test
  void erpsKeepTheAmplitudeThatTheDecodersFilterTakes() {
    List<Source> sources =
        Planted.study(
            Planted.Design.SLOW,
            3,
            s -> s.wave(Planted.only("Pz"), s.inB(40), trial -> 0.4375, 0.08));
    LoadedStudy study = Planted.loaded(sources, Preprocessing.DEFAULT);
    assertThat(atPz(study.trials())).isLessThan(34);
    Epochs erps = study.controls(Progress.NONE).erps().orElseThrow();
    assertThat(erps.time().startSeconds()).isCloseTo(-0.2, within(0.01));
    assertThat(atPz(erps)).isCloseTo(40, within(2.0));
  }

  @Test
  void cuesOffsetsAndOtherStimuliAreNoResponses() {
    List<Source> sources =
        Planted.study(
            new Planted.Design(1, 60, 1.7, 0.5),
            1,
            s -> {
              s.events("offset", trial -> s.isB[trial] ? 0.5 : 0.3);
              s.events(
                  "cue",
                  trial -> trial < 59 ? s.onsets[trial + 1] - s.onsets[trial] - 0.6 : Double.NaN);
              s.events(
                  "novel", trial -> s.isB[trial] ? s.random.nextDouble(1.5, 1.55) : Double.NaN);
            });
    assertThat(Planted.findings(sources).notTested()).contains("response");
  }

  @Test
  void pooledHoldoutDoesNotGainByKnowingTheSubject() {
    List<Source> sources =
        Planted.study(
            Planted.Design.SLOW,
            4,
            s -> {
              IntStream.range(0, s.isB.length)
                  .forEach(
                      trial -> s.isB[trial] = s.random.nextDouble() < (s.number < 3 ? 0.15 : 0.85));
              s.wave(Planted.near("Oz"), trial -> s.number < 3 ? 30 : -30, 0.2, 0.05);
            });
    Trials trials = Planted.loaded(sources, Preprocessing.DEFAULT).trials();
    DecoderRun run =
        new DecoderRun(
            "lda",
            DecoderSpec.of("lda"),
            Splits.of(trials, SplitSettings.of(Scheme.POOLED_HOLDOUT), 1, Progress.NONE));
    Evaluation evaluation = CrossValidation.run(trials, List.of(run), 1, 1, Progress.NONE).get(0);
    assertThat(evaluation.auc(evaluation.folds().get(0))).isGreaterThan(0.75);
    assertThat(evaluation.auc()).isBetween(0.35, 0.65);
  }

  @Test
  void peaksOfSingleTrialsDoNotDependOnTheirDecodersGain() {
    Trials trials = Planted.loaded(Trap.LARGER.study(1), Preprocessing.DEFAULT).trials();
    DecoderRun run =
        new DecoderRun(
            "lda",
            DecoderSpec.of("lda"),
            Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE));
    Explanation real =
        Explainer.heldOut(
            trials,
            CrossValidation.run(trials, List.of(run), 1, 1, Progress.NONE).get(0),
            Shorthand.explaining(""),
            1,
            Progress.NONE);
    Trials values = real.attribution().values();
    List<float[]> maps = values.planes().stream().map(float[]::clone).toList();
    for (Part part : real.parts()) {
      Arrays.stream(part.members())
          .forEach(trial -> Maps.add(maps.get(trial), values.trial(trial), part.fold() % 2 * 4));
    }
    Explanation louder =
        new Explanation(
            real.trials(),
            real.attribution().withValues(values.withTrials(maps, values.table())),
            real.numbers(),
            real.probabilities(),
            real.parts(),
            real.settings(),
            null,
            List.of(),
            real.shown());
    Table before =
        Interpretation.of(real, new ViewSettings("Pz", "", 0), Progress.NONE).trialTable();
    Table after =
        Interpretation.of(louder, new ViewSettings("Pz", "", 0), Progress.NONE).trialTable();
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    assertThat(pearson.correlation(ofB(before, "attribution_peak"), ofB(after, "attribution_peak")))
        .isGreaterThan(0.99);
    assertThat(pearson.correlation(ofB(before, "attribution_sum"), ofB(after, "attribution_sum")))
        .isLessThan(0.9);
  }

  @Test
  void filteredRecordingsAreNotFilteredAgainUnannounced() {
    Source raw = Trap.LARGER.study(1).get(0);
    Preprocessing wide = Preprocessing.DEFAULT.with(Filtering.band(0.1, 20));
    Recording once =
        new Pipeline(wide, 1, Progress.NONE)
            .continuous((Recording) raw.read(Progress.NONE))
            .recording();
    List<Source> cleaned =
        List.of(
            Source.of(
                "s0",
                new Recording(
                    once.samples(),
                    once.rateHz(),
                    once.channels(),
                    once.events(),
                    once.gaps(),
                    StoredPreprocessing.in(once.history(), wide))));
    assertThat(Planted.loaded(cleaned, wide).trials().trial(5))
        .isEqualTo(Planted.loaded(List.of(raw), wide).trials().trial(5));
    MessageLog log = new MessageLog(Progress.NONE);
    new StudyLoader(TrialChoice.of(ClassMap.parse("a;b")), Preprocessing.DEFAULT, false, 1)
        .load(cleaned, log);
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("already filtered from 0.1 to 20 Hz", "again with a high-pass at 0.5 Hz");
  }

  @Test
  void findingsOfTheFirstFormatOpenAndAreWrittenAlike(@TempDir Path folder) throws IOException {
    Path saved = Path.of("test-data/saved/findings-1.json");
    Findings findings = FindingsFile.read(saved);
    assertThat(findings.verdict()).isEqualTo(Findings.Verdict.CARE);
    assertThat(findings.concerns()).extracting(Concern::name).containsExactly("response");
    assertThat(findings.effects())
        .containsExactly(new Effect("b", 438, 367, 523, List.of("C3"), 1));
    FindingsFile.write(findings, folder);
    // What follows an effect's sign is optional, and that file has none of it.
    assertThat(
            Files.readString(folder.resolve(FindingsFile.FILE))
                .replaceAll("(?s),\\s*\"resolution_ms\": 0,.*?\"changes\": \\[]", ""))
        .isEqualTo(Files.readString(saved));
  }

  private static double[] ofB(Table table, String column) {
    return IntStream.range(0, table.rows().size())
        .filter(row -> table.column("label").get(row).equals("b"))
        .mapToDouble(row -> (Double) table.column(column).get(row))
        .toArray();
  }

  private static double atPz(Trials trials) {
    return new Erps(trials)
        .differences()
        .get(0)
        .mean()[
        ChannelNames.indexOf(trials.channels(), "Pz") * trials.time().samples()
            + trials.time().nearest(0.4375)];
  }
}

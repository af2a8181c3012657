package org.erplens.explain.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.Shorthand;
import org.erplens.Simulated;
import org.erplens.Toy;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Gradients;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explainer;
import org.erplens.explain.Explanation;
import org.erplens.explain.Maps;
import org.erplens.explain.SubjectClusters;
import org.erplens.stats.split.Fold;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.junit.jupiter.api.Test;

class ChecksTest {
  private static Explanation explained(Epochs trials) {
    DecoderRun entry =
        new DecoderRun(
            "lda",
            DecoderSpec.of("lda"),
            Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE));
    return Explainer.heldOut(
        trials,
        CrossValidation.run(trials, List.of(entry), 1, 0, Progress.NONE).get(0),
        Shorthand.explaining(""),
        0,
        Progress.NONE);
  }

  private static ClassMaps targets(Explanation explanation) {
    return explanation.classMaps().get(0);
  }

  /** The explanation with other attributions, made from each trial's input and attribution. */
  private static Explanation forged(Explanation real, BinaryOperator<float[]> change) {
    Trials values = real.attribution().values();
    List<float[]> maps =
        IntStream.range(0, values.count())
            .mapToObj(trial -> change.apply(real.trials().trial(trial), values.trial(trial)))
            .toList();
    return new Explanation(
        real.trials(),
        real.attribution().withValues(values.withTrials(maps, values.table())),
        real.numbers(),
        real.probabilities(),
        real.parts(),
        real.settings(),
        null,
        List.of(),
        real.shown());
  }

  @Test
  void plantedGroupsOfSubjectsAreRecovered() {
    Explanation explanation =
        explained(
            Simulated.epochs(
                Simulated.withGroups(Simulated.small(6, 200), 2).withStrength(1, 0.6)));
    assertThat(
            SubjectClusters.of(targets(explanation), 2).clusters().stream()
                .map(cluster -> Arrays.toString(cluster.members())))
        .containsExactly("[0, 2, 4]", "[1, 3, 5]");
  }

  @Test
  void deletionAndAgreementFailAMapOfNoise() {
    Explanation real = explained(Simulated.epochs(Simulated.small(2, 300).withStrength(1, 0.6)));
    assertThat(Deletion.of(real, targets(real), 1, Progress.NONE).orElseThrow().check().answer())
        .isEqualTo(Check.Answer.YES);
    assertThat(Agreement.of(real, targets(real)).answer()).isEqualTo(Check.Answer.YES);
    Random random = new Random(1);
    Explanation noise =
        forged(
            real,
            (input, map) ->
                Maps.stacked(
                    List.of(
                        DoubleStream.generate(random::nextGaussian).limit(map.length).toArray())));
    assertThat(Deletion.of(noise, targets(noise), 1, Progress.NONE).orElseThrow().check().answer())
        .isEqualTo(Check.Answer.NO);
    assertThat(Agreement.of(noise, targets(noise)).answer()).isEqualTo(Check.Answer.NO);
  }

  @Test
  void randomizationFailsADecoderThatIgnoresItsWeights() {
    Epochs trials = Simulated.epochs(1, 240);
    Decoder real =
        DecoderSpec.of("lda").fit("fit", trials, trials.select(new int[0]), 1, Progress.NONE);
    Explanation honest =
        Explainer.of(real, trials, null, Shorthand.explaining(""), 1, Progress.NONE);
    assertThat(Randomization.of(honest, targets(honest), 1, Progress.NONE).answer())
        .isEqualTo(Check.Answer.YES);
    Explanation stubborn =
        Explainer.of(new Stubborn(real), trials, null, Shorthand.explaining(""), 1, Progress.NONE);
    Verdict verdict =
        Verdict.of(
            stubborn,
            List.of(targets(stubborn)),
            List.of(),
            AboveChance.of(stubborn, 1, Progress.NONE),
            ControlTrials.of(trials),
            1,
            Progress.NONE);
    assertThat(verdict.text()).startsWith("The map is not to be interpreted. Untrained decoders");
  }

  @Test
  void mapsOfMeaninglessLabelsAreSeldomSignificant() {
    int studies = 200;
    long alarms =
        IntStream.range(0, studies)
            .filter(
                seed -> {
                  Epochs noise = Toy.study(6, 48, 4, 0, seed);
                  float[][] maps = new float[noise.count()][];
                  for (Fold fold :
                      Splits.of(
                              noise,
                              new SplitSettings(Scheme.BLOCKS, 3, 1, 0.2, "", false),
                              1,
                              Progress.NONE)
                          .folds()) {
                    Decoder decoder =
                        DecoderSpec.of("lda")
                            .fit(
                                "fit",
                                noise.select(fold.training()),
                                noise.select(new int[0]),
                                1,
                                Progress.NONE);
                    Trials values =
                        Explainer.of(
                                decoder,
                                noise.select(fold.test()),
                                null,
                                Shorthand.explaining(""),
                                1,
                                Progress.NONE)
                            .attribution()
                            .values();
                    IntStream.range(0, values.count())
                        .forEach(row -> maps[fold.test()[row]] = values.trial(row));
                  }
                  int[] labels = noise.table().classIndices();
                  ClassMaps targets =
                      ClassMaps.of(
                          "target",
                          Averages.of(
                              noise.withTrials(List.of(maps), noise.table()),
                              trial -> labels[trial] == 1),
                          false);
                  return Significance.of(targets, true, seed, Progress.NONE).check().answer()
                      == Check.Answer.YES;
                })
            .count();

    // At a true level of 5%, more than 17 of 200 would come about once in a hundred times.
    assertThat(alarms).isBetween(1L, 17L);
  }

  /** A decoder whose "random" weights are its own. */
  private record Stubborn(Decoder real) implements Decoder, Gradients {
    @Override
    public double[][] logits(Trials trials, Progress progress) {
      return real.logits(trials, progress);
    }

    @Override
    public DecoderState state() {
      return real.state();
    }

    @Override
    public Optional<Gradients> gradients() {
      return Optional.of(this);
    }

    @Override
    public List<float[]> at(Trials trials, double[][] mix, Progress progress) {
      return real.gradients().orElseThrow().at(trials, mix, progress);
    }

    @Override
    public List<float[]> integrated(
        Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress) {
      return real.gradients().orElseThrow().integrated(trials, baselines, mix, steps, progress);
    }

    @Override
    public Decoder randomized(long seed) {
      return this;
    }
  }
}

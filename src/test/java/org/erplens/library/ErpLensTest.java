package org.erplens.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.erplens.Cli;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.stats.split.Scheme;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErpLensTest {
  @TempDir private static Path folder;
  private static Path study;
  private static final Settings LDA =
      Settings.builder().addClass("standard").addClass("target").model("lda").build();

  @BeforeAll
  static void simulate() {
    study = folder.resolve("study");
    Cli.ok(
        "simulate",
        "--subjects",
        2,
        "--trials",
        90,
        "--montage",
        8,
        "--rate",
        128,
        "--output",
        study);
  }

  private static ErpLens lens(Settings settings) {
    return ErpLens.of(settings).reportingTo(Progress.NONE);
  }

  @Test
  void theLibraryPredictsWhatTheCommandLineDoesAndItsRunCanBeRepeatedThere() throws IOException {
    Settings settings =
        LDA.toBuilder()
            .band(1, 12)
            .window(0, 0.6)
            .scheme(Scheme.KFOLD, 3)
            .seed(4)
            .option("other-models", "none")
            .build();
    Analysis analysis = lens(settings).analyze(study, folder.resolve("library"));
    Cli.ok(
        "evaluate",
        "--input",
        study,
        "--classes",
        "standard;target",
        "--model",
        "lda",
        "--band",
        "1:12",
        "--window",
        "0:0.6",
        "--scheme",
        "kfold",
        "--folds",
        3,
        "--seed",
        4,
        "--output",
        folder.resolve("line"));
    Cli.ok(
        "evaluate",
        "--recipe",
        folder.resolve("library/run.json"),
        "--output",
        folder.resolve("again"));
    String predictions = Files.readString(folder.resolve("line/predictions.csv"));

    assertThat(folder.resolve("library/predictions.csv")).hasContent(predictions);
    assertThat(folder.resolve("again/predictions.csv")).hasContent(predictions);
    assertThat(analysis.report()).exists();
    assertThat(analysis.attribution().values().count()).isEqualTo(analysis.trials().count());
    // Epochs that have had these settings are not filtered a second time.
    assertThat(lens(settings).crossValidate(lens(settings).epoch(study)).predictions())
        .isEqualTo(analysis.test().predictions());
  }

  @Test
  void aModelInMemoryIsTheModelInItsFile() {
    ErpLens lens = lens(LDA);
    TrainedModel model = lens.train(lens.read(study.resolve("sub-01.npz")));
    lens.save(model, folder.resolve("one.erpmodel"));
    Signals other = lens.read(study.resolve("sub-02.npz"));

    assertThat(model.classes()).containsExactly("standard", "target");
    assertThat(lens.predict(lens.load(folder.resolve("one.erpmodel")), other))
        .isEqualTo(lens.predict(model, other));
  }

  @Test
  void theUserWinsOverTheRecipeWhichWinsOverTheDefaultsOfEachStep() {
    Signals raw = lens(LDA).read(study.resolve("sub-01.npz"));
    Settings recipe = LDA.toBuilder().recipe("solon2019").build();

    assertThat(Provenance.of(raw).highPassHz()).isZero();
    assertThat(Provenance.of(lens(LDA).clean(raw)).highPassHz()).isEqualTo(0.1);
    assertThat(Provenance.of(lens(LDA).epoch(raw)).highPassHz()).isEqualTo(0.5);
    assertThat(Provenance.of(lens(recipe).epoch(raw)).highPassHz()).isEqualTo(0.3);
    Epochs own = lens(recipe.toBuilder().band(1, 0).build()).epoch(raw);
    assertThat(Provenance.of(own).highPassHz()).isEqualTo(1);
    assertThat(own.time().durationSeconds()).isEqualTo(1);
  }

  @Test
  void eachStepTakesOnlyTheSettingsThatConcernIt() {
    ErpLens lens =
        lens(
            LDA.toBuilder()
                .channels("Pz")
                .frequencies(4, 12, 3)
                .option("normalize", "min-max")
                .build());
    Signals raw = lens.read(study.resolve("sub-01.npz"));

    assertThat(lens.epoch(raw).unit()).isEqualTo("µV");
    assertThat(lens.transform(raw).frequenciesHz()).containsExactly(4.0, 8.0, 12.0);
  }

  @Test
  void settingsAreValuesAndRefuseNonsenseAtOnce() {
    assertThat(LDA.toBuilder().build()).isEqualTo(LDA).isNotEqualTo(Settings.DEFAULT);
    assertThatThrownBy(() -> Settings.builder().model("resnet")).hasMessageContaining("lensnet");
    assertThatThrownBy(() -> Settings.builder().option("output", "x"))
        .hasMessageContaining("no setting");
    assertThatThrownBy(() -> Settings.builder().option("pases", 3)).isInstanceOf(UserError.class);
  }
}

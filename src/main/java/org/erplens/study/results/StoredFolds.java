package org.erplens.study.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.DecoderRun;
import org.erplens.evaluate.Evaluation;
import org.erplens.evaluate.FoldJob;
import org.erplens.evaluate.FoldResult;
import org.erplens.evaluate.FoldStore;
import org.erplens.evaluate.Messages;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.stats.split.Fold;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.util.Text;

/**
 * The finished folds of a result folder. A fold's file is written after its model, and whole or not
 * at all, so a fold is either done or will be run again.
 */
public final class StoredFolds implements FoldStore {
  private record Stored(
      int formatVersion,
      String fingerprint,
      String job,
      int foldHash,
      FoldResult.Status status,
      String reason,
      double[][] logits,
      double scale,
      List<PassLoss> curve,
      double trainingSeconds,
      double inferenceSeconds,
      Messages messages) {
    Stored {
      Stream.of(fingerprint, job, status, reason, logits, curve, messages)
          .forEach(part -> Objects.requireNonNull(part, "A part is missing"));
    }
  }

  private final Path folder;
  private final String fingerprint;
  private final LoadedStudy study;

  private final DecoderRun chosen;
  private final boolean keepsModels;

  /**
   * The store of a study.
   *
   * @param study with only the channels that the decoders see
   * @param chosen the entry whose models go to {@code models/}
   */
  public StoredFolds(
      Path folder, RunRecord run, LoadedStudy study, DecoderRun chosen, boolean keepsModels) {
    this.folder = folder;
    this.fingerprint = run.fingerprint();
    this.study = study;

    this.chosen = chosen;
    this.keepsModels = keepsModels;
  }

  /** A file that is damaged, or that belongs to another study, counts as none. */
  @Override
  public Optional<FoldResult> find(FoldJob job) {
    Path file = resultFile(job);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    Stored stored;
    try {
      stored = Json.parse(Files.readString(file), Stored.class, file);
    } catch (IOException | UserError damaged) {
      return Optional.empty();
    }
    FoldResult result =
        new FoldResult(
            job.fold(),
            stored.status,
            stored.reason,
            stored.logits,
            stored.scale > 0 ? stored.scale : 1,
            stored.curve,
            stored.trainingSeconds,
            stored.inferenceSeconds,
            stored.messages,
            Optional::empty);
    boolean ours =
        stored.formatVersion == RunRecord.FORMAT_VERSION
            && stored.fingerprint.equals(fingerprint)
            && stored.job.equals(job.name())
            && stored.foldHash == hash(job.fold());
    boolean whole =
        !result.predicted()
            || (stored.logits.length == job.fold().test().length
                && (!keepsModels || Files.isRegularFile(modelFile(job))));
    return ours && whole ? Optional.of(withStoredModel(job, result)) : Optional.empty();
  }

  @Override
  public FoldResult keep(FoldJob job, FoldResult result) {
    if (keepsModels) {
      writeModel(job.spec(), result, modelFile(job));
    }
    WholeFile.writeText(
        resultFile(job),
        Json.text(
            new Stored(
                RunRecord.FORMAT_VERSION,
                fingerprint,
                job.name(),
                hash(job.fold()),
                result.status(),
                result.reason(),
                result.logits(),
                result.scale(),
                result.curve(),
                result.trainingSeconds(),
                result.inferenceSeconds(),
                result.messages())));
    return withStoredModel(job, result);
  }

  /** Writes the models of a chosen ensemble, which no single job makes. */
  public void joinModels(Evaluation evaluation, Progress progress) {
    if (keepsModels && chosenIsCombined()) {
      for (FoldResult result : evaluation.folds()) {
        progress.checkCancelled();
        writeModel(
            chosen.spec(),
            result,
            folder.resolve("models").resolve(stem(result.fold()) + ModelFile.EXTENSION));
      }
    }
  }

  private void writeModel(DecoderSpec spec, FoldResult result, Path file) {
    result
        .decoder()
        .ifPresent(
            decoder -> {
              Trials seen =
                  study
                      .trials()
                      .select(
                          IntStream.concat(
                                  Arrays.stream(result.fold().training()),
                                  Arrays.stream(result.fold().validation()))
                              .toArray());
              ModelFile.write(
                  TrainedModel.of(spec, decoder, seen, study.classes(), study.preprocessing()),
                  file);
            });
  }

  private FoldResult withStoredModel(FoldJob job, FoldResult result) {
    return result.withSource(
        keepsModels && result.predicted()
            ? () -> Optional.of(ModelFile.read(modelFile(job), job.spec().device()).decoder())
            : Optional::empty);
  }

  private Path resultFile(FoldJob job) {
    return seriesFolder(job).resolve(stem(job.fold()) + ".json");
  }

  private Path modelFile(FoldJob job) {
    return (job.series() == 1 && !chosenIsCombined() ? folder.resolve("models") : seriesFolder(job))
        .resolve(stem(job.fold()) + ModelFile.EXTENSION);
  }

  private boolean chosenIsCombined() {
    return chosen.spec().combination().isPresent();
  }

  private Path seriesFolder(FoldJob job) {
    return folder
        .resolve("folds")
        .resolve(job.series() + "-" + Text.safeName(job.spec().model() + " " + job.scheme().id()));
  }

  private static String stem(Fold fold) {
    return String.format(Locale.ROOT, "fold-%03d", fold.number());
  }

  /** The same files can give other trials, as when one was skipped for lack of memory. */
  private static int hash(Fold fold) {
    return Arrays.deepHashCode(new int[][] {fold.training(), fold.validation(), fold.test()});
  }
}

package org.erplens.decoder.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.Tuning;
import org.erplens.decoder.classical.Whitening;
import org.erplens.decoder.engine.Torch;
import org.erplens.decoder.layer.SubjectCorrections;
import org.erplens.decoder.layer.Weight;
import org.erplens.signal.Vectors;

/**
 * One training of a network on several subjects, with a correction for each. Every subject's trials
 * are scaled and whitened by that subject's own training trials. Whitening and corrections are
 * linear, so they can be multiplied into the weights, and each subject ends with a plain network.
 */
final class GroupTraining {
  /** What brings one subject's trials, or anybody's, to the form in which they are learned. */
  private record Preparation(Scaler scaler, Whitening whitening) {
    static Preparation fit(Tuning.Scaling scaling, Trials trials, Progress progress) {
      Scaler scaler = Scaler.fit(scaling, trials);
      return new Preparation(scaler, Whitening.of(scaler.scaled(trials, progress), progress));
    }

    /** The trial with one more row, of the subject's number. */
    float[] apply(float[] trial, int subject) {
      float[] scaled = new float[trial.length];
      scaler.apply(trial, scaled);
      float[] whole = Arrays.copyOf(whitening.apply(scaled), trial.length + scaler.samples());
      Arrays.fill(whole, trial.length, whole.length, subject);
      return whole;
    }
  }

  private final Trainer.Setup plain;
  private final FitJob job;
  private final Progress progress;
  private final List<String> subjects;
  private final List<Preparation> preparations;
  private final FittedNetwork trained;

  /** Trains. The job has the trials of all subjects. */
  GroupTraining(Architecture architecture, FitJob job, Progress progress) {
    this.plain = architecture.setup(job, progress);
    this.job = job;
    this.progress = progress;
    Training usual = plain.training();
    Map<String, int[]> bySubject = job.training().table().groups(TrialTable.SUBJECT);
    subjects = List.copyOf(bySubject.keySet());
    preparations =
        bySubject.values().stream()
            .map(own -> Preparation.fit(usual.scaling(), job.training().select(own), progress))
            .toList();
    FitJob prepared =
        new FitJob(
            job.name(),
            prepared(job.training()),
            prepared(job.validation()),
            job.tuning(),
            job.seed(),
            job.device(),
            null);
    Design design = Design.tuned(prepared.shape(), job.tuning());
    Trainer.Setup setup =
        new Trainer.Setup(
            Network.of(
                SubjectCorrections.added(architecture.layers(design), subjects.size()), design),
            new Training(
                usual.steps(),
                usual.stopping(),
                usual.balance(),
                Tuning.Scaling.NONE,
                usual.augment(),
                usual.smoothness()),
            plain.loss());
    Fit fit = new Fit(setup, prepared);
    Trainer.train(List.of(fit), Torch.usesGpu(job.device(), progress), progress);
    trained = fit.result();
  }

  /** The network of a subject whom it was trained on. */
  FittedNetwork of(String subject) {
    int number = subjects.indexOf(subject);
    return network(preparations.get(number), OptionalInt.of(number));
  }

  /** The network for anybody else: no correction, and the scaling and whitening of all trials. */
  FittedNetwork common() {
    return network(
        Preparation.fit(plain.training().scaling(), job.training(), progress), OptionalInt.empty());
  }

  private FittedNetwork network(Preparation preparation, OptionalInt subject) {
    Map<String, float[]> arrays = trained.state().arrays();
    Weight spatial = plain.network().blueprint().spatialFilters().orElseThrow();
    List<float[]> values = new ArrayList<>();
    for (Weight weight : plain.network().weights()) {
      float[] own = Objects.requireNonNull(arrays.get(weight.name())).clone();
      float[] corrections = arrays.get(SubjectCorrections.of(weight.name()));
      if (corrections != null && subject.isPresent()) {
        int from = subject.getAsInt() * own.length;
        Vectors.addScaled(
            own,
            Arrays.copyOfRange(corrections, from, from + own.length),
            (float) SubjectCorrections.SCALE);
      }
      values.add(weight.index() == spatial.index() ? preparation.whitening().into(own) : own);
    }
    return new FittedNetwork(
        plain.network(), preparation.scaler(), values, trained.curve(), job.device());
  }

  /**
   * Validation trials of a subject with no training trials have no correction, and are left out.
   */
  private Trials prepared(Trials trials) {
    List<String> whose = trials.table().column(TrialTable.SUBJECT);
    int[] known =
        IntStream.range(0, trials.count())
            .filter(trial -> subjects.contains(whose.get(trial)))
            .toArray();
    List<float[]> values = new ArrayList<>();
    for (int trial : known) {
      progress.checkCancelled();
      int subject = subjects.indexOf(whose.get(trial));
      values.add(preparations.get(subject).apply(trials.trial(trial), subject));
    }
    return new Epochs(
        values,
        trials.time(),
        Channel.numbered(trials.rows() + 1),
        trials.table().select(known),
        List.of());
  }
}

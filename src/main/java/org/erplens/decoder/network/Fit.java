package org.erplens.decoder.network;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.layer.SubjectCorrections;
import org.erplens.stats.Indices;

/** One network while it is being trained: its trials, its random draws and its best pass. */
final class Fit {
  private final Trainer.Setup setup;
  private final Network network;
  private final Training training;
  private final FitJob job;
  private final SplittableRandom random;
  private final Examples learning;
  private final Examples validation;
  private final long maskSeed;
  private final List<PassLoss> curve = new ArrayList<>();
  private int[] order;
  private List<float[]> values;
  private double bestLoss = Double.POSITIVE_INFINITY;
  private int bestPass;
  private boolean ended;
  private boolean diverged;

  /** All its randomness comes from the job's seed. */
  Fit(Trainer.Setup setup, FitJob job) {
    this.setup = setup;
    this.network = setup.network();
    this.training = setup.training();
    this.job = job;
    random = new SplittableRandom(job.seed());
    DecoderState start = job.start();
    TrialTable table = job.training().table();
    learning =
        new Examples(
            job.training(),
            network.weights().stream().anyMatch(SubjectCorrections::are)
                ? Balancing.weightsWithinSubjects(training.balance(), table)
                : Balancing.weights(training.balance(), table),
            start == null
                ? Scaler.fit(training.scaling(), job.training())
                : Scaler.restore(start, job.shape()),
            training.augment() ? Augmentation.mostShift(job.shape()) : 0);
    validation =
        new Examples(
            job.validation(),
            Balancing.validationWeights(training.balance(), job.validation().table()),
            learning.scaler(),
            0);
    values = start == null ? network.draw(random.split()) : network.stored(start);
    maskSeed = random.nextLong();
    order = Balancing.sample(training.balance(), table, random);
  }

  Trainer.Setup setup() {
    return setup;
  }

  String device() {
    return job.device();
  }

  /** The values that it keeps on a device: its trials, its weights and its largest layer. */
  long size() {
    return learning.size()
        + validation.size()
        + network.size().parameters()
        + network.blueprint().largestActivation()
            * Math.min(order.length, training.steps().batchSize());
  }

  Examples learning() {
    return learning;
  }

  Examples validation() {
    return validation;
  }

  /** The weights that it starts from, and in the end those that it keeps. */
  List<float[]> values() {
    return values;
  }

  long maskSeed() {
    return maskSeed;
  }

  int trialsPerPass() {
    return order.length;
  }

  int stepsPerPass() {
    return training.steps().inPassOf(order.length);
  }

  boolean ended() {
    return ended;
  }

  Draws drawPass() {
    order = Indices.shuffled(order, random);
    return new Draws(
        order,
        random.ints(order.length, 0, 2 * learning.margin() + 1).toArray(),
        random
            .ints(
                (long) stepsPerPass() * network.blueprint().dropouts().size(),
                0,
                DropoutMasks.STARTS)
            .toArray());
  }

  /** Notes a pass by the sums of its losses, and takes the weights if they are to be kept. */
  void passEnded(
      double trainingSum,
      double validationSum,
      Supplier<List<float[]>> weights,
      Progress progress) {
    Training.Stopping stopping = training.stopping();
    int pass = curve.size() + 1;
    int validated = job.validation().count();
    if (!Double.isFinite(trainingSum) || !Double.isFinite(validationSum)) {
      diverged = true;
      ended = true;
      return;
    }
    PassLoss point =
        new PassLoss(
            pass,
            trainingSum / order.length,
            validated == 0 ? Double.NaN : validationSum / validated);
    curve.add(point);
    progress.passEnded(job.name(), point);
    boolean watching = stopping.patience() > 0 && validated > 0;
    if (watching
        ? point.validation() < bestLoss - stopping.minChange()
        : pass == stopping.passes()) {
      values = weights.get();
      bestLoss = point.validation();
      bestPass = pass;
    }
    ended = pass == stopping.passes() || (watching && pass - bestPass >= stopping.patience());
  }

  /** The network as it was kept; throws {@link Diverged} if there is none. */
  FittedNetwork result() {
    if (diverged
        || !values.stream()
            .allMatch(
                array ->
                    IntStream.range(0, array.length).allMatch(i -> Float.isFinite(array[i])))) {
      throw new Diverged("Training diverged in pass " + (curve.size() + (diverged ? 1 : 0)) + ".");
    }
    return new FittedNetwork(network, learning.scaler(), values, curve, job.device());
  }
}

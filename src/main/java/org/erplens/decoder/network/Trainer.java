package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Diverged;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.DropoutMasks;
import org.erplens.decoder.layer.LagMoments;
import org.erplens.decoder.layer.Run;
import org.erplens.stats.Indices;

/** One fit of one network, on one thread. All its randomness comes from the job's seed. */
final class Trainer {
  private final Network network;
  private final Training training;
  private final Loss loss;
  private final FitJob job;
  private final Progress progress;
  private final SplittableRandom random;
  private final Scaler scaler;
  private final int[] labels;
  private final double[] trialWeights;
  private final LagMoments moments = new LagMoments();

  Trainer(Network network, Training training, Loss loss, FitJob job, Progress progress) {
    this.network = network;
    this.training = training;
    this.loss = loss;
    this.job = job;
    this.progress = progress;
    this.random = new SplittableRandom(job.seed());
    DecoderState start = job.start();
    this.scaler =
        start == null
            ? Scaler.fit(training.scaling(), job.training())
            : Scaler.restore(start, job.shape());
    this.labels = job.training().table().classIndices();
    this.trialWeights = Balancing.weights(training.balance(), job.training().table());
  }

  /** What a fit holds on the device. */
  private record Bench(
      Session session,
      Updater updater,
      Feed feed,
      DropoutMasks masks,
      UnaryOperator<float[]> vary) {}

  FittedNetwork fit() {
    DecoderState start = job.start();
    try (Session session = new Session(job.device(), progress)) {
      List<float[]> first = start == null ? network.draw(random.split()) : network.stored(start);
      Bench bench =
          new Bench(
              session,
              new Updater(network, first, training.steps(), session),
              new Feed(network, scaler, session),
              new DropoutMasks(session, random.split()),
              training.augment()
                  ? new Augmentation(job.shape(), random.split())
                  : UnaryOperator.identity());
      List<PassLoss> curve = new ArrayList<>();
      List<float[]> values = train(bench, curve);
      values.forEach(
          array ->
              IntStream.range(0, array.length).forEach(i -> requireFinite(array[i], curve.size())));
      return new FittedNetwork(network, scaler, values, curve, job.device());
    }
  }

  private List<float[]> train(Bench bench, List<PassLoss> curve) {
    Training.Stopping stopping = training.stopping();
    boolean watching = stopping.patience() > 0 && job.validation().count() > 0;
    int[] order = Balancing.sample(training.balance(), job.training().table(), random);
    List<NDArray> best = bench.updater().weights();
    double bestLoss = Double.POSITIVE_INFINITY;
    int bestPass = 0;
    for (int pass = 1; pass <= stopping.passes(); pass++) {
      order = Indices.shuffled(order, random);
      PassLoss point = new PassLoss(pass, pass(bench, order, pass), validationLoss(bench, pass));
      curve.add(point);
      progress.passEnded(job.name(), point);
      progress.advance("Training", pass, stopping.passes());
      if (watching && point.validation() < bestLoss - stopping.minChange()) {
        if (bestPass > 0) {
          best.forEach(NDArray::close);
        }
        best = bench.updater().weights().stream().map(NDArray::duplicate).toList();
        bestLoss = point.validation();
        bestPass = pass;
      } else if (watching && pass - bestPass >= stopping.patience()) {
        break;
      }
    }
    return best.stream().map(Ops::download).toList();
  }

  /** Returns the mean loss of the pass, without penalties. */
  private double pass(Bench bench, int[] order, int pass) {
    int size = training.steps().batchSize();
    double sum = 0;
    for (int first = 0; first < order.length; first += size) {
      progress.checkCancelled();
      int[] batch = Arrays.copyOfRange(order, first, Math.min(order.length, first + size));
      double rate =
          training
              .steps()
              .rateAt((pass - 1 + (double) first / order.length) / training.stopping().passes());
      sum += requireFinite(bench.session().scoped(() -> step(bench, batch, rate)), pass);
    }
    return sum / order.length;
  }

  private double step(Bench bench, int[] batch, double rate) {
    Session session = bench.session();
    List<NDArray> leaves = bench.updater().leaves();
    Run run =
        new Run(
            session,
            leaves,
            new Run.TrainingStep(
                bench.masks(),
                moments,
                training.augment() ? new int[0] : batch,
                training.smoothness()));
    NDArray input = bench.feed().batch(job.training()::trial, batch, bench.vary());
    NDArray output = session.recording(() -> network.forward(input, run));
    double[][] logits = Feed.rows(output);
    double[][] gradients = new double[batch.length][job.shape().classes()];
    double sum = 0;
    for (int place = 0; place < batch.length; place++) {
      double weight = trialWeights[batch[place]];
      sum += weight * loss.of(logits[place], labels[batch[place]], gradients[place]);
      for (int k = 0; k < gradients[place].length; k++) {
        gradients[place][k] *= weight / batch.length;
      }
    }
    network.backward(output, bench.feed().matrix(gradients), run);
    bench.updater().update(leaves, rate);
    return sum;
  }

  private double validationLoss(Bench bench, int pass) {
    Trials validation = job.validation();
    if (validation.count() == 0) {
      return Double.NaN;
    }
    double[][] logits =
        FittedNetwork.logits(
            network,
            new Run(bench.session(), bench.updater().weights(), null),
            bench.feed(),
            validation,
            progress);
    int[] truth = validation.table().classIndices();
    double[] weights = Balancing.validationWeights(training.balance(), validation.table());
    double[] unused = new double[logits[0].length];
    return requireFinite(
        IntStream.range(0, logits.length)
            .mapToDouble(trial -> weights[trial] * loss.of(logits[trial], truth[trial], unused))
            .average()
            .orElseThrow(),
        pass);
  }

  private static double requireFinite(double value, int pass) {
    if (!Double.isFinite(value)) {
      throw new Diverged("Training diverged in pass " + pass + ".");
    }
    return value;
  }
}

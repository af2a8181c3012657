package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Run;

/** A fitted network's gradients by its input. */
record NetworkGradients(FittedNetwork fitted) implements Gradients {
  /** Longer paths are cut into pieces, since computing a rule's nodes takes cubic time. */
  private static final int LONGEST_RULE = 64;

  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  /** A place on the path from 0 to 1, and its weight in the integral. */
  private record Node(double place, double weight) {}

  @Override
  public List<float[]> at(Trials trials, double[][] mix, Progress progress) {
    List<float[]> gradients =
        inBatches(
            trials,
            progress,
            (batch, run, feed) -> {
              NDArray input = Ops.leaf(feed.batch(trials::trial, batch));
              Ops.backward(
                  run.session().recording(() -> fitted.network().forward(input, run)),
                  feed.matrix(pick(mix, batch)));
              return input.getGradient();
            });
    IntStream.range(0, trials.count())
        .forEach(trial -> fitted.scaler().chain(trials.trial(trial), gradients.get(trial)));
    return gradients;
  }

  /**
   * The path is straight between the scaled baseline and the scaled trial. The affine opening maps
   * it to a straight path, so only the layers behind run at every step, and their summed gradient
   * goes back through the opening once.
   */
  @Override
  public List<float[]> integrated(
      Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress) {
    Network network = fitted.network();
    List<Node> nodes = nodes(steps);
    return inBatches(
        trials,
        progress,
        (batch, run, feed) -> {
          Session session = run.session();
          NDArray input = Ops.leaf(feed.batch(trials::trial, batch));
          NDArray baseline = feed.batch(baselines::get, batch);
          NDArray end = session.recording(() -> network.opening(input, run));
          NDArray start = network.opening(baseline, run);
          NDArray stride = end.sub(start);
          NDArray weights = feed.matrix(pick(mix, batch));
          NDArray sum = session.zeros(end.getShape().getShape());
          for (Node node : nodes) {
            progress.checkCancelled();
            session.inScope(
                () -> {
                  NDArray point = Ops.leaf(stride.mul(session.constant(node.place())).addi(start));
                  Ops.backward(
                      session.recording(() -> network.rest(point, run)),
                      weights.mul(session.constant(node.weight())));
                  sum.addi(point.getGradient());
                });
          }
          Ops.backward(end, sum);
          return input.getGradient().mul(input.sub(baseline));
        });
  }

  @Override
  public Decoder randomized(long seed) {
    Network network = fitted.network();
    return new FittedNetwork(
        network,
        fitted.scaler(),
        network.draw(new SplittableRandom(seed)),
        List.of(),
        fitted.device());
  }

  @FunctionalInterface
  private interface BatchWork {
    NDArray on(int[] batch, Run run, Feed feed);
  }

  private List<float[]> inBatches(Trials trials, Progress progress, BatchWork work) {
    return fitted.onDevice(
        progress,
        (run, feed) -> {
          List<float[]> results = new ArrayList<>();
          for (int[] batch : Feed.batches(trials.count(), batchSize(trials.count()))) {
            progress.checkCancelled();
            results.addAll(run.session().scoped(() -> feed.unbatch(work.on(batch, run, feed))));
          }
          return results;
        });
  }

  /**
   * A few trials that are left over join the others, since each batch costs calls at every step.
   */
  private int batchSize(int trials) {
    int usual = fitted.network().inferenceBatchSize();
    int batches = Math.max(1, (trials + usual / 2) / usual);
    return Math.max(usual, (trials + batches - 1) / batches);
  }

  private static List<Node> nodes(int steps) {
    int pieces = (steps + LONGEST_RULE - 1) / LONGEST_RULE;
    List<Node> nodes = new ArrayList<>();
    for (int piece = 0; piece < pieces; piece++) {
      GaussIntegrator rule =
          RULES.legendre((steps + piece) / pieces, (double) piece / pieces, (piece + 1.0) / pieces);
      for (int i = 0; i < rule.getNumberOfPoints(); i++) {
        nodes.add(new Node(rule.getPoint(i), rule.getWeight(i)));
      }
    }
    return nodes;
  }

  static double[][] pick(double[][] rows, int[] batch) {
    return Arrays.stream(batch).mapToObj(trial -> rows[trial]).toArray(double[][]::new);
  }
}

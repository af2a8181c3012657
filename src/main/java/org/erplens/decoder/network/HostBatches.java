package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.LagMoments;
import org.erplens.decoder.layer.Run;

/** Batches for one network that Java puts together, which on a CPU is the quickest way. */
final class HostBatches implements Batches {
  /** Trials beyond so many values in all are scaled each time, so that memory does not double. */
  private static final long MOST_KEPT_VALUES = 1 << 25;

  private final Examples examples;
  private final Loss loss;
  private final Session session;
  private final Feed feed;
  private final float[][] kept;
  private final LagMoments moments = new LagMoments();
  private Draws draws = Draws.none(0);
  private double sum;

  HostBatches(Network network, Examples examples, Loss loss, Session session) {
    this.examples = examples;
    this.loss = loss;
    this.kept =
        new float[(int) Math.min(examples.labels().length, MOST_KEPT_VALUES / examples.trialSize())]
            [];
    this.session = session;
    this.feed = new Feed(network, examples.scaler(), session);
  }

  @Override
  public void begin(List<Draws> all) {
    draws = all.get(0);
    sum = 0;
  }

  @Override
  public NDArray input(Batch batch) {
    return feed.windows(
        place -> scaled(draws.order()[batch.from() + place]),
        Arrays.copyOfRange(draws.starts(), batch.from(), batch.from() + batch.size()));
  }

  @Override
  public Run.Masks masks(Batch batch, List<NDArray> rows) {
    return (layer, size) -> {
      int start = draws.masks()[batch.step() * rows.size() + layer];
      return Ops.slice(rows.get(layer), 1, start, start + size);
    };
  }

  @Override
  public LagMoments.Moments moments(Batch batch, NDArray input, int taps) {
    return examples.margin() > 0
        ? moments.of(input, 1, taps, session)
        : moments.ofRecurring(
            input,
            Arrays.copyOfRange(draws.order(), batch.from(), batch.from() + batch.size()),
            taps,
            session);
  }

  @Override
  public NDArray lossGradient(Batch batch, NDArray output) {
    double[][] logits = Feed.rows(output);
    double[][] gradients = new double[batch.size()][logits[0].length];
    for (int place = 0; place < batch.size(); place++) {
      int trial = draws.order()[batch.from() + place];
      double weight = examples.weights()[trial];
      sum += weight * loss.of(logits[place], examples.labels()[trial], gradients[place]);
      for (int k = 0; k < gradients[place].length; k++) {
        gradients[place][k] *= weight / batch.size();
      }
    }
    return feed.matrix(gradients);
  }

  @Override
  public double[] losses() {
    return new double[] {sum};
  }

  private float[] scaled(int trial) {
    if (trial >= kept.length) {
      return examples.scaled(trial);
    }
    if (kept[trial] == null) {
      kept[trial] = examples.scaled(trial);
    }
    return kept[trial];
  }
}

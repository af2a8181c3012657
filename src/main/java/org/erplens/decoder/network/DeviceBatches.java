package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.erplens.decoder.engine.Ops;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Arrangement;
import org.erplens.decoder.layer.Blueprint;
import org.erplens.decoder.layer.LagMoments;
import org.erplens.decoder.layer.Run;
import org.jspecify.annotations.Nullable;

/**
 * Batches that never leave the device. The scaled trials of all networks go there once, the draws
 * before each pass, and the losses come back after it, so a GPU never waits for Java in between.
 */
final class DeviceBatches implements Batches {
  /** The most values of trials that are put on a device for one training: a gigabyte. */
  static final long MOST_VALUES = 1 << 28;

  private final Network network;
  private final List<Examples> examples;
  private final Loss loss;
  private final Session session;
  private final NDArray trials;

  /** For each trial, 1 at its class and 0 at the others, and then its weight. */
  private final NDArray targets;

  /** Where each value of the network's input lies, counted from the start of a trial's window. */
  private final NDArray cells;

  /** Zero at the input's padding, if it has any. */
  private final @Nullable NDArray unpadded;

  /** 0, 1, 2 and so on, as far as the largest dropout mask. */
  private final NDArray ramp;

  private final LagMoments moments = new LagMoments();
  private @Nullable Pass pass;

  /** The draws of a pass, each with a row for each network, and the sums of its losses. */
  private record Pass(NDArray numbers, NDArray starts, NDArray masks, NDArray losses) {}

  DeviceBatches(
      Network network, List<Examples> examples, int batchSize, Loss loss, Session session) {
    this.network = network;
    this.examples = examples;
    this.loss = loss;
    this.session = session;
    trials =
        session.fill(
            buffer ->
                examples.forEach(
                    some ->
                        IntStream.range(0, some.labels().length)
                            .forEach(trial -> buffer.put(some.scaled(trial)))),
            examples.stream().mapToLong(Examples::size).sum());
    int classes = network.shape().classes();
    targets =
        session.fill(
            buffer -> examples.forEach(some -> putTargets(some, classes, buffer)),
            examples.stream().mapToLong(some -> some.labels().length).sum(),
            classes + 1L);
    int samples = network.shape().samples();
    int width = examples.get(0).width();
    int[] sources =
        network
            .blueprint()
            .arrangement()
            .orElseGet(() -> Arrangement.unchanged(network.shape().rows() * samples))
            .sources();
    cells =
        session.upload(
            Arrays.stream(sources)
                .mapToLong(at -> at < 0 ? 0 : (long) at / samples * width + at % samples)
                .toArray(),
            sources.length);
    unpadded =
        Arrays.stream(sources).allMatch(at -> at >= 0)
            ? null
            : session.fill(
                buffer -> Arrays.stream(sources).forEach(at -> buffer.put(at < 0 ? 0 : 1)),
                sources.length);
    long largest =
        network.blueprint().dropouts().stream()
            .mapToLong(layer -> (long) layer.values() * batchSize)
            .max()
            .orElse(1);
    ramp = session.upload(LongStream.range(0, largest).toArray(), largest);
  }

  @Override
  public void begin(List<Draws> draws) {
    int networks = draws.size();
    int longest = draws.stream().mapToInt(one -> one.order().length).max().orElseThrow();
    int maskCount = Math.max(1, draws.get(0).masks().length);
    long[] numbers = new long[networks * longest];
    long[] starts = new long[networks * longest];
    long[] masks = new long[networks * maskCount];
    long earlier = 0;
    for (int k = 0; k < networks; k++) {
      Draws own = draws.get(k);
      for (int place = 0; place < own.order().length; place++) {
        long number = earlier + own.order()[place];
        numbers[k * longest + place] = number;
        starts[k * longest + place] = number * examples.get(k).trialSize() + own.starts()[place];
      }
      for (int i = 0; i < own.masks().length; i++) {
        masks[k * maskCount + i] = own.masks()[i];
      }
      earlier += examples.get(k).labels().length;
    }
    pass =
        new Pass(
            session.upload(numbers, networks, longest),
            session.upload(starts, networks, longest),
            session.upload(masks, networks, maskCount),
            session.zeros(networks));
  }

  @Override
  public NDArray input(Batch batch) {
    NDArray starts = part(pass().starts(), batch);
    long samples = network.shape().samples();
    if (network.blueprint().inputOrder() == Blueprint.Order.MAP_FIRST) {
      NDArray places = starts.reshape(-1, 1, batch.size(), 1).add(cells.reshape(-1, 1, samples));
      return Ops.take(trials, places).reshape(-1, batch.size(), samples);
    }
    NDArray values = Ops.take(trials, starts.swapAxes(0, 1).expandDims(2).add(cells));
    if (unpadded != null) {
      values.muli(unpadded);
    }
    return network.blueprint().arrangement().isPresent()
        ? values.reshape(batch.size(), -1)
        : values.reshape(batch.size(), -1, samples);
  }

  @Override
  public Run.Masks masks(Batch batch, List<NDArray> rows) {
    return (layer, size) -> {
      long column = (long) batch.step() * rows.size() + layer;
      NDArray starts = Ops.slice(own(pass().masks(), batch), 1, column, column + 1);
      return own(rows.get(layer), batch).gather(starts.add(Ops.slice(ramp, 0, 0, size)), 1);
    };
  }

  @Override
  public LagMoments.Moments moments(Batch batch, NDArray input, int taps) {
    return moments.of(input, batch.networks(), taps, session);
  }

  @Override
  public NDArray lossGradient(Batch batch, NDArray output) {
    int classes = network.shape().classes();
    NDArray wanted = Ops.rows(targets, part(pass().numbers(), batch).swapAxes(0, 1));
    NDArray weights = Ops.slice(wanted, 2, classes, classes + 1L);
    Loss.Terms terms =
        loss.of(
            output.stopGradient().reshape(batch.size(), -1, classes),
            Ops.slice(wanted, 2, 0, classes),
            session);
    own(pass().losses(), batch).addi(terms.losses().mul(weights).sum(new int[] {0, 2}));
    return terms
        .gradients()
        .mul(weights)
        .div(session.constant(batch.size()))
        .reshape(output.getShape());
  }

  @Override
  public double[] losses() {
    float[] sums = Ops.download(pass().losses());
    return IntStream.range(0, sums.length).mapToDouble(k -> sums[k]).toArray();
  }

  private Pass pass() {
    return Objects.requireNonNull(pass, "No pass has begun");
  }

  private static NDArray own(NDArray byNetwork, Batch batch) {
    return Ops.slice(byNetwork, 0, batch.first(), batch.end());
  }

  private static NDArray part(NDArray draws, Batch batch) {
    return Ops.slice(own(draws, batch), 1, batch.from(), (long) batch.from() + batch.size());
  }

  private static void putTargets(Examples some, int classes, FloatBuffer buffer) {
    for (int trial = 0; trial < some.labels().length; trial++) {
      for (int k = 0; k < classes; k++) {
        buffer.put(k == some.labels()[trial] ? 1 : 0);
      }
      buffer.put((float) some.weights()[trial]);
    }
  }
}

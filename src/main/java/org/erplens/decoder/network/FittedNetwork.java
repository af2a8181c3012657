package org.erplens.decoder.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Blueprint;
import org.erplens.decoder.layer.Export;
import org.erplens.decoder.layer.Run;
import org.erplens.decoder.onnx.Graph;

/** A network with values for its weights. They are on the device only while a method runs. */
record FittedNetwork(
    Network network, Scaler scaler, List<float[]> values, List<PassLoss> curve, String device)
    implements Decoder {
  /** Work that needs the network on its device. */
  @FunctionalInterface
  interface Work<T> {
    T with(Run run, Feed feed);
  }

  FittedNetwork {
    curve = List.copyOf(curve);
  }

  <T> T onDevice(Progress progress, Work<T> work) {
    try (Session session = new Session(device, progress)) {
      return work.with(
          new Run(session, network.upload(values, session)), new Feed(network, scaler, session));
    }
  }

  @Override
  public double[][] logits(Trials trials, Progress progress) {
    return onDevice(progress, (run, feed) -> logits(run, feed, trials, progress));
  }

  private double[][] logits(Run run, Feed feed, Trials trials, Progress progress) {
    double[][] logits = new double[trials.count()][];
    for (int[] batch : Feed.batches(trials.count(), network.inferenceBatchSize())) {
      progress.checkCancelled();
      double[][] rows =
          run.session()
              .scoped(() -> Feed.rows(network.forward(feed.batch(trials::trial, batch), run)));
      System.arraycopy(rows, 0, logits, batch[0], batch.length);
    }
    return logits;
  }

  @Override
  public DecoderState state() {
    Map<String, float[]> arrays = new LinkedHashMap<>(scaler.arrays());
    network.weights().forEach(weight -> arrays.put(weight.name(), values.get(weight.index())));
    return new DecoderState(network.settings(), arrays);
  }

  @Override
  public void export(Graph graph, String subject) {
    scaler.export(graph);
    network.blueprint().export(new Export(graph, values));
    graph.then("Flatten");
  }

  @Override
  public Decoder opened(Consumer<Runnable> closers, Progress starting) {
    Session session = new Session(device, starting);
    closers.accept(session::close);
    Run run = new Run(session, network.upload(values, session));
    Feed feed = new Feed(network, scaler, session);
    return new Decoder() {
      @Override
      public double[][] logits(Trials trials, Progress progress) {
        Session.prepareThread();
        return FittedNetwork.this.logits(run, feed, trials, progress);
      }

      @Override
      public DecoderState state() {
        return FittedNetwork.this.state();
      }
    };
  }

  @Override
  public Optional<Gradients> gradients() {
    return Optional.of(new NetworkGradients(this));
  }

  @Override
  public Optional<LearnedFilters> filters() {
    Blueprint blueprint = network.blueprint();
    return blueprint.spatialFilters().isPresent() || blueprint.temporalKernels().isPresent()
        ? Optional.of(new NetworkFilters(this))
        : Optional.empty();
  }
}

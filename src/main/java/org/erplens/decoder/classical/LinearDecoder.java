package org.erplens.decoder.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.onnx.Graph;
import org.erplens.stats.Rows;

/** A weight on every sample for each class, applied to the trial less the mean training trial. */
final class LinearDecoder implements Decoder, Gradients {
  private final DecoderState state;
  private final double[][] weights;
  private final float[] centre;
  private final float[] biases;

  LinearDecoder(InputShape shape, DecoderState state) {
    long size = (long) shape.rows() * shape.samples();
    weights = Matrices.rows(state.array("weights", size * shape.classes()), shape.classes());
    centre = state.array("centre", size);
    biases = state.array("biases", shape.classes());
    this.state = state;
  }

  private LinearDecoder(double[][] weights, LinearDecoder like) {
    float[] stored = Matrices.flat(weights);
    this.weights = Matrices.rows(stored, weights.length);
    centre = like.centre;
    biases = like.biases;
    state = stateOf(stored, centre, biases);
  }

  /** The decoder that applies a discriminant to the bins of a trial. */
  static LinearDecoder of(Trials training, TimeBins bins, double[][] binWeights, double[] biases) {
    InputShape shape = InputShape.of(training);
    double[] mean = new double[shape.rows() * shape.samples()];
    for (int trial = 0; trial < training.count(); trial++) {
      float[] values = training.trial(trial);
      for (int index = 0; index < mean.length; index++) {
        mean[index] += values[index];
      }
    }
    Arrays.setAll(mean, index -> mean[index] / training.count());
    double[][] weights = Arrays.stream(binWeights).map(bins::spread).toArray(double[][]::new);
    return new LinearDecoder(
        shape, stateOf(Matrices.flat(weights), Matrices.flat(mean), Matrices.flat(biases)));
  }

  @Override
  public double[][] logits(Trials trials, Progress progress) {
    double[][] logits = new double[trials.count()][weights.length];
    double[] centred = new double[centre.length];
    for (int trial = 0; trial < logits.length; trial++) {
      progress.checkCancelled();
      float[] values = trials.trial(trial);
      for (int index = 0; index < centred.length; index++) {
        centred[index] = (double) values[index] - centre[index];
      }
      Arrays.setAll(logits[trial], label -> biases[label] + Rows.dot(weights[label], centred));
    }
    return logits;
  }

  @Override
  public DecoderState state() {
    return state;
  }

  @Override
  public void export(Graph graph, String subject) {
    graph.then("Flatten").then("Sub", graph.floats(centre, centre.length));
    graph.linear(Matrices.flat(weights), biases);
  }

  @Override
  public Optional<Gradients> gradients() {
    return Optional.of(this);
  }

  @Override
  public List<float[]> at(Trials trials, double[][] mix, Progress progress) {
    List<float[]> gradients = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      progress.checkCancelled();
      gradients.add(Matrices.flat(Matrices.times(new double[][] {mix[trial]}, weights)));
    }
    return gradients;
  }

  /** The gradient is the same all along the path, so this is exact whatever the steps. */
  @Override
  public List<float[]> integrated(
      Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress) {
    List<float[]> attributions = at(trials, mix, progress);
    for (int trial = 0; trial < attributions.size(); trial++) {
      float[] values = trials.trial(trial);
      float[] baseline = baselines.get(trial);
      float[] attribution = attributions.get(trial);
      for (int index = 0; index < values.length; index++) {
        attribution[index] *= values[index] - baseline[index];
      }
    }
    return attributions;
  }

  @Override
  public Decoder randomized(long seed) {
    Random random = new Random(seed);
    double[][] drawn = new double[weights.length][centre.length];
    for (int label = 0; label < drawn.length; label++) {
      double deviation = Math.sqrt(Rows.dot(weights[label], weights[label]) / centre.length);
      Arrays.setAll(drawn[label], index -> deviation * random.nextGaussian());
    }
    return new LinearDecoder(drawn, this);
  }

  private static DecoderState stateOf(float[] weights, float[] centre, float[] biases) {
    return new DecoderState(
        Map.of(), new TreeMap<>(Map.of("weights", weights, "centre", centre, "biases", biases)));
  }
}

package org.erplens.decoder.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.layer.BatchNorm;
import org.erplens.decoder.layer.Blueprint;
import org.erplens.decoder.layer.Weight;

/** The first filters of a fitted network. */
record NetworkFilters(FittedNetwork fitted) implements LearnedFilters {
  @Override
  public List<float[]> spatial() {
    int samples = fitted.network().shape().samples();
    float[] factors = fitted.scaler().factors();
    List<float[]> filters =
        blueprint()
            .spatialFilters()
            .map(weight -> rows(weight, fitted.network().shape().rows()))
            .orElse(List.of());
    for (int row = 0; row < fitted.network().shape().rows(); row++) {
      double factor =
          IntStream.range(row * samples, (row + 1) * samples)
                  .mapToDouble(i -> factors[i])
                  .average()
                  .orElseThrow()
              * inputGain(row);
      for (float[] filter : filters) {
        filter[row] *= (float) factor;
      }
    }
    return filters;
  }

  @Override
  public List<float[]> temporal() {
    return blueprint()
        .temporalKernels()
        .map(weight -> rows(weight, (int) weight.shape()[weight.shape().length - 1]))
        .orElse(List.of());
  }

  @Override
  public Trials seenBy(int filter, Trials trials) {
    Weight spatial = blueprint().spatialFilters().orElseThrow();
    if (blueprint()
        .temporalKernels()
        .filter(temporal -> temporal.index() < spatial.index())
        .isEmpty()) {
      return trials;
    }
    List<float[]> kernels = temporal();
    float[] kernel = kernels.get(filter * kernels.size() / (int) spatial.shape()[0]);
    return trials.withTrials(
        IntStream.range(0, trials.count())
            .mapToObj(trial -> correlate(trials.trial(trial), trials.time().samples(), kernel))
            .toList(),
        trials.table());
  }

  /** What a batch normalization of the input, if there is one, multiplies a row by. */
  private double inputGain(int row) {
    if (!fitted.network().weights().get(0).name().equals("norm1.gain")) {
      return 1;
    }
    DecoderState state = fitted.state();
    int rows = fitted.network().shape().rows();
    return state.array("norm1.gain", rows)[row]
        / Math.sqrt(state.array("norm1.variance", rows)[row] + BatchNorm.STANDARD.epsilon());
  }

  private float[] correlate(float[] trial, int samples, float[] kernel) {
    float[] offsets = fitted.scaler().offsets();
    float[] filtered = new float[trial.length];
    for (int start = 0; start < trial.length; start += samples) {
      for (int tap = 0; tap < kernel.length; tap++) {
        int lag = tap - (kernel.length - 1) / 2;
        for (int i = start + Math.max(0, -lag); i < start + Math.min(samples, samples - lag); i++) {
          filtered[i] += kernel[tap] * (trial[i + lag] - offsets[i + lag]);
        }
      }
    }
    return filtered;
  }

  private List<float[]> rows(Weight weight, int width) {
    float[] values = fitted.values().get(weight.index());
    return IntStream.range(0, values.length / width)
        .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width))
        .toList();
  }

  private Blueprint blueprint() {
    return fitted.network().blueprint();
  }
}

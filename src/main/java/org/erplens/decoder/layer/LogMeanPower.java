package org.erplens.decoder.layer;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The last layer of a network that reads the logarithm of power. It undoes the logarithm, averages
 * each row under Gaussian windows, takes the logarithm again, and weighs the results. Power must be
 * averaged as power, since a rhythm's bursts tell more than the pauses between them.
 *
 * @param windows for each time scale, into how many windows the trial is divided
 * @param l2 the factor of the squared weights in the loss
 */
public record LogMeanPower(List<Integer> windows, double l2) implements Layer {
  /** Bounds the exponent where a user has chosen a scaling that does not clip. */
  private static final double LARGEST = 20;

  /** Short windows are many and noisy, so their weights count by this power of their number. */
  private static final double SHRINKING = -0.75;

  @Override
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_FIRST);
    net.markNonlinear();
    int samples = net.samples();
    int count = windows.stream().mapToInt(Integer::intValue).sum();
    float[] shares = new float[samples * count];
    float[] factors = new float[count];
    int column = 0;
    for (int parts : windows) {
      for (int part = 0; part < parts; part++) {
        double[] window = window(samples, parts, part);
        for (int time = 0; time < samples; time++) {
          shares[time * count + column] = (float) window[time];
        }
        factors[column++] =
            (float) (Math.pow(parts, SHRINKING) / Math.sqrt((double) net.maps() * windows.size()));
      }
    }
    long features = (long) net.maps() * count;
    String name = net.name("power");
    Weight kernel =
        net.weight(
            name + ".kernel",
            Initializer.normal(0.01),
            Double.POSITIVE_INFINITY,
            l2,
            new long[] {net.classes(), features});
    Weight bias = net.weight(name + ".bias", Initializer.ZERO, net.classes());
    net.exports(
        out ->
            out.graph()
                .clip(-LARGEST, LARGEST)
                .then("Exp")
                .then("MatMul", out.graph().floats(shares, samples, count))
                .then("Log")
                .then("Mul", out.graph().floats(factors, count)));
    net.exports(out -> out.dense(kernel, bias));
    net.output(net.maps(), count, samples);
    net.output(net.classes(), 1, features);
    return (input, run) ->
        run.linear(
            input
                .clip(-LARGEST, LARGEST)
                .exp()
                .matMul(run.session().table(shares, samples, count))
                .log()
                .mul(run.session().table(factors, count))
                .reshape(-1, run.networks() * features),
            run.get(kernel),
            run.get(bias));
  }

  /** Sums to 1. A single window is flat. */
  private static double[] window(int samples, int parts, int part) {
    double length = (double) samples / parts;
    double[] bell =
        IntStream.range(0, samples)
            .mapToDouble(time -> parts == 1 ? 0 : 2 * ((time + 0.5) / length - part - 0.5))
            .map(deviations -> Math.exp(-0.5 * deviations * deviations))
            .toArray();
    double sum = Arrays.stream(bell).sum();
    return Arrays.stream(bell).map(height -> height / sum).toArray();
  }
}

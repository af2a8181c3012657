package org.erplens.imagej.trace;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.signal.Filtering;

/**
 * Times the frames of the trace view over an hour of 64 channels at 512 Hz. benchmarks/traces runs
 * it.
 */
public final class TraceBenchmark {
  private TraceBenchmark() {}

  public static void main(String[] arguments) {
    float[] samples = new float[64 * 512 * 3600];
    SplittableRandom random = new SplittableRandom(1);
    for (int at = 1; at < samples.length; at++) {
      samples[at] = 0.97f * samples[at - 1] + (float) random.nextDouble(-5, 5);
    }
    List<Event> events =
        IntStream.range(0, 3600).mapToObj(second -> new Event(second, "standard")).toList();
    TraceState state =
        new TraceState(
            new Traces(
                new Recording(samples, 512, Channel.numbered(64), events), Optional.empty()));
    state.showChannels(64);
    BufferedImage screen = new BufferedImage(1400, 900, BufferedImage.TYPE_INT_RGB);
    for (Filtering filter : List.of(Filtering.NONE, Filtering.band(0.5, 20))) {
      state.filter = filter;
      double[] milliseconds = new double[600];
      for (int frame = -100; frame < milliseconds.length; frame++) {
        long start = System.nanoTime();
        state.page(0.25);
        new TracePage(state, screen.getWidth(), screen.getHeight()).draw(screen.createGraphics());
        milliseconds[Math.max(0, frame)] = (System.nanoTime() - start) / 1e6;
      }
      System.out.printf(
          Locale.ROOT,
          "%s: median %.1f ms, 99th percentile %.1f ms%n",
          filter.hasBand() ? "filtered" : "unfiltered",
          StatUtils.percentile(milliseconds, 50),
          StatUtils.percentile(milliseconds, 99));
      state.scrollTo(0);
    }
  }
}

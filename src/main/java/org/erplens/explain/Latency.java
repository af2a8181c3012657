package org.erplens.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Scaleograms;
import org.erplens.data.TimeAxis;
import org.erplens.signal.superlet.TimeResolution;
import org.erplens.stats.Rows;
import org.erplens.util.Text;

/**
 * The time of a peak, no more precise than the input allows. A scaleogram is nearly constant over
 * the length of a wavelet, so a decoder may take its evidence from anywhere within that.
 *
 * @param resolutionMs by how much the wavelets at the peak's frequency blur the time to either
 *     side; 0 for waves, and the length of the trial if the wavelets are unknown
 * @param resolved false if that blur covers the whole trial
 * @param evidence the resolution in a sentence; empty for waves
 */
public record Latency(int ms, int resolutionMs, boolean resolved, String evidence) {
  public static Latency of(ClassMaps maps, Peak peak) {
    TimeAxis time = maps.axes().time();
    long ms = Peak.milliseconds(time, peak.sample());
    if (!(maps.axes() instanceof Scaleograms scaleograms)) {
      return new Latency((int) ms, 0, true, "");
    }
    int row = strongestFrequency(maps, scaleograms, peak.sample());
    Optional<Double> seconds = TimeResolution.of(scaleograms).map(all -> all.get(row));
    double samples =
        seconds.map(own -> Math.max(1, own * time.rateHz())).orElse((double) time.samples());
    int resolutionMs = (int) Math.max(1, 1000 * samples / time.rateHz());
    int roundTo = resolutionMs < 10 ? 1 : resolutionMs < 100 ? 10 : 100;
    boolean resolved =
        2L * resolutionMs
            <= Peak.milliseconds(time, time.samples() - 1) - Peak.milliseconds(time, 0);
    return new Latency(
        (int) Math.round((double) ms / roundTo) * roundTo,
        resolutionMs,
        resolved,
        "The attribution is strongest at "
            + Text.fixed(scaleograms.frequenciesHz().get(row), 1)
            + " Hz, "
            + (seconds.isEmpty()
                ? "and the file does not say how long the wavelets are."
                : "where the wavelets blur time by ± "
                    + resolutionMs
                    + (resolved ? " ms." : " ms, a span longer than the trial.")));
  }

  /** Such as "at 422 ms", or for scaleograms "at 420 ± 63 ms". */
  public String words() {
    return !resolved
        ? "at a time that the scaleograms cannot tell"
        : "at " + ms + (resolutionMs == 0 ? "" : " ± " + resolutionMs) + " ms";
  }

  /**
   * The peaks of a scaleogram with windows at least as wide as its blur, and without those that it
   * cannot tell from an earlier one in the list. The peaks of waves stay as they are.
   */
  static List<Peak> resolvable(ClassMaps maps) {
    TimeAxis time = maps.axes().time();
    int end = time.samples() - 1;
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : maps.peaks()) {
      int reach = reach(maps, peak);
      int top = peak.sample();
      if (kept.stream()
          .allMatch(
              other -> Math.abs(other.sample() - top) >= Math.min(reach, reach(maps, other)))) {
        // At an end of the trial the window keeps its width, and grows to the other side.
        int first = Math.max(0, Math.min(top - reach, end - 2 * reach));
        int last = Math.min(end, Math.max(top + reach, 2 * reach));
        kept.add(
            new Peak(
                top, Math.min(first, peak.first()), Math.max(last, peak.last()), peak.height()));
      }
    }
    return List.copyOf(kept);
  }

  private static int reach(ClassMaps maps, Peak peak) {
    return (int) Math.ceil(of(maps, peak).resolutionMs * maps.axes().time().rateHz() / 1000);
  }

  private static int strongestFrequency(ClassMaps maps, Scaleograms axes, int sample) {
    int samples = axes.time().samples();
    int reach = (int) Math.round(Peak.SMOOTHING_SECONDS * axes.time().rateHz());
    float[] map = maps.attribution().mean();
    double[] sums = new double[axes.frequenciesHz().size()];
    for (int row = 0; row < axes.rows(); row++) {
      for (int at = Math.max(0, sample - reach); at < Math.min(samples, sample + reach + 1); at++) {
        float value = map[row * samples + at];
        sums[row % sums.length] += maps.gradients() ? Math.abs(value) : value;
      }
    }
    return Rows.largest(sums);
  }
}

package org.erplens.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.FrequencyBand;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.signal.Decibels;
import org.erplens.stats.Indices;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The band in which a class's power differs most clearly from the reference class's, at some
 * channel and over the whole trial. It is found from Hann periodograms, which are quick enough for
 * every channel.
 *
 * @param decibels the difference at each channel
 * @param channel where it is clearest
 */
public record PowerChange(FrequencyBand band, double[] decibels, int channel) {
  /** The channel and band are chosen among hundreds, so this many standard errors are asked for. */
  private static final double CLEAR = 4.5;

  private static final int MOST_TRIALS = 100;
  private static final List<FrequencyBand> BANDS =
      List.of(FrequencyBand.THETA, FrequencyBand.ALPHA, FrequencyBand.BETA);

  /** Empty if no difference is clear. */
  public static Optional<PowerChange> of(Averages difference, double highestHz) {
    Averages some = difference.thinned(MOST_TRIALS);
    Trials trials = some.trials();
    int channels = trials.channels().size();
    int[] used = Indices.union(List.of(some.members(), some.reference().orElseThrow().members()));
    Epochs bands = levels(trials, used, BANDS, highestHz);
    Averages inBands = some.in(bands).less(some.reference().orElseThrow().in(bands));
    PowerChange best = null;
    double clearest = CLEAR;
    for (int band = 0; band < BANDS.size(); band++) {
      Curve change = inBands.robustWindow(band, band);
      for (int channel = 0; channel < channels; channel++) {
        double errors = Math.abs(change.mean()[channel]) / change.error()[channel];
        if (errors > clearest && change.error()[channel] > 0) {
          clearest = errors;
          best = new PowerChange(BANDS.get(band), change.mean(), channel);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The decibels of each band in place of the samples. Trials that are not used have zeros. */
  public static Epochs levels(
      Trials trials, int[] used, List<FrequencyBand> bands, double highestHz) {
    int size = Integer.highestOneBit(2 * trials.time().samples());
    FloatFFT_1D transform = new FloatFFT_1D(size);
    int samples = trials.time().samples();
    float[] window = new float[samples];
    for (int time = 0; time < samples; time++) {
      window[time] = (float) (1 - Math.cos(2 * Math.PI * (time + 0.5) / samples));
    }
    double binHz = trials.time().rateHz() / size;
    int[] bandOf =
        IntStream.rangeClosed(0, (int) (highestHz / binHz))
            .map(bin -> bands.indexOf(FrequencyBand.of(bin * binHz)))
            .toArray();
    float[][] planes = new float[trials.count()][];
    Arrays.fill(planes, new float[trials.rows() * bands.size()]);
    for (int trial : used) {
      float[] values = trials.trial(trial);
      float[] levels = new float[trials.rows() * bands.size()];
      for (int channel = 0; channel < trials.rows(); channel++) {
        float[] bins = new float[size];
        for (int time = 0; time < samples; time++) {
          bins[time] = window[time] * values[channel * samples + time];
        }
        transform.realForward(bins);
        for (int bin = 1; bin < Math.min(bandOf.length, size / 2); bin++) {
          if (bandOf[bin] >= 0) {
            levels[channel * bands.size() + bandOf[bin]] +=
                bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
          }
        }
      }
      planes[trial] = Decibels.ofPower(levels);
    }
    TimeAxis axis = new TimeAxis(0, 1, bands.size());
    return new Epochs(Arrays.asList(planes), axis, trials.channels(), trials.table(), List.of());
  }
}

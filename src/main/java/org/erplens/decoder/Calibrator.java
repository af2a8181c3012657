package org.erplens.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.classical.InnerCrossValidation;
import org.erplens.stats.Indices;
import org.erplens.stats.score.Separation;
import org.erplens.stats.score.TwoClasses;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates a fitted decoder without fitting it again.
 *
 * <p>On its training trials a decoder separates the classes far better than it will on new ones,
 * but the mean and the spread of its log-odds are about the same on both. Only the separation has
 * to come from held-out trials, and good decoders differ little in it, so a quick one is
 * cross-validated in their place. With normal scores in each class, the three numbers give the true
 * log-odds.
 */
public final class Calibrator {
  static final String SENTENCE =
      "Its logits were scaled and shifted to give probabilities for equal class priors, from the separation of the classes in an inner cross-validation of block-Toeplitz LDA on the training trials, and in any validation trials.";

  /** More trials would cost time and memory, and say little more. */
  private static final int MOST_TRIALS = 2000;

  private static final int FEWEST_OF_A_CLASS = 200;

  /** Inner folds train on each other's test trials, which up to doubles the variance. */
  private static final double INNER_VARIANCE = 2;

  /** The correlation, within classes, of two decoders that read the same thing. */
  private static final double FULL_CORRELATION = 0.65;

  /** How far one decoder's separation may be from another's, as a share of it. */
  private static final double DECODERS_DIFFER = 0.3;

  private Calibrator() {}

  /**
   * The decoder, calibrated.
   *
   * @param validation trials that it was not fitted to; may be none
   * @param earlier the decoder that it was fine-tuned from
   */
  public static Decoder calibrate(
      Decoder decoder,
      DecoderKind kind,
      Trials training,
      Trials validation,
      @Nullable Decoder earlier,
      Progress progress) {
    Trials trials = sample(training);
    Trials watched = sample(validation);
    double[][] own = decoder.logits(trials, progress);
    double[][] onWatched =
        watched.count() == 0 ? new double[0][] : decoder.logits(watched, progress);
    double[][] before = earlier == null ? null : earlier.logits(trials, progress);
    InnerCrossValidation inner = InnerCrossValidation.of(trials, progress);
    int classes = trials.table().classes().size();
    double[] wantedMeans = new double[classes];
    double[] plainMeans = new double[classes];
    double products = 0;
    double squares = 0;
    for (int first = 0; first < classes; first++) {
      for (int second = first + 1; second < classes; second++) {
        TwoClasses pair = TwoClasses.of(trials.table(), first, second);
        Separation expected = heldOut(pair, inner, own, before);
        TwoClasses watchedPair = TwoClasses.of(watched.table(), first, second);
        if (watchedPair.fewest() > 1) {
          expected =
              expected
                  .widened(DECODERS_DIFFER * expected.value())
                  .outweighedBy(watchedPair.separation(onWatched));
        }
        // No decoder does better on new trials than on its own.
        double size = expected.atMost(pair.separation(own).value()).positiveMean();
        double share = pair.shareOfSecond();
        double factor = kind.calibrationFactor();
        double wantedSpread = factor * size * Math.sqrt(1 + share * (1 - share) * size * size);
        double wantedMean = factor * size * size * (share - 0.5);
        double[] logOdds = pair.logOdds(own);
        double variance = StatUtils.populationVariance(logOdds);
        products += wantedSpread * Math.sqrt(variance);
        squares += variance;
        wantedMeans[second] += wantedMean / classes;
        wantedMeans[first] -= wantedMean / classes;
        plainMeans[second] += StatUtils.mean(logOdds) / classes;
        plainMeans[first] -= StatUtils.mean(logOdds) / classes;
      }
    }
    // A decoder with one output for all trials has nothing to scale, and is only centred.
    boolean varies = squares > 1e-12;
    float scale = varies ? (float) (products / squares) : 1;
    float[] biases = new float[classes];
    for (int label = 0; label < classes; label++) {
      biases[label] = (float) ((varies ? wantedMeans[label] : 0) - scale * plainMeans[label]);
    }
    return new Calibrated(decoder, scale, biases);
  }

  /** The separation that the training trials promise for new ones. */
  private static Separation heldOut(
      TwoClasses pair, InnerCrossValidation inner, double[][] own, double @Nullable [][] before) {
    Separation waves = pair.separation(inner.waves()).timesVariance(INNER_VARIANCE);
    Separation power = pair.separation(inner.power()).timesVariance(INNER_VARIANCE);
    // A clear difference in power counts as far as the decoder is seen to follow power.
    double follows = Math.min(1, pair.correlation(own, inner.power()) / FULL_CORRELATION);
    Separation best = follows > 0 && power.low() > 0 ? waves.atLeast(follows * power.low()) : waves;
    if (before == null) {
      return best;
    }
    // A fine-tuned decoder knows more than these few trials can teach. The bound is for the case
    // that the earlier one was trained on them too.
    Separation known = pair.separation(before);
    return known.value() > best.value()
        ? known.atMost(Math.max(0, best.value()) + 2 * best.error())
        : best;
  }

  /** In their order, and with enough of a rare class. */
  private static Trials sample(Trials trials) {
    if (trials.count() <= MOST_TRIALS) {
      return trials;
    }
    SplittableRandom random = new SplittableRandom(0);
    List<int[]> kept = new ArrayList<>();
    for (int[] members :
        Indices.byClass(
            IntStream.range(0, trials.count()).toArray(), trials.table().classIndices())) {
      long share = (long) members.length * MOST_TRIALS / trials.count();
      kept.add(
          Arrays.copyOf(
              Indices.shuffled(members, random),
              (int) Math.min(members.length, Math.max(FEWEST_OF_A_CLASS, share))));
    }
    return trials.select(Indices.union(kept));
  }
}

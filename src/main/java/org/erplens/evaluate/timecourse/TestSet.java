package org.erplens.evaluate.timecourse;

import java.util.Arrays;
import org.erplens.data.Progress;
import org.erplens.stats.score.AreaUnderCurve;

/** Held-out trials that hold every class, and the AUC of the cells' decoders on them. */
final class TestSet {
  /** Rows of this length are long enough for vector instructions and still fit the cache. */
  private static final int ROW_LENGTH = 2048;

  private final Features features;
  private final int[] trials;

  /** Where each class begins among the trials, and last where all end. */
  private final int[] starts;

  private final int cellsAtOnce;
  private final float[][] rows;
  private final float[][] logits;
  private final float[][] scores;
  private final AreaUnderCurve area;

  TestSet(Features features, int[] members, boolean generalize) {
    this.features = features;
    int[][] classes = features.byClass(members);
    trials = Arrays.stream(classes).flatMapToInt(Arrays::stream).toArray();
    starts = new int[classes.length + 1];
    for (int label = 0; label < classes.length; label++) {
      starts[label + 1] = starts[label] + classes[label].length;
    }
    cellsAtOnce =
        generalize ? Math.max(1, Math.min(features.cells(), ROW_LENGTH / trials.length)) : 1;
    rows = new float[features.channels().length][cellsAtOnce * trials.length];
    logits = new float[classes.length][cellsAtOnce * trials.length];
    scores = new float[classes.length][trials.length];
    area = new AreaUnderCurve(trials.length);
  }

  /** Each cell's decoder on that cell. */
  float[] atOwnCell(CellDecoder[] decoders) {
    float[] areas = new float[decoders.length];
    for (int cell = 0; cell < areas.length; cell++) {
      features.gather(trials, cell, 1, rows);
      apply(decoders[cell], trials.length);
      areas[cell] = auc(0);
    }
    return areas;
  }

  /** A row for each cell's decoder, with its AUC at every cell. */
  float[] atEveryCell(CellDecoder[] decoders, Progress progress) {
    int cells = decoders.length;
    float[] areas = new float[cells * cells];
    for (int first = 0; first < cells; first += cellsAtOnce) {
      progress.checkCancelled();
      int count = Math.min(cellsAtOnce, cells - first);
      features.gather(trials, first, count, rows);
      for (int trained = 0; trained < cells; trained++) {
        apply(decoders[trained], count * trials.length);
        for (int cell = 0; cell < count; cell++) {
          areas[trained * cells + first + cell] = auc(cell * trials.length);
        }
      }
    }
    return areas;
  }

  private void apply(CellDecoder decoder, int length) {
    for (int label = 1; label < logits.length; label++) {
      float[] weights = decoder.weights()[label - 1];
      Arrays.fill(logits[label], 0, length, decoder.biases()[label - 1]);
      for (int feature = 0; feature < weights.length; feature += 4) {
        addFour(logits[label], weights, feature, length);
      }
    }
  }

  private void addFour(float[] sum, float[] weights, int first, int length) {
    int last = weights.length - 1;
    float[] a = rows[first];
    float[] b = rows[Math.min(last, first + 1)];
    float[] c = rows[Math.min(last, first + 2)];
    float[] d = rows[Math.min(last, first + 3)];
    float ofA = weights[first];
    float ofB = first + 1 <= last ? weights[first + 1] : 0;
    float ofC = first + 2 <= last ? weights[first + 2] : 0;
    float ofD = first + 3 <= last ? weights[first + 3] : 0;
    for (int index = 0; index < length; index++) {
      sum[index] += (ofA * a[index] + ofB * b[index]) + (ofC * c[index] + ofD * d[index]);
    }
  }

  /** With more than two classes, the mean over all pairs, as in Hand and Till (2001). */
  private float auc(int offset) {
    int classes = logits.length;
    if (classes == 2) {
      return (float)
          area.of(logits[1], offset + starts[1], offset + starts[2], offset, offset + starts[1]);
    }
    logOdds(offset);
    double sum = 0;
    for (int label = 0; label < classes; label++) {
      for (int other = 0; other < classes; other++) {
        sum +=
            other == label
                ? 0
                : area.of(
                    scores[label],
                    starts[label],
                    starts[label + 1],
                    starts[other],
                    starts[other + 1]);
      }
    }
    return (float) (sum / classes / (classes - 1));
  }

  /** Scores that order trials as each class's probability does, which would round to 0 or 1. */
  private void logOdds(int offset) {
    double[] odds = new double[logits.length];
    for (int trial = 0; trial < trials.length; trial++) {
      float top = 0;
      for (float[] own : logits) {
        top = Math.max(top, own[offset + trial]);
      }
      for (int label = 0; label < odds.length; label++) {
        float gap = logits[label][offset + trial] - top;
        odds[label] = gap == 0 ? 1 : Math.exp(gap);
      }
      for (int label = 0; label < odds.length; label++) {
        double against = 0;
        for (int other = 0; other < odds.length; other++) {
          against += other == label ? 0 : odds[other];
        }
        // The bits of a number rise with it much as its logarithm does, and cost nothing.
        scores[label][trial] =
            (float)
                (Double.doubleToRawLongBits(odds[label] / against) - Double.doubleToRawLongBits(1));
      }
    }
  }
}

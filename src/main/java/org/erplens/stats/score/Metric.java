package org.erplens.stats.score;

import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * A measure of a decoder, from 0 to 1. The first class is the reference. A trial counts as the
 * class of highest probability. With more than two classes, average precision, precision, recall
 * and F1 are means over all classes; with two they are those of the second.
 */
@Api
public enum Metric {
  /** The area under the ROC curve; for more classes, Hand and Till's mean over their pairs. */
  AUC("AUC"),
  /** The area under the precision-recall curve, summed in steps. */
  AVERAGE_PRECISION("Average precision"),
  /** The share of all trials that were given their own class. */
  ACCURACY("Accuracy"),
  /** The mean of that share over the classes. */
  BALANCED_ACCURACY("Balanced accuracy"),
  /** Of the trials that were given a class, the share that belong to it. */
  PRECISION("Precision"),
  /** Of the trials of a class, the share that were given it. */
  RECALL("Recall"),
  /** The harmonic mean of precision and recall. */
  F1("F1"),
  /** The share of the trials outside the reference class that were given their own class. */
  HITS("Hits"),
  /** The share of the reference trials that were given another class. */
  FALSE_ALARMS("False alarms"),
  /**
   * The mean of -ln p of the true class, with every class counting the same. Lower is better, and
   * it alone can exceed 1.
   */
  LOG_LOSS("Balanced log-loss");

  private final String label;

  Metric(String label) {
    this.label = label;
  }

  /** The name in a table. */
  public String label() {
    return label;
  }

  /** The name in a file, such as {@code false_alarms}. */
  public String key() {
    return Text.lower(name());
  }
}

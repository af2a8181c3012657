package org.erplens.simulate;

import java.util.List;
import org.erplens.data.Recording;

/**
 * One simulated person. The events of targets and distractors carry their own wave's latency and
 * amplitude in the columns {@link Simulator#TRUE_LATENCY} and {@link Simulator#TRUE_AMPLITUDE}.
 */
public record SimulatedSubject(Recording recording, Truth truth) {
  /**
   * What was planted in one person.
   *
   * @param group counted from 1
   * @param p3b this person's mean wave, around which the trials vary
   * @param blinkSeconds the peaks of the blinks
   */
  public record Truth(String subject, int group, Wave p3b, Wave p3a, List<Double> blinkSeconds) {}

  public String name() {
    return truth.subject();
  }
}

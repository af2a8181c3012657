package org.erplens.evaluate.spell;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The flashes by which one symbol was chosen.
 *
 * @param run names the recording within its subject
 * @param flashes in order of time, with every code among them
 * @param intended the symbol that the person meant; empty if unknown
 * @param trainedOn whether the model was trained on any of the flashes
 */
public record Letter(
    String subject, String run, List<Flash> flashes, String intended, boolean trainedOn) {
  /**
   * One row or column lighting up.
   *
   * @param evidence the decoder's log-odds for a target
   */
  public record Flash(int code, double onsetSeconds, double evidence) {}

  /** How often the rows and columns were flashed. */
  public int repetitions() {
    return Collections.max(counts());
  }

  /**
   * The symbol that the first so many repetitions speak for. The mean allows for a flash that was
   * lost.
   */
  public String read(SpellerMatrix matrix, int repetitions) {
    return matrix.best(
        code ->
            flashes.stream()
                .filter(flash -> flash.code == code)
                .limit(repetitions)
                .mapToDouble(Flash::evidence)
                .average()
                .orElseThrow());
  }

  /** Whether it can tell how well the model spells. */
  boolean scored() {
    return !intended.isEmpty() && !trainedOn;
  }

  /** How often each code that occurs was flashed. */
  Collection<Integer> counts() {
    return flashes.stream()
        .collect(Collectors.toMap(Flash::code, flash -> 1, Integer::sum))
        .values();
  }

  double startSeconds() {
    return flashes.get(0).onsetSeconds;
  }

  /** The mean time from flash to flash. */
  double flashSeconds() {
    return (flashes.get(flashes.size() - 1).onsetSeconds - startSeconds()) / (flashes.size() - 1);
  }

  Letter intending(String symbol) {
    return new Letter(subject, run, flashes, symbol, trainedOn);
  }
}

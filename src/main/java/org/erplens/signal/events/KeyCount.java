package org.erplens.signal.events;

import org.erplens.util.Text;

/**
 * What became of the key presses.
 *
 * @param toOthers those that answered a stimulus of no class
 * @param spare those that answered nothing: too early, too late, or a second press
 */
public record KeyCount(int toTrials, int toOthers, int spare) {
  public KeyCount plus(KeyCount other) {
    return new KeyCount(toTrials + other.toTrials, toOthers + other.toOthers, spare + other.spare);
  }

  public String sentence() {
    return "Of "
        + Text.count(toTrials + toOthers + spare, "response")
        + ", "
        + toTrials
        + " answered a trial, "
        + toOthers
        + " a stimulus of no class, and "
        + spare
        + " none.";
  }
}

package org.erplens.explain.findings;

import org.erplens.util.Api;

/**
 * A reason to doubt that the decoder found the brain's response to the stimulus.
 *
 * @param name a fixed key, such as {@code eyes}, {@code before-stimulus}, {@code time-on-task},
 *     {@code response}, {@code timing}, {@code artifact} or {@code few-subjects}; later releases
 *     may add others
 * @param seen what was measured, in whole sentences for people to read, as the other two are
 * @param meaning what that could mean for the result
 * @param remedy what to do, with the option that does it
 */
@Api
public record Concern(String name, String seen, String meaning, String remedy) {
  /** What was seen, what it could mean and what to do, as one paragraph. */
  public String text() {
    return seen + " " + meaning + " " + remedy;
  }
}

package org.erplens.signal.events;

/**
 * Which events become trials, and of which class.
 *
 * @param responses the key presses that give reaction times
 * @param lenient for work that needs no labels: a class may be absent, and a file with no event of
 *     any class gives all its events, under their own labels
 * @param keepsBadSpans whether an event in a stretch that is marked as bad still gives a trial
 */
public record TrialChoice(
    ClassMap classes,
    Responses responses,
    Selection selection,
    boolean lenient,
    boolean keepsBadSpans) {
  public TrialChoice(ClassMap classes, Responses responses, Selection selection, boolean lenient) {
    this(classes, responses, selection, lenient, false);
  }

  /** Every trial of the classes, each of which must occur. */
  public static TrialChoice of(ClassMap classes) {
    return new TrialChoice(classes, Responses.NONE, Selection.ALL, false);
  }

  public TrialChoice leniently() {
    return new TrialChoice(classes, responses, selection, true, keepsBadSpans);
  }

  public TrialChoice keepingBadSpans(boolean keep) {
    return new TrialChoice(classes, responses, selection, lenient, keep);
  }
}

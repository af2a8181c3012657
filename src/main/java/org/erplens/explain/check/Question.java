package org.erplens.explain.check;

/**
 * What is asked of every result: how it is tested, what a "no" could mean, and what can usually be
 * done about it. Those before {@link #DIFFERENCE_WAVE} concern the study, and the others its map.
 */
public enum Question {
  CHANCE(
      "chance",
      "Is the decoder above chance?",
      "a permutation test of the AUC",
      "If a decoder cannot tell the classes apart, its maps may show nothing but noise.",
      "Check --classes and --window, or record more trials."),
  FEW_SUBJECTS(
      "few-subjects",
      "Does the result hold across the people?",
      "a comparison of the subjects' AUCs",
      "The group's mean and maps may describe a few people, and not the group.",
      "Report it as a finding in those people, and look at their recordings for artifacts. To see what is left without them, add --select 'subject!=NAME'."),
  EYES(
      "eyes",
      "Are blinks and eye movements the same in all classes?",
      "a comparison of the classes at the eyes",
      "The decoder may be reading blinks or eye movements, which reach every channel, and not the brain.",
      "Drop the trials with large movements with --reject, or end --window before the eyes move; then see whether the effect stays."),
  BEFORE_STIMULUS(
      "before-stimulus",
      "Does the difference arise after the stimulus?",
      "a comparison of the classes before the stimulus",
      "Participants may be able to predict the class, the events may be marked late, or a high-pass may have carried a slow wave from another time into the trial.",
      "Run again with --band 0.1:20 and a --window that starts as early as the data allow, to see the wave where it is. Correct late events with --event-shift; a predictable class needs a new experiment in random order."),
  TIME_ON_TASK(
      "time-on-task",
      "Are the classes spread evenly over the session?",
      "a test of the classes' spread over the session",
      "Whatever changes with time, such as fatigue, practice or drying electrodes, may pass for a difference between the classes.",
      "If the classes are mixed in a part of the session, keep that part with --select, by run, onset or index. Otherwise only a design that mixes them can tell."),
  RESPONSE(
      "response",
      "Are the responses the same in all classes?",
      "a comparison of the classes' responses, modelled by least squares in continuous recordings",
      "The decoder may be reading the movement and its preparation, and not the response to the stimulus.",
      "A new experiment can tell, if it asks for the same response in all classes, or for silent counting."),
  TIMING(
      "timing",
      "Are the pauses and the other stimuli the same in all classes?",
      "a comparison of the classes' pauses and further stimuli",
      "Waves recover during a pause, and every stimulus evokes its own, so the effect may be one of timing and not of the class.",
      "A new experiment can tell, if all classes have the same pauses and further stimuli."),
  ARTIFACT(
      "artifact",
      "Could the difference come from the cortex?",
      "the effects' onset, scalp distribution and bandwidth",
      "The decoder may be reading the equipment or a muscle, and not the brain.",
      "Look at the recordings themselves."),
  UNEQUAL_GROUPS(
      "unequal-groups",
      "Are the groups alike in other ways?",
      "a comparison of the groups' trials, noise and other columns",
      "That difference may pass for an effect of the group. Fewer or noisier trials alone lower the AUC, raise peaks and scatter latencies.",
      "If a column of the people differs and does not define the groups, add it to --covariates (a quantity) or --factors, or keep people who match with --select. If trials or noise differ, rely on mean amplitudes, which neither biases. Groups that were recorded differently cannot be compared."),
  DIFFERENCE_WAVE(
      "difference-wave",
      "Do the waves or their power confirm the map?",
      "the difference wave and the change in power",
      "The effect may differ in sign or place between people, so the group's channels and sign may describe nobody.",
      "Read each subject's own maps and ERPs."),
  RANDOM_WEIGHTS(
      "random-weights",
      "Does the map change when the weights are randomized?",
      "the maps of decoders with random weights (Adebayo et al., 2018)",
      "The map shows the input rather than what was learned.",
      "Choose another --method."),
  DELETION(
      "deletion",
      "Does removing the top-ranked samples hurt more than removing random ones?",
      "removing the samples that the map ranks highest",
      "The map may not point to what the decoder relies on.",
      "Compare with --method occlusion."),
  FOLDS(
      "folds",
      "Do the folds agree?",
      "the agreement of two halves of the data",
      "Much of the map's detail is noise.",
      "Read only its main peak. If the decoder is a network, --model lda may give a steadier map."),
  GROUP_MAP(
      "group-map",
      "Do the subjects share the effect's time and place?",
      "the agreement of the subjects",
      "The people may differ in when and where they show the effect.",
      "Read each subject's own maps, and their groups under --clusters."),
  LATENCY(
      "latency",
      "Can the scaleograms tell when the classes differ?",
      "the wavelets' blur in time",
      "The map shows at which frequencies the decoder found its evidence, but not when the classes differ.",
      "For a latency, analyze the waves, without --freqs or a recipe that sets it. Shorter wavelets (--cycles, --order) also help.");

  private final String id;
  private final String text;
  private final String method;
  private final String meaning;
  private final String remedy;

  Question(String id, String text, String method, String meaning, String remedy) {
    this.id = id;
    this.text = text;
    this.method = method;
    this.meaning = meaning;
    this.remedy = remedy;
  }

  /** The name of the concern that a "no" raises. */
  public String id() {
    return id;
  }

  public String text() {
    return text;
  }

  /** What ends the sentence "The result was checked by". */
  String method() {
    return method;
  }

  String meaning() {
    return meaning;
  }

  /**
   * Whether it asks about the map, which fails as a matter of course if the decoder is at chance.
   */
  boolean isOfMap() {
    return compareTo(DIFFERENCE_WAVE) >= 0;
  }

  public Check answered(boolean passed, String evidence) {
    return answered(passed ? Check.Answer.YES : Check.Answer.NO, evidence);
  }

  Check answered(Check.Answer answer, String evidence) {
    return new Check(this, answer, evidence, remedy);
  }

  Check untested(String reason) {
    return answered(Check.Answer.NOT_TESTED, reason);
  }
}

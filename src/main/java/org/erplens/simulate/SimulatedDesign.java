package org.erplens.simulate;

/**
 * Who is simulated, and how often. Patients have a smaller and later P3, whose size recovers by
 * half after the first session. In later sessions everyone's P3 comes a little earlier.
 *
 * @param patients how many of the subjects, counted from the first; with any, people have ages
 */
public record SimulatedDesign(int patients, int sessions) {
  /** One session of people who are all alike. */
  public static final SimulatedDesign NONE = new SimulatedDesign(0, 1);

  private static final double PATIENT_SHARE = 0.6;
  private static final double PATIENT_DELAY_SECONDS = 0.05;
  private static final double PRACTICE_SECONDS = 0.02;
  private static final double LOSS_PER_YEAR = 0.01;

  public boolean isPatient(int subject) {
    return subject < patients;
  }

  /** From 30 to 70, spread evenly over any run of subjects, so that the groups match. */
  public int age(int subject) {
    return 30 + (subject * 25 + 7) % 41;
  }

  /** The factor on the P3's amplitude, with subjects and sessions counted from 0. */
  double gain(int subject, int session) {
    return (patients > 0 ? 1 - LOSS_PER_YEAR * (age(subject) - 50) : 1)
        * (!isPatient(subject) ? 1 : session == 0 ? PATIENT_SHARE : (1 + PATIENT_SHARE) / 2);
  }

  double delaySeconds(int subject, int session) {
    return (isPatient(subject) ? PATIENT_DELAY_SECONDS : 0) - (session > 0 ? PRACTICE_SECONDS : 0);
  }
}

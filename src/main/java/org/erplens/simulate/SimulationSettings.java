package org.erplens.simulate;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Montage;
import org.erplens.data.UserError;

/**
 * What to simulate.
 *
 * @param trials stimuli per subject, of which 15% are targets
 * @param channels standard electrode names
 * @param intervalSeconds the least time between stimuli; up to a fifth more is added at random
 * @param effect multiplies the P3a and P3b; 0 leaves nothing that tells the classes apart
 * @param noise multiplies the background, alpha and line noise
 * @param groups subjects fall in turn into this many groups, whose latencies lie 120 ms apart
 * @param badChannel a channel with a loose contact, or empty
 * @param extras what is there besides standards, targets and background
 */
public record SimulationSettings(
    int subjects,
    int trials,
    double rateHz,
    List<String> channels,
    double intervalSeconds,
    double effect,
    double noise,
    int groups,
    String badChannel,
    Set<Extra> extras,
    long seed) {
  /** Parts of a study that can be left out without changing the noise. */
  public enum Extra {
    /** 15% of the stimuli are distractors, which evoke a P3a. */
    DISTRACTORS,
    BLINKS,
    /** Mains hum at 50 Hz. */
    LINE_NOISE,
    /** Button presses, to most targets and a few other stimuli. */
    RESPONSES,
    /** Electrodes above and below the left eye. */
    EOG
  }

  public static final SimulationSettings DEFAULT =
      new SimulationSettings(
          6,
          240,
          256,
          Montage.cap("10-20"),
          1,
          1,
          1,
          1,
          "",
          Set.of(Extra.DISTRACTORS, Extra.BLINKS, Extra.LINE_NOISE),
          1);

  public SimulationSettings {
    channels = List.copyOf(channels);
    extras = Collections.unmodifiableSet(new TreeSet<>(extras));
    List<String> unknown =
        channels.stream().filter(name -> Montage.standard(name).isEmpty()).toList();
    if (channels.isEmpty() || !unknown.isEmpty()) {
      throw UserError.of(
          "No standard position is known for the channels '" + String.join(", ", unknown) + "'.",
          "Give 8, 10-20, 32, 10-10, or names such as Fz,Cz,Pz.");
    }
    if (channels.stream().map(ChannelNames::canonical).distinct().count() < channels.size()) {
      throw UserError.of("A channel is named twice.", "Name each once.");
    }
    if (!badChannel.isEmpty()) {
      ChannelNames.indicesOf(channels.stream().map(Channel::named).toList(), List.of(badChannel));
    }
    double samples = (trials * intervalSeconds * 1.2 + 10) * rateHz * (channels.size() + 2);
    if (samples > Math.min(2e9, Runtime.getRuntime().maxMemory() / 8.0)) {
      throw UserError.of(
          "One recording would take " + Math.round(samples * 4 / 1e6) + " MB.",
          "Simulate fewer trials or channels, or a lower rate.");
    }
  }

  public boolean has(Extra extra) {
    return extras.contains(extra);
  }

  public SimulationSettings withSize(int newSubjects, int newTrials) {
    return withDraw(newSubjects, newTrials, extras, seed);
  }

  /** Another cap, as {@link Montage#cap} reads it, and another rate. */
  public SimulationSettings withAmplifier(String cap, double newRateHz) {
    return withSignal(Montage.cap(cap), newRateHz, effect, noise);
  }

  public SimulationSettings withStrength(double newEffect, double newNoise) {
    return withSignal(channels, rateHz, newEffect, newNoise);
  }

  private SimulationSettings withSignal(List<String> cap, double hz, double size, double level) {
    return new SimulationSettings(
        subjects, trials, hz, cap, intervalSeconds, size, level, groups, badChannel, extras, seed);
  }

  /** These settings with one part switched on or off. */
  public SimulationSettings with(Extra extra, boolean present) {
    Set<Extra> changed = new TreeSet<>(extras);
    if (present) {
      changed.add(extra);
    } else {
      changed.remove(extra);
    }
    return withDraw(subjects, trials, changed, seed);
  }

  public SimulationSettings withSeed(long newSeed) {
    return withDraw(subjects, trials, extras, newSeed);
  }

  private SimulationSettings withDraw(int people, int count, Set<Extra> parts, long newSeed) {
    return new SimulationSettings(
        people,
        count,
        rateHz,
        channels,
        intervalSeconds,
        effect,
        noise,
        groups,
        badChannel,
        parts,
        newSeed);
  }
}

package org.erplens.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.simulate.SimulationSettings.Extra;
import org.erplens.util.Text;

/** Simulates a three-stimulus oddball study. The same settings give the same samples. */
public final class Simulator {
  public static final String STANDARD = "standard";
  public static final String TARGET = "target";
  public static final String DISTRACTOR = "distractor";
  public static final String RESPONSE = "response";

  /** The event column with the peak time of that trial's P3, in seconds. */
  public static final String TRUE_LATENCY = "true_latency";

  /** The event column with the height of that trial's P3 at its centre, in microvolts. */
  public static final String TRUE_AMPLITUDE = "true_amplitude";

  private static final double RARE_SHARE = 0.15;
  private static final double MARGIN_SECONDS = 3;
  private static final double GROUP_SPACING_SECONDS = 0.12;
  private static final double SUBJECT_JITTER_SECONDS = 0.015;
  private static final double TRIAL_JITTER_SECONDS = 0.025;

  private final SimulationSettings settings;
  private final SplittableRandom seeds;
  private final List<Event> stimuli;
  private final List<Channel> channels = new ArrayList<>();
  private final Canvas canvas;

  private Simulator(SimulationSettings settings, int index, int session) {
    this.settings = settings;
    seeds = seeds(index, session);
    stimuli = schedule(seeds.split());
    settings.channels().forEach(name -> channels.add(Channel.named(name)));
    if (settings.has(Extra.EOG)) {
      channels.addAll(List.of(Channel.named("EOGupper"), Channel.named("EOGlower")));
    }
    // Whole seconds fit the records of every file format.
    double seconds = Math.ceil(stimuli.get(stimuli.size() - 1).onsetSeconds() + MARGIN_SECONDS);
    canvas = new Canvas(channels.size(), (int) (seconds * settings.rateHz()), settings.rateHz());
  }

  /** One subject, counted from 0, who is the same however many others there are. */
  public static SimulatedSubject subject(
      SimulationSettings settings, int index, Progress progress) {
    return session(settings, SimulatedDesign.NONE, index, 0, progress);
  }

  /** One session of a subject, counted from 0: the same person, with new stimuli and new noise. */
  public static SimulatedSubject session(
      SimulationSettings settings,
      SimulatedDesign design,
      int index,
      int session,
      Progress progress) {
    return new Simulator(settings, index, session).run(design, index, session, progress);
  }

  /** The name of a subject who is counted from 0: 01, 02, ... */
  public static String name(int index) {
    return String.format(Locale.ROOT, "%02d", index + 1);
  }

  private SplittableRandom seeds(int index, int session) {
    return new SplittableRandom(
            new SplittableRandom(settings.seed()).nextLong()
                + index
                + ((long) session << Integer.SIZE))
        .split();
  }

  private SimulatedSubject run(SimulatedDesign design, int index, int session, Progress progress) {
    // The second stream of the first session makes the person, in every session.
    SplittableRandom first = session == 0 ? seeds : seeds(index, 0);
    if (session > 0) {
      first.split();
    }
    SplittableRandom person = first.split();
    double effect = settings.effect() * design.gain(index, session);
    int group = index % settings.groups();
    double delay =
        (group - (settings.groups() - 1) / 2.0) * GROUP_SPACING_SECONDS
            + design.delaySeconds(index, session)
            + SUBJECT_JITTER_SECONDS * person.nextGaussian();
    Wave p3b = Wave.P3B.varied(delay, effect * gain(0.15, person));
    Wave p3a = Wave.P3A.varied(delay, effect * gain(0.15, person));
    List<Event> events = evoke(p3b, p3a, seeds.split());
    List<Double> blinks = disturb(progress);
    Step made =
        new Step("simulate", "The data were simulated, and come from no person.")
            .with("seed", settings.seed());
    return new SimulatedSubject(
        new Recording(canvas.samples(), settings.rateHz(), channels, events).withStep(made),
        new SimulatedSubject.Truth(name(index), group + 1, p3b, p3a, blinks));
  }

  private List<Event> schedule(SplittableRandom random) {
    int rare = (int) Math.round(RARE_SHARE * settings.trials());
    List<String> labels = new ArrayList<>(Collections.nCopies(rare, TARGET));
    labels.addAll(Collections.nCopies(settings.has(Extra.DISTRACTORS) ? rare : 0, DISTRACTOR));
    labels.addAll(Collections.nCopies(settings.trials() - labels.size(), STANDARD));
    Collections.shuffle(labels, new Random(random.nextLong()));
    List<Event> events = new ArrayList<>();
    double onset = MARGIN_SECONDS;
    for (String label : labels) {
      events.add(new Event(onSample(onset), label));
      onset += settings.intervalSeconds() * random.nextDouble(1, 1.2);
    }
    return events;
  }

  private List<Event> evoke(Wave p3b, Wave p3a, SplittableRandom random) {
    List<Event> events = new ArrayList<>();
    for (Event stimulus : stimuli) {
      double onset = stimulus.onsetSeconds();
      Wave.SENSORY.forEach(wave -> plant(wave, onset));
      boolean target = stimulus.label().equals(TARGET);
      Wave wave =
          (target ? p3b : p3a)
              .varied(TRIAL_JITTER_SECONDS * random.nextGaussian(), gain(0.2, random));
      if (stimulus.label().equals(STANDARD)) {
        events.add(stimulus);
      } else {
        plant(wave, onset);
        Map<String, String> truth = new LinkedHashMap<>();
        truth.put(TRUE_LATENCY, Text.fixed(wave.latencySeconds(), 4));
        truth.put(TRUE_AMPLITUDE, Text.fixed(wave.amplitudeMicrovolts(), 3));
        events.add(new Event(onset, stimulus.label(), truth));
      }
      double reaction = wave.latencySeconds() + 0.06 * gain(0.5, random);
      if (random.nextDouble() < (target ? 0.92 : 0.02) && settings.has(Extra.RESPONSES)) {
        events.add(new Event(onSample(onset + reaction), RESPONSE));
      }
    }
    return events;
  }

  private void plant(Wave wave, double onsetSeconds) {
    List<String> names = settings.channels();
    canvas.addBump(
        onsetSeconds + wave.latencySeconds(),
        wave.widthSeconds(),
        channel ->
            channel < names.size()
                ? wave.amplitudeMicrovolts() * wave.weight(names.get(channel))
                : 0);
  }

  private List<Double> disturb(Progress progress) {
    List<Position> positions = new ArrayList<>();
    settings.channels().forEach(name -> positions.add(Montage.standard(name).orElseThrow()));
    if (settings.has(Extra.EOG)) {
      positions.addAll(List.of(Position.towards(-0.25, 1, -0.2), Position.towards(-0.25, 1, -0.6)));
    }
    Background background = new Background(canvas, positions);
    background.addNoise(settings.noise(), seeds.split(), progress);
    background.addLineNoise(settings.has(Extra.LINE_NOISE) ? settings.noise() : 0, seeds.split());
    SplittableRandom fault = seeds.split();
    if (!settings.badChannel().isEmpty()) {
      background.spoil(ChannelNames.indexOf(channels, settings.badChannel()), fault);
    }
    return settings.has(Extra.BLINKS)
        ? background.addBlinks(settings.channels().size() + 1, seeds.split())
        : List.of();
  }

  private double onSample(double seconds) {
    return Math.round(seconds * settings.rateHz()) / settings.rateHz();
  }

  /** A log-normal factor whose mean is 1. */
  private static double gain(double spread, SplittableRandom random) {
    return Math.exp(spread * random.nextGaussian() - spread * spread / 2);
  }
}

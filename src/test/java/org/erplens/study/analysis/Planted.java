package org.erplens.study.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.Shorthand;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderSpec;
import org.erplens.evaluate.CrossValidation;
import org.erplens.evaluate.DecoderRun;
import org.erplens.explain.Maps;
import org.erplens.explain.check.Verdict;
import org.erplens.explain.findings.Findings;
import org.erplens.io.Source;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.events.ClassMap;
import org.erplens.signal.events.TrialChoice;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.Preparer;
import org.erplens.study.prepare.StudyLoader;

/** One simulated person of a study with the classes a and b, into whose EEG a test plants waves. */
final class Planted {
  static final double RATE_HZ = 64;
  private static final List<String> CAP = Montage.cap("10-20");
  private static final int NOISE_SOURCES = 12;

  final int number;
  final Random random;
  final double[] onsets;
  final boolean[] isB;
  private final List<Event> others = new ArrayList<>();
  private final Map<String, float[]> rows = new LinkedHashMap<>();
  private final int length;

  /** How many people see how many stimuli, how far apart, and how often b comes. */
  record Design(int subjects, int trials, double intervalSeconds, double shareOfB) {
    static final Design SLOW = new Design(6, 120, 1.7, 0.5);
  }

  private Planted(Design design, int number, long seed) {
    this.number = number;
    random = new Random(new SplittableRandom(1000 * seed + number).nextLong());
    onsets = new double[design.trials];
    isB = new boolean[design.trials];
    for (int trial = 0; trial < onsets.length; trial++) {
      onsets[trial] =
          (trial == 0 ? 2 : onsets[trial - 1])
              + design.intervalSeconds * random.nextDouble(0.92, 1.08);
      isB[trial] = random.nextDouble() < design.shareOfB;
    }
    length = (int) ((onsets[onsets.length - 1] + 4) * RATE_HZ);
    CAP.forEach(name -> rows.put(name, new float[length]));
    CAP.forEach(name -> noise(only(name), 2.5));
    IntStream.range(0, NOISE_SOURCES)
        .forEach(source -> noise(near(CAP.get(random.nextInt(CAP.size())), 50), 4));
    wave(near("Cz"), trial -> -4, 0.1, 0.025);
  }

  /** The recordings of a study. */
  static List<Source> study(Design design, long seed, Consumer<Planted> plant) {
    return IntStream.range(0, design.subjects)
        .mapToObj(
            number -> {
              Planted person = new Planted(design, number, seed);
              plant.accept(person);
              return Source.of("s" + number, person.recording());
            })
        .toList();
  }

  static LoadedStudy loaded(List<Source> sources, Preprocessing settings) {
    return new StudyLoader(TrialChoice.of(ClassMap.parse("a;b")), settings, false, 1)
        .with(Preparer.Extra.CONTROLS, true)
        .load(sources, Progress.NONE);
  }

  static Findings findings(List<Source> sources) {
    return verdict(loaded(sources, Preprocessing.DEFAULT), "lda").findings();
  }

  /** What analyze concludes with this decoder. */
  static Verdict verdict(LoadedStudy study, String model) {
    Trials trials = study.eeg();
    DecoderRun run =
        new DecoderRun(
            model,
            DecoderSpec.of(model),
            Splits.of(trials, SplitSettings.of(Scheme.BLOCKS), 1, Progress.NONE));
    return StudyAnalysis.Checked.of(
            trials,
            CrossValidation.run(trials, List.of(run), 1, 1, Progress.NONE).get(0),
            Shorthand.explaining(""),
            ViewSettings.DEFAULT,
            study.controls(Progress.NONE),
            Optional.empty(),
            1,
            Progress.NONE)
        .verdict();
  }

  /** A topography that falls off with the angle from an electrode, which need not be in the cap. */
  static Map<String, Double> near(String electrode, double widthDegrees) {
    Position centre = Montage.standard(electrode).orElseThrow();
    return CAP.stream()
        .collect(
            Collectors.toMap(
                name -> name,
                name ->
                    bell(
                        Math.toDegrees(
                                Math.acos(centre.cosine(Montage.standard(name).orElseThrow())))
                            / widthDegrees)));
  }

  static Map<String, Double> near(String electrode) {
    return near(electrode, 35);
  }

  /** One channel, which is added to the cap if need be. */
  static Map<String, Double> only(String channel) {
    return Map.of(channel, 1.0);
  }

  /** Positive around one electrode, and negative around another. */
  static Map<String, Double> between(String positive, String negative) {
    Map<String, Double> both = new HashMap<>(near(positive, 28));
    near(negative, 28).forEach((name, weight) -> both.merge(name, -weight, Double::sum));
    return both;
  }

  IntToDoubleFunction inB(double microvolts) {
    return trial -> isB[trial] ? microvolts : 0;
  }

  /** A bell in every trial, whose latency varies by a third of its width. */
  void wave(
      Map<String, Double> scalp,
      IntToDoubleFunction microvolts,
      double latencySeconds,
      double widthSeconds) {
    wave(
        scalp,
        microvolts,
        trial -> latencySeconds + random.nextGaussian() * widthSeconds / 3,
        widthSeconds);
  }

  void wave(
      Map<String, Double> scalp,
      IntToDoubleFunction microvolts,
      IntToDoubleFunction latencySeconds,
      double widthSeconds) {
    float[] course = new float[length];
    for (int trial = 0; trial < onsets.length; trial++) {
      double peak = onsets[trial] + latencySeconds.applyAsDouble(trial);
      double size = microvolts.applyAsDouble(trial);
      for (int at = sample(peak - 4 * widthSeconds); at < sample(peak + 4 * widthSeconds); at++) {
        course[at] += (float) (size * bell((at / RATE_HZ - peak) / widthSeconds));
      }
    }
    add(scalp, course);
  }

  /** A voltage that is held from one time of every trial to another. */
  void step(
      Map<String, Double> scalp,
      IntToDoubleFunction microvolts,
      double fromSeconds,
      double toSeconds) {
    float[] course = new float[length];
    for (int trial = 0; trial < onsets.length; trial++) {
      double size = microvolts.applyAsDouble(trial);
      for (int at = sample(onsets[trial] + fromSeconds);
          at < sample(onsets[trial] + toSeconds);
          at++) {
        course[at] += (float) size;
      }
    }
    add(scalp, course);
  }

  /** A rhythm of random phase, or at 0 Hz white noise, that swells around a time of every trial. */
  void burst(
      Map<String, Double> scalp, IntToDoubleFunction microvolts, double hertz, double seconds) {
    float[] course = new float[length];
    for (int trial = 0; trial < onsets.length; trial++) {
      double peak = onsets[trial] + seconds;
      double phase = random.nextDouble(2 * Math.PI);
      for (int at = sample(peak - 0.5); at < sample(peak + 0.5); at++) {
        double carrier =
            hertz > 0
                ? Math.sin(2 * Math.PI * hertz * at / RATE_HZ + phase)
                : random.nextGaussian();
        course[at] +=
            (float)
                (microvolts.applyAsDouble(trial) * carrier * bell((at / RATE_HZ - peak) / 0.15));
      }
    }
    add(scalp, course);
  }

  /** Events after the trials whose latency is not NaN. */
  void events(String label, IntToDoubleFunction latencySeconds) {
    IntStream.range(0, onsets.length)
        .mapToDouble(trial -> onsets[trial] + latencySeconds.applyAsDouble(trial))
        .filter(Double::isFinite)
        .forEach(onset -> others.add(new Event(onset, label)));
  }

  /** Noise with a fast and a slow part, as EEG has. */
  void noise(Map<String, Double> scalp, double microvolts) {
    float[] course = new float[length];
    double fast = 0;
    double slow = 0;
    for (int at = 0; at < length; at++) {
      fast = 0.6 * fast + 0.8 * random.nextGaussian();
      slow = 0.97 * slow + 0.24 * random.nextGaussian();
      course[at] = (float) (microvolts * (0.8 * fast + 0.6 * slow));
    }
    add(scalp, course);
  }

  private void add(Map<String, Double> scalp, float[] course) {
    scalp.forEach(
        (name, weight) ->
            Maps.add(rows.computeIfAbsent(name, added -> new float[length]), course, weight));
  }

  private int sample(double seconds) {
    return (int) Math.max(0, Math.min(length, Math.round(seconds * RATE_HZ)));
  }

  private static double bell(double deviations) {
    return Math.exp(-0.5 * deviations * deviations);
  }

  private Recording recording() {
    float[] samples = new float[rows.size() * length];
    int row = 0;
    for (float[] values : rows.values()) {
      System.arraycopy(values, 0, samples, row++ * length, length);
    }
    List<Event> events = new ArrayList<>(others);
    IntStream.range(0, onsets.length)
        .forEach(trial -> events.add(new Event(onsets[trial], isB[trial] ? "b" : "a")));
    return new Recording(
        samples, RATE_HZ, rows.keySet().stream().map(Channel::named).toList(), events);
  }
}

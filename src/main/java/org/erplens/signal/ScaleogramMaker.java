package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.Workers;
import org.erplens.signal.superlet.Phases;
import org.erplens.signal.superlet.ScaleogramEdges;
import org.erplens.signal.superlet.Superlets;
import org.erplens.signal.superlet.TimeResolution;
import org.erplens.signal.superlet.Wavelet;
import org.erplens.util.Text;

/** Turns trials into superlet scaleograms: all at once, a few at a time, or as class means. */
public final class ScaleogramMaker {
  private static final String REFERENCE =
      "Moca VV, Bârzan H, Nagy-Dăbâcan A, Mureșan RC (2021). Time-frequency super-resolution with superlets. Nature Communications 12:337.";
  private static final double PART_BYTES = 16e6;

  private final Epochs epochs;
  private final List<Anchor> anchors;
  private final SuperletSettings settings;
  private final Progress progress;
  private final int threads;
  private final int margin;
  private final int step;
  private final TimeAxis time;
  private final ScaleogramUnits units;
  private final List<Superlets.Superlet> bank;
  private final List<Step> transformed;
  private final List<Step> history;
  private float[] shares = {};
  private final AtomicInteger planesDone = new AtomicInteger();
  private final List<Superlets.Transformer> transformers = new ArrayList<>();

  /** Checks the settings against the data, and starts no work. */
  ScaleogramMaker(Cut cut, Preprocessing preprocessing, int workers, Progress progress) {
    epochs = cut.epochs();
    anchors = cut.anchors();
    settings = Objects.requireNonNull(preprocessing.scaleogram());
    this.progress = progress;
    threads = Workers.resolve(workers);
    TimeAxis waves = epochs.time();
    checkFrequencies(waves.rateHz(), preprocessing.filtering());
    bank = IntStream.range(0, settings.frequenciesHz().size()).mapToObj(this::superlet).toList();
    // No wavelet can meet more signal than the longest unbroken stretch holds.
    margin =
        Math.min(
            bank.stream().mapToInt(Superlets.Superlet::half).max().orElseThrow(),
            anchors.stream().mapToInt(anchor -> anchor.end() - anchor.start()).max().orElse(0));
    step =
        settings.timePoints() == 0
            ? 1
            : (int) Math.max(1, Math.round((double) waves.samples() / settings.timePoints()));
    time =
        new TimeAxis(
            waves.startSeconds(), waves.rateHz() / step, (waves.samples() + step - 1) / step);
    boolean dimmedBaseline =
        settings.corrected() && settings.unit() == SuperletSettings.Unit.DB && anchors.isEmpty();
    units =
        new ScaleogramUnits(
            settings,
            preprocessing.normalization(),
            time,
            dimmedBaseline
                ? ScaleogramEdges.noiseShares(bank, waves.samples(), step)
                : new float[0]);
    Step transform = describe();
    transformed = transform.after(epochs.history());
    List<Step> steps =
        new Step(
                transform.name(),
                transform.sentence() + units.sentence(),
                transform.settings(),
                transform.references())
            .after(epochs.history());
    history =
        preprocessing.normalization() == Normalization.MIN_MAX
            ? Scalings.UNIT_RANGE_STEP.after(steps)
            : steps;
  }

  /** The size of the scaleograms of all trials. */
  public double bytes() {
    return trialBytes() * epochs.count();
  }

  public Scaleograms all() {
    requireMemory(bytes());
    return trials(0, epochs.count());
  }

  /** The scaleograms in order, each part made only when it is asked for. */
  public Iterator<Scaleograms> parts(UnaryOperator<Scaleograms> finish) {
    int size = partSize();
    requireMemory(3 * size * trialBytes());
    return IntStream.iterate(0, from -> from < epochs.count(), from -> from + size)
        .mapToObj(from -> trials(from, Math.min(epochs.count(), from + size)))
        .map(finish)
        .iterator();
  }

  /** The means of each subject and label. */
  public ScaleogramMeans means() {
    return ScaleogramMeans.of(this, epochs);
  }

  /**
   * One channel of one trial in decibels, for showing. What steady noise loses at the edges is made
   * up for, or every trial would seem to swell in its middle.
   */
  public synchronized float[] decibels(int trial, int channel) {
    if (shares.length == 0) {
      shares = ScaleogramEdges.noiseShares(bank, epochs.time().samples(), step);
    }
    float[] plane = power(transformers().get(0), signal(trial, channel));
    for (int cell = 0; anchors.isEmpty() && cell < plane.length; cell++) {
      plane[cell] /= shares[cell];
    }
    Decibels.fromPower(plane);
    return plane;
  }

  private Scaleograms trials(int from, int to) {
    int channels = epochs.channels().size();
    return scaleograms(
        each(
            (to - from) * channels,
            (plane, transformer) -> {
              count();
              return finished(transformer, from + plane / channels, plane % channels);
            }),
        epochs.table().select(IntStream.range(from, to).toArray()));
  }

  private float[] finished(Superlets.Transformer transformer, int trial, int channel) {
    float[] plane = power(transformer, signal(trial, channel));
    units.beforeAveraging(plane);
    units.afterAveraging(plane);
    return plane;
  }

  /** Planes in the unit that was asked for, as scaleograms. */
  public Scaleograms scaleograms(List<float[]> planes, TrialTable table) {
    return new Scaleograms(
        planes,
        time,
        settings.frequenciesHz(),
        units.name(epochs.unit()),
        epochs.channels(),
        table,
        history);
  }

  /** Planes that were made from the power in another way, which the sentence tells. */
  Scaleograms derived(List<float[]> planes, String unit, TrialTable table, String sentence) {
    return new Scaleograms(
        planes,
        time,
        settings.frequenciesHz(),
        unit,
        epochs.channels(),
        table,
        new Step("average", sentence).after(transformed));
  }

  /** Does so many pieces of work, each with the transformer of its thread. */
  <T> List<T> each(int count, BiFunction<Integer, Superlets.Transformer, T> work) {
    List<Superlets.Transformer> own = transformers();
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        threads,
        threads,
        worker -> {
          for (int piece = next.getAndIncrement(); piece < count; piece = next.getAndIncrement()) {
            results.set(piece, work.apply(piece, own.get(worker)));
          }
        });
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  private List<Superlets.Transformer> transformers() {
    if (transformers.isEmpty()) {
      Superlets superlets = new Superlets(bank, epochs.time().samples(), margin, threads, progress);
      Stream.generate(superlets::transformer).limit(threads).forEach(transformers::add);
    }
    return transformers;
  }

  float[] power(Superlets.Transformer transformer, double[] signal) {
    return transformer.power(signal, step, progress);
  }

  /** Reports that one more channel of a trial is done. */
  void count() {
    progress.advance(
        "Scaleograms",
        planesDone.incrementAndGet(),
        (long) epochs.count() * epochs.channels().size());
  }

  Phases phases() {
    return new Phases(bank, epochs.time().samples(), margin);
  }

  ScaleogramUnits units() {
    return units;
  }

  TimeAxis time() {
    return time;
  }

  int rows() {
    return bank.size();
  }

  int step() {
    return step;
  }

  double[] signal(int trial, int channel) {
    return TrialSignal.of(
        epochs,
        trial,
        channel,
        margin == 0 ? null : anchors.get(trial),
        margin,
        settings.corrected());
  }

  void requireMemoryFor(int trials) {
    requireMemory(trials * trialBytes());
  }

  private Superlets.Superlet superlet(int row) {
    double order = settings.order(row);
    return new Superlets.Superlet(
        IntStream.range(0, (int) Math.ceil(order))
            .mapToObj(
                wavelet ->
                    Wavelet.of(
                        settings.frequenciesHz().get(row),
                        settings.cyclesOf(wavelet),
                        epochs.time().rateHz()))
            .toList(),
        order);
  }

  private void checkFrequencies(double rateHz, Filtering filtering) {
    if (settings.highestHz() > rateHz / 2) {
      throw UserError.of(
          Text.number(settings.highestHz())
              + " Hz is above the Nyquist frequency: data at "
              + Text.number(rateHz)
              + " Hz hold nothing above "
              + Text.number(rateHz / 2)
              + " Hz.",
          "Lower the upper end of --freqs, or keep a higher sampling rate.");
    }
    if (filtering.lowPassHz() > 0 && settings.highestHz() > filtering.lowPassHz()) {
      progress.warn(
          "The scaleograms go up to "
              + Text.number(settings.highestHz())
              + " Hz, but the data were low-pass filtered at "
              + Text.number(filtering.lowPassHz())
              + " Hz.");
    }
  }

  private Step describe() {
    int[] edges = bank.stream().mapToInt(ScaleogramEdges::samples).toArray();
    int widest = Arrays.stream(edges).max().orElseThrow();
    long dimmed =
        anchors.stream()
            .filter(anchor -> !anchor.holds(-widest, epochs.time().samples() + 2 * widest))
            .count();
    if (dimmed > 0) {
      progress.note(
          Text.count(dimmed, "trial")
              + " within "
              + Text.fixed(widest / epochs.time().rateHz(), 1)
              + " s of a gap or an end of the recording: there the power of the lowest frequencies is underestimated.");
    }
    String beyond = anchors.isEmpty() ? "zeros" : "the recorded signal";
    Step described =
        new Step(
                "superlet",
                settings.describe()
                    + ", with "
                    + beyond
                    + " beyond each trial's ends"
                    + (step > 1 ? ", at one in " + step + " samples." : "."))
            .citing(REFERENCE);
    described =
        TimeResolution.SECONDS.on(
            described,
            bank.stream()
                .map(one -> TimeResolution.samples(one) / epochs.time().rateHz())
                .toList());
    return anchors.isEmpty()
        ? ScaleogramEdges.SECONDS.on(
            described,
            Arrays.stream(edges).mapToObj(edge -> edge / epochs.time().rateHz()).toList())
        : Scaleograms.REACH.on(described, margin / epochs.time().rateHz());
  }

  private double trialBytes() {
    return 4.0 * epochs.channels().size() * bank.size() * time.samples();
  }

  private int partSize() {
    return (int) Math.max(threads, PART_BYTES / trialBytes());
  }

  private void requireMemory(double resultBytes) {
    double needed = resultBytes + Superlets.bytes(bank, epochs.time().samples(), margin, threads);
    double waves = 4.0 * epochs.count() * epochs.channels().size() * epochs.time().samples();
    double room = 0.7 * Runtime.getRuntime().maxMemory() - waves;
    if (needed > room || (double) bank.size() * time.samples() > Integer.MAX_VALUE - 8) {
      throw UserError.of(
          "Scaleograms of "
              + Text.count(epochs.count(), "trial")
              + " × "
              + Text.count(epochs.channels().size(), "channel")
              + " × "
              + bank.size()
              + " frequencies × "
              + Text.count(time.samples(), "time point")
              + " need "
              + Math.round(needed / 1e6)
              + " MB, and there is room for "
              + Math.round(Math.max(0, room) / 1e6)
              + " MB.",
          "Reduce --channels, --time-points, --window or the count in --freqs, or let superlet write an .npz file, which it streams.");
    }
  }
}

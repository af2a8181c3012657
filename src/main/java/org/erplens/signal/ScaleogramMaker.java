package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.Workers;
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
  private final List<Step> history;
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
    units = new ScaleogramUnits(settings, preprocessing.normalization(), time);
    List<Step> steps = describe().after(epochs.history());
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

  /**
   * One mean for each subject and label, with the number of its trials in the column {@code
   * trials}.
   */
  public Scaleograms means() {
    TrialTable table = epochs.table();
    List<Map<String, String>> rows = new ArrayList<>();
    List<int[]> groups = new ArrayList<>();
    table
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, own) ->
                Stream.concat(table.classes().stream(), table.labels().stream())
                    .distinct()
                    .forEach(
                        label -> {
                          int[] trials =
                              Arrays.stream(own)
                                  .filter(trial -> table.labels().get(trial).equals(label))
                                  .toArray();
                          if (trials.length > 0) {
                            groups.add(trials);
                            rows.add(
                                Map.of(
                                    TrialTable.SUBJECT,
                                    subject,
                                    TrialTable.LABEL,
                                    label,
                                    "trials",
                                    String.valueOf(trials.length)));
                          }
                        }));
    requireMemory((groups.size() + partSize() + 2) * trialBytes());
    List<float[]> planes = groups.stream().flatMap(trials -> mean(trials).stream()).toList();
    return scaleograms(planes, TrialTable.ofRows(rows, table.classes()))
        .withStep(
            new Step(
                "average",
                "The scaleograms were averaged for each subject and class, before any decibels or scaling."));
  }

  private Scaleograms trials(int from, int to) {
    int[] trials = IntStream.range(from, to).toArray();
    return scaleograms(planes(trials, units::afterAveraging), epochs.table().select(trials));
  }

  private Scaleograms scaleograms(List<float[]> planes, TrialTable table) {
    return new Scaleograms(
        planes,
        time,
        settings.frequenciesHz(),
        units.name(epochs.unit()),
        epochs.channels(),
        table,
        history);
  }

  private List<float[]> mean(int[] trials) {
    int channels = epochs.channels().size();
    List<float[]> means =
        Stream.generate(() -> new float[bank.size() * time.samples()]).limit(channels).toList();
    for (int from = 0; from < trials.length; from += partSize()) {
      List<float[]> planes =
          planes(
              Arrays.copyOfRange(trials, from, Math.min(trials.length, from + partSize())),
              plane -> {});
      for (int plane = 0; plane < planes.size(); plane++) {
        Vectors.addScaled(means.get(plane % channels), planes.get(plane), 1f / trials.length);
      }
    }
    means.forEach(units::afterAveraging);
    return means;
  }

  private List<float[]> planes(int[] trials, Consumer<float[]> finish) {
    if (transformers.isEmpty()) {
      Superlets superlets = new Superlets(bank, epochs.time().samples(), margin, threads, progress);
      Stream.generate(superlets::transformer).limit(threads).forEach(transformers::add);
    }
    int channels = epochs.channels().size();
    float[][] planes = new float[trials.length * channels][];
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        threads,
        threads,
        worker -> {
          for (int plane = next.getAndIncrement();
              plane < planes.length;
              plane = next.getAndIncrement()) {
            planes[plane] =
                transformers
                    .get(worker)
                    .power(signal(trials[plane / channels], plane % channels), step, progress);
            units.beforeAveraging(planes[plane]);
            finish.accept(planes[plane]);
            progress.advance(
                "Scaleograms", planesDone.incrementAndGet(), (long) epochs.count() * channels);
          }
        });
    return Arrays.asList(planes);
  }

  /** One channel of a trial, between margins of the recording that are shifted to meet it. */
  private double[] signal(int trial, int channel) {
    int samples = epochs.time().samples();
    float[] plane = epochs.trial(trial);
    double[] own = new double[samples];
    Arrays.setAll(own, sample -> plane[channel * samples + sample]);
    if (margin == 0) {
      return own;
    }
    Anchor anchor = anchors.get(trial);
    int row =
        ChannelNames.indexOf(anchor.recording().channels(), epochs.channels().get(channel).name());
    double[] signal = anchor.read(row, -margin, samples + 2 * margin);
    double before = own[0] - signal[margin];
    double after = own[samples - 1] - signal[margin + samples - 1];
    for (int distance = 1; distance <= margin; distance++) {
      signal[margin - distance] += anchor.holds(-distance, 1) ? before : 0;
      signal[margin + samples - 1 + distance] +=
          anchor.holds(samples - 1 + distance, 1) ? after : 0;
    }
    System.arraycopy(own, 0, signal, margin, samples);
    return signal;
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
                    + (step > 1 ? ", at one in " + step + " samples." : ".")
                    + units.sentence())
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

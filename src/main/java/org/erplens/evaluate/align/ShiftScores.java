package org.erplens.evaluate.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.MovableTrials;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.score.AreaUnderCurve;

/** A decoder's output for some trials at each of several shifts of their events. */
public final class ShiftScores {
  /** How far the search goes, each way. */
  public static final double REACH_SECONDS = 0.3;

  /** With fewer trials on either side, an AUC has a standard error of 0.1 and more. */
  static final int FEWEST_TRIALS = 10;

  private static final double STEP_SECONDS = 1 / 128.0;
  private static final int MOST_TRIALS = 4000;

  /**
   * Scaleograms are slow to make and blurred in time, so they take so many times fewer shifts and
   * trials.
   */
  private static final int COARSE = 4;

  private static final int BATCH = 128;
  private static final double SHARE_THAT_MUST_FIT = 0.75;

  private final int[] trials;
  private final int[] labels;
  private final List<String> subjects;
  private final double[] seconds;

  /** By trial and shift, the log-odds of not being of the first class. */
  private final double[][] scores;

  private ShiftScores(TrialTable table, int[] trials, double[] seconds, List<double[]> rows) {
    this.trials = trials;
    this.seconds = seconds;
    labels = table.classIndices();
    subjects = Subjects.names(table);
    scores = new double[labels.length][];
    IntStream.range(0, trials.length).forEach(row -> scores[trials[row]] = rows.get(row));
  }

  /**
   * Decodes labelled trials at every shift for which their signal has room. Of very many trials, a
   * random part is taken.
   */
  public static ShiftScores of(
      Decoder decoder, MovableTrials all, int[] labelled, int threads, Progress progress) {
    double[] seconds = shiftsWithRoom(all, labelled);
    if (seconds.length < 2) {
      throw noRoom();
    }
    int[] trials =
        some(
            Arrays.stream(labelled)
                .filter(
                    trial ->
                        all.fits(trial, seconds[0]) && all.fits(trial, seconds[seconds.length - 1]))
                .toArray(),
            MOST_TRIALS / (all.becomeScaleograms() ? COARSE : 1));
    return decode(
        decoder,
        all.table(),
        trials,
        seconds,
        threads,
        progress,
        batch -> {
          MovableTrials ready = all.select(batch).readyFor(REACH_SECONDS);
          return shift ->
              ready.moved(trial -> shift, 1, ForwardingProgress.withoutAdvance(progress));
        });
  }

  /**
   * A quick look that needs only the trials themselves: it takes a few hundred of them and coarse
   * steps, and fills what a shift leaves empty with the channel's mean.
   */
  public static ShiftCurve estimate(
      Decoder decoder, Trials all, int[] labelled, int threads, Progress progress) {
    int[] labels = all.table().classIndices();
    int[] trials =
        Indices.union(
            Indices.groups(labelled, trial -> labels[trial] > 0).values().stream()
                .map(side -> some(side, 250))
                .toList());
    return decode(
            decoder,
            all.table(),
            trials,
            shifts(all.time().rateHz(), COARSE * STEP_SECONDS),
            threads,
            progress,
            batch -> shift -> slid(all.select(batch), shift))
        .curve();
  }

  /**
   * The AUC of known outputs, one per trial and high for targets, as a curve of the one shift 0.
   */
  public static ShiftCurve unshifted(TrialTable table, int[] labelled, double[] outputs) {
    return new ShiftScores(
            table,
            labelled,
            new double[] {0},
            Arrays.stream(labelled).mapToObj(trial -> new double[] {outputs[trial]}).toList())
        .curve();
  }

  /** The refusal of epochs that hold nothing but the decoder's window. */
  public static UserError noRoom() {
    return UserError.of(
        "The epochs leave no room to shift the model's window within them.",
        "Give the recordings or longer epochs, or leave out --align.");
  }

  /** The shifts that most of these trials have room for; 0 is always one. */
  static double[] shiftsWithRoom(MovableTrials all, int[] trials) {
    return Arrays.stream(
            shifts(all.time().rateHz(), STEP_SECONDS * (all.becomeScaleograms() ? COARSE : 1)))
        .filter(
            shift ->
                Arrays.stream(trials).filter(trial -> all.fits(trial, shift)).count()
                    >= SHARE_THAT_MUST_FIT * trials.length)
        .toArray();
  }

  public ShiftCurve curve() {
    return curve(trials);
  }

  /** The curve of some of the trials; those that were not decoded do not count. */
  public ShiftCurve curve(int[] chosen) {
    List<int[]> people = people(chosen);
    double[] auc = new double[seconds.length];
    double variance = 0;
    for (int[] own : people) {
      int[] sides = Arrays.stream(own).map(trial -> Math.min(1, labels[trial])).toArray();
      double targets = Arrays.stream(sides).sum();
      variance += (own.length + 1) / (12 * targets * (own.length - targets));
      Arrays.setAll(
          auc,
          shift ->
              auc[shift]
                  + AreaUnderCurve.of(
                          sides,
                          Arrays.stream(own).mapToDouble(trial -> scores[trial][shift]).toArray())
                      / people.size());
    }
    return new ShiftCurve(
        seconds,
        auc,
        Math.sqrt(variance) / people.size(),
        people.stream().mapToInt(own -> own.length).sum());
  }

  /** Whether some of the trials are enough to choose a shift by. */
  public boolean suffice(int[] chosen) {
    int[] counted = Indices.union(people(chosen));
    long targets = Arrays.stream(counted).filter(trial -> labels[trial] > 0).count();
    return Math.min(targets, counted.length - targets) >= FEWEST_TRIALS;
  }

  /** The decoded trials of each subject that has both sides. */
  private List<int[]> people(int[] chosen) {
    return Indices.groups(
            Arrays.stream(chosen)
                .filter(trial -> Arrays.binarySearch(trials, trial) >= 0)
                .toArray(),
            subjects::get)
        .values()
        .stream()
        .filter(
            own -> Arrays.stream(own).mapToObj(trial -> labels[trial] > 0).distinct().count() == 2)
        .toList();
  }

  private static ShiftScores decode(
      Decoder decoder,
      TrialTable table,
      int[] trials,
      double[] seconds,
      int threads,
      Progress progress,
      Function<int[], DoubleFunction<Trials>> cutter) {
    AtomicInteger done = new AtomicInteger();
    List<double[][]> batches =
        Workers.map(
            threads,
            (trials.length + BATCH - 1) / BATCH,
            number -> {
              int[] batch =
                  Arrays.copyOfRange(
                      trials, number * BATCH, Math.min(trials.length, (number + 1) * BATCH));
              DoubleFunction<Trials> moved = cutter.apply(batch);
              double[][] rows = new double[batch.length][seconds.length];
              for (int shift = 0; shift < seconds.length; shift++) {
                progress.checkCancelled();
                double[][] logits =
                    decoder.logits(
                        moved.apply(seconds[shift]), ForwardingProgress.withoutAdvance(progress));
                for (int row = 0; row < batch.length; row++) {
                  rows[row][shift] = againstFirst(logits[row]);
                }
              }
              progress.advance("Trying shifts", done.addAndGet(batch.length), trials.length);
              return rows;
            });
    return new ShiftScores(
        table, trials, seconds, batches.stream().flatMap(Arrays::stream).toList());
  }

  private static double againstFirst(double[] logits) {
    double largest = Arrays.stream(logits).skip(1).max().orElseThrow();
    return largest
        - logits[0]
        + Math.log(Arrays.stream(logits).skip(1).map(logit -> Math.exp(logit - largest)).sum());
  }

  /** Whole numbers of samples. */
  private static double[] shifts(double rateHz, double stepSeconds) {
    long step = Math.max(1, Math.round(stepSeconds * rateHz));
    int steps = (int) (REACH_SECONDS * rateHz / step);
    return IntStream.rangeClosed(-steps, steps)
        .mapToDouble(shift -> shift * step / rateHz)
        .toArray();
  }

  private static int[] some(int[] trials, int most) {
    return trials.length <= most
        ? trials
        : Arrays.stream(Indices.shuffled(trials, new SplittableRandom(0)))
            .limit(most)
            .sorted()
            .toArray();
  }

  private static Trials slid(Trials trials, double seconds) {
    int samples = trials.time().samples();
    int shift = (int) Math.round(seconds * trials.time().rateHz());
    int kept = Math.max(0, samples - Math.abs(shift));
    List<float[]> slid = new ArrayList<>();
    for (int trial = 0; trial < trials.count(); trial++) {
      float[] from = trials.trial(trial);
      float[] into = new float[from.length];
      for (int row = 0; row < from.length; row += samples) {
        Arrays.fill(
            into,
            row,
            row + samples,
            (float)
                IntStream.range(row, row + samples)
                    .mapToDouble(at -> from[at])
                    .average()
                    .orElseThrow());
        System.arraycopy(
            from,
            row + (shift > 0 ? samples - kept : 0),
            into,
            row + (shift > 0 ? 0 : samples - kept),
            kept);
      }
      slid.add(into);
    }
    return trials.withTrials(slid, trials.table());
  }
}

package org.erplens.evaluate.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.TrainedModel;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.Cut;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.util.Text;

/**
 * Decodes the windows of one cleaned recording. Each worker cuts a small batch of them, decodes it
 * and lets it go, so that memory does not depend on the recording's length.
 *
 * @param subject whose recording it is, for a decoder that knows its subjects
 * @param settings the model's preprocessing, of which the recording has been through the continuous
 *     part
 * @param shiftSeconds for a time in the recording, how much later its window is cut
 */
public record WindowScanner(
    TrainedModel model,
    String subject,
    Preprocessing settings,
    DoubleUnaryOperator shiftSeconds,
    int threads,
    Progress progress) {
  private static final int VALUES_PER_BATCH = 1 << 22;
  private static final int MOST_PER_BATCH = 2048;

  /** The output every so many samples, from the start of the recording to its end. */
  public Trace whole(Recording recording, int stepSamples) {
    TimeAxis time =
        new TimeAxis(
            0, recording.rateHz() / stepSamples, (recording.length() - 1) / stepSamples + 1);
    int classes = model.manifest().classes().size();
    float[] values = unknown(classes * time.samples());
    inBatches(
        time.samples(),
        batchSize(),
        batch -> {
          Windows windows =
              Windows.cut(
                  recording,
                  settings,
                  Arrays.stream(batch)
                      .mapToDouble(
                          step -> movedToSample((double) step * stepSamples, recording.rateHz()))
                      .toArray(),
                  quiet());
          double[][] rows = decode(windows.trials());
          for (int window = 0; window < rows.length; window++) {
            for (int label = 0; label < classes; label++) {
              values[label * time.samples() + batch[windows.places()[window]]] =
                  (float) rows[window][label];
            }
          }
          return rows.length;
        });
    Trace trace =
        new Trace(
            model.manifest().classes(),
            values,
            stepSamples,
            recording.time(),
            recording.events(),
            recording.gaps());
    if (trace.decoded().length == 0) {
      throw UserError.of(
          "No window of "
              + Text.number(span(0, 0).length())
              + " s, baseline included, fits into the recording at this step.",
          "Give a longer recording, or a smaller --step.");
    }
    return trace;
  }

  /** The output at each lag around every event that gives a trial. */
  public Sweeps around(Recording recording, Lags lags) {
    List<Sweeps> parts =
        inBatches(
            recording.events().size(),
            Math.max(1, batchSize() / lags.count()),
            batch -> {
              Cut cut = cutEvents(recording, batch);
              TrialTable table = cut.epochs().table().withClasses(model.manifest().classes());
              return new Sweeps(
                  lags.axis(),
                  table,
                  sweep(recording, table.numbers(TrialTable.ONSET), lags),
                  recognized(cut),
                  cut.dropped());
            });
    return Sweeps.join(lags.axis(), model.manifest().classes(), parts);
  }

  /** How many of the recording's events gave trials that the model was trained on. */
  public int countTrainedOn(Recording recording) {
    List<Event> events = recording.events();
    int size = batchSize();
    return Workers.map(
            threads,
            (events.size() + size - 1) / size,
            batch -> recognized(cutEvents(recording, batch(batch, size, events.size()))).length)
        .stream()
        .mapToInt(Integer::intValue)
        .sum();
  }

  /** Cutting between samples would be much slower, for less than a sample's gain in a trace. */
  private double movedToSample(double sample, double rateHz) {
    return (sample + Math.rint(rateHz * shiftSeconds.applyAsDouble(sample / rateHz))) / rateHz;
  }

  private Cut cutEvents(Recording recording, int[] events) {
    return new Pipeline(settings, 1, quiet())
        .cut(
            recording.withEvents(Arrays.stream(events).mapToObj(recording.events()::get).toList()));
  }

  private int[] recognized(Cut cut) {
    return cut.epochs().count() == 0
        ? new int[0]
        : model.trainedOn().recognize(new Pipeline(settings, 1, quiet()).finish(cut));
  }

  /** For each onset, the probabilities class after class and lag after lag. */
  private List<float[]> sweep(Recording recording, double[] onsets, Lags lags) {
    List<Windows> all =
        Arrays.stream(onsets)
            .map(onset -> onset + shiftSeconds.applyAsDouble(onset))
            .mapToObj(onset -> windowsAround(recording, onset, lags))
            .toList();
    List<float[]> inputs =
        all.stream()
            .flatMap(
                windows ->
                    IntStream.range(0, windows.places().length).mapToObj(windows.trials()::trial))
            .toList();
    TrialTable blank = TrialTable.ofLabels(Collections.nCopies(inputs.size(), ""), List.of());
    double[][] rows =
        all.stream()
            .filter(windows -> windows.places().length > 0)
            .findFirst()
            .map(like -> decode(like.trials().withTrials(inputs, blank)))
            .orElse(new double[0][]);
    int classes = model.manifest().classes().size();
    List<float[]> planes = new ArrayList<>();
    int row = 0;
    for (Windows windows : all) {
      float[] plane = unknown(classes * lags.count());
      for (int lag : windows.places()) {
        for (int label = 0; label < classes; label++) {
          plane[label * lags.count() + lag] = (float) rows[row][label];
        }
        row++;
      }
      planes.add(plane);
    }
    return planes;
  }

  /**
   * An event between two samples needs its signal shifted. That is done once, not for every lag.
   */
  private Windows windowsAround(Recording recording, double onset, Lags lags) {
    double[] seconds = lags.seconds();
    if (settings.scaleogram() == null) {
      double margin = 2 / recording.rateHz();
      Trials stretch =
          Windows.ofWaves(
                  recording,
                  span(seconds[0] - margin, seconds[seconds.length - 1] + margin),
                  null,
                  new double[] {onset},
                  quiet())
              .trials();
      if (stretch.count() == 1) {
        Recording local =
            new Recording(stretch.trial(0), recording.rateHz(), recording.channels(), List.of());
        return Windows.cut(
            local,
            settings,
            Arrays.stream(seconds).map(lag -> lag - stretch.time().startSeconds()).toArray(),
            quiet());
      }
    }
    return Windows.cut(
        recording, settings, Arrays.stream(seconds).map(lag -> onset + lag).toArray(), quiet());
  }

  /** All that the windows and baselines from the first lag to the last cover. */
  private Interval span(double firstLag, double lastLag) {
    Interval window = settings.epoching().windowSeconds();
    Interval baseline = Objects.requireNonNullElse(settings.epoching().baselineSeconds(), window);
    return new Interval(
        firstLag + Math.min(window.from(), baseline.from()),
        lastLag + Math.max(window.to(), baseline.to()));
  }

  private double[][] decode(Trials trials) {
    return trials.count() == 0
        ? new double[0][]
        : model
            .decoder()
            .probabilities(
                trials.withTable(trials.table().withConstant(TrialTable.SUBJECT, subject)),
                quiet());
  }

  private <T> List<T> inBatches(int count, int size, Function<int[], T> work) {
    AtomicInteger done = new AtomicInteger();
    return Workers.map(
        threads,
        (count + size - 1) / size,
        number -> {
          progress.checkCancelled();
          int[] batch = batch(number, size, count);
          T result = work.apply(batch);
          progress.advance("Scanning", done.addAndGet(batch.length), count);
          return result;
        });
  }

  private static int[] batch(int number, int size, int count) {
    return IntStream.range(number * size, Math.min(count, (number + 1) * size)).toArray();
  }

  private int batchSize() {
    InputShape shape = model.manifest().shape();
    return (int)
        Math.max(
            1,
            Math.min(MOST_PER_BATCH, VALUES_PER_BATCH / ((long) shape.rows() * shape.samples())));
  }

  private Progress quiet() {
    return ForwardingProgress.withoutAdvance(progress);
  }

  private static float[] unknown(int size) {
    float[] values = new float[size];
    Arrays.fill(values, Float.NaN);
    return values;
  }
}

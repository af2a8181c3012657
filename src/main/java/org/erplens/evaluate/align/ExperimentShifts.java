package org.erplens.evaluate.align;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.MovableTrials;

/**
 * Aligns the experiments that are to train one decoder to each other. The first stays where it is.
 * Each of the others is moved to where a linear decoder of those before it does best, and then once
 * more by a decoder of all the rest.
 */
public record ExperimentShifts(MovableTrials trials, int threads, Progress progress) {
  private static final int MOST_TOEPLITZ_ROWS = 600;

  /** The shifts, by the labels of all the trials. Each trial must have a class. */
  public Alignment find() {
    Map<String, int[]> experiments = trials.table().groups(TrialTable.EXPERIMENT);
    // Epochs that cannot move set the clock for the others.
    List<String> order =
        experiments.keySet().stream()
            .sorted(
                Comparator.comparing(
                    name -> hasRoom(trials.table().where(TrialTable.EXPERIMENT, name))))
            .toList();
    Map<String, Double> placed = new LinkedHashMap<>(Map.of(order.get(0), 0.0));
    Map<String, Alignment.Shift> shifts = new LinkedHashMap<>();
    for (int round = 0; round < (order.size() > 2 ? 2 : 1); round++) {
      for (String name : order.subList(1, order.size())) {
        placed.remove(name);
        Optional<ShiftCurve> curve =
            curve(trials.table().where(TrialTable.EXPERIMENT, name), placed);
        double seconds = curve.map(ShiftCurve::shiftSeconds).orElse(0.0);
        placed.put(name, seconds);
        curve.ifPresent(
            found ->
                shifts.put(
                    name,
                    new Alignment.Shift(
                        name, found, DoubleStream.of(seconds).summaryStatistics())));
      }
    }
    shifts.values().forEach(shift -> shift.warn(progress));
    order.stream()
        .skip(1)
        .filter(name -> !shifts.containsKey(name))
        .forEach(
            name ->
                progress.warn(
                    "The experiment "
                        + name
                        + " is not aligned to the others, for lack of trials or of room in its epochs."));
    return new Alignment(
        List.copyOf(shifts.values()), moment -> placed.getOrDefault(moment.experiment(), 0.0));
  }

  /** A linear decoder that fits these trials in a moment. */
  public static DecoderSpec quickDecoder(Trials trials) {
    return DecoderSpec.of(trials.rows() > MOST_TOEPLITZ_ROWS ? "lda" : "toeplitz");
  }

  private boolean hasRoom(int[] members) {
    return ShiftScores.shiftsWithRoom(trials, members).length > 1;
  }

  private Optional<ShiftCurve> curve(int[] own, Map<String, Double> placed) {
    List<String> experiments = trials.table().column(TrialTable.EXPERIMENT);
    int[] others =
        IntStream.range(0, experiments.size())
            .filter(trial -> placed.containsKey(experiments.get(trial)))
            .toArray();
    // An experiment may lack a class, so the decoder tells only the first from the rest.
    List<String> sides = List.of("first", "other");
    TrialTable table = trials.table().select(others);
    List<String> labels =
        Arrays.stream(table.classIndices())
            .mapToObj(label -> sides.get(Math.min(1, label)))
            .toList();
    if (!hasRoom(own)
        || sides.stream()
            .anyMatch(side -> Collections.frequency(labels, side) < ShiftScores.FEWEST_TRIALS)) {
      return Optional.empty();
    }
    Progress quiet = ForwardingProgress.withoutAdvance(progress);
    Trials training =
        trials
            .select(others)
            .withTable(table.withColumn(TrialTable.LABEL, labels).withClasses(sides))
            .moved(
                trial -> placed.getOrDefault(experiments.get(others[trial]), 0.0), threads, quiet);
    Decoder decoder =
        quickDecoder(training).fit("alignment", training, training.select(new int[0]), 0, quiet);
    ShiftScores scores = ShiftScores.of(decoder, trials, own, threads, progress);
    return scores.suffice(own) ? Optional.of(scores.curve()) : Optional.empty();
  }
}

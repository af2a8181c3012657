package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.signal.superlet.Phases;
import org.erplens.signal.superlet.Superlets;

/**
 * One scaleogram for each subject and label, with the number of its trials in the column {@code
 * trials}.
 *
 * @param total the mean in the unit that was asked for
 * @param geometric the mean of the single trials' decibels, which no artifact can rule
 * @param coherence the inter-trial phase coherence, from 0 to 1
 * @param evoked the power of the mean wave
 * @param induced the mean power less the evoked power
 * @param ruled the means in which one trial supplies most of a frequency's power
 */
public record ScaleogramMeans(
    Scaleograms total,
    Scaleograms geometric,
    Scaleograms coherence,
    Scaleograms evoked,
    Scaleograms induced,
    List<String> ruled) {
  /** Among fewer trials, one may well supply half of the power by chance. */
  private static final int FEWEST_TO_JUDGE = 10;

  /** The planes of one group's channel. */
  private record Planes(
      float[] total,
      float[] geometric,
      float[] coherence,
      float[] evoked,
      float[] induced,
      boolean ruled) {}

  private record Group(String subject, String label, int[] trials) {
    Map<String, String> row() {
      return Map.of(
          TrialTable.SUBJECT,
          subject,
          TrialTable.LABEL,
          label,
          "trials",
          String.valueOf(trials.length));
    }
  }

  static ScaleogramMeans of(ScaleogramMaker maker, Epochs epochs) {
    List<Group> groups = groups(epochs.table());
    int channels = epochs.channels().size();
    maker.requireMemoryFor(5 * groups.size() + 2);
    Phases phases = maker.phases();
    List<Planes> planes =
        maker.each(
            groups.size() * channels,
            (plane, transformer) ->
                average(
                    maker,
                    transformer,
                    phases,
                    groups.get(plane / channels).trials,
                    plane % channels));
    TrialTable table =
        TrialTable.ofRows(groups.stream().map(Group::row).toList(), epochs.table().classes());
    String power = ScaleogramUnits.powerOf(epochs.unit());
    Function<Function<Planes, float[]>, List<float[]>> part =
        which -> planes.stream().map(which).toList();
    return new ScaleogramMeans(
        maker
            .scaleograms(part.apply(Planes::total), table)
            .withStep(
                new Step(
                    "average",
                    "The scaleograms were averaged for each subject and class, before any baseline or scaling.")),
        maker.derived(
            part.apply(Planes::geometric),
            Decibels.ABSOLUTE,
            table,
            "The decibels of single trials were averaged for each subject and class."),
        maker.derived(
            part.apply(Planes::coherence),
            "ITC",
            table,
            "Inter-trial phase coherence was computed for each subject and class, from the Morlet wavelet that is as sharp in time as the superlet."),
        maker.derived(
            part.apply(Planes::evoked),
            power,
            table,
            "Evoked power is that of each subject's mean wave in each class."),
        maker.derived(
            part.apply(Planes::induced),
            power,
            table,
            "Induced power is each subject's mean power in each class, less that of the mean wave."),
        IntStream.range(0, planes.size())
            .filter(plane -> planes.get(plane).ruled)
            .mapToObj(plane -> groups.get(plane / channels))
            .map(group -> (group.subject + " " + group.label).strip())
            .distinct()
            .toList());
  }

  private static List<Group> groups(TrialTable table) {
    List<Group> groups = new ArrayList<>();
    List<String> labels =
        Stream.concat(table.classes().stream(), table.labels().stream()).distinct().toList();
    table
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, own) ->
                labels.forEach(
                    label ->
                        groups.add(
                            new Group(
                                subject,
                                label,
                                Arrays.stream(own)
                                    .filter(trial -> table.labels().get(trial).equals(label))
                                    .toArray()))));
    groups.removeIf(group -> group.trials.length == 0);
    return groups;
  }

  private static Planes average(
      ScaleogramMaker maker,
      Superlets.Transformer transformer,
      Phases phases,
      int[] trials,
      int channel) {
    int width = maker.time().samples();
    int size = maker.rows() * width;
    float share = 1f / trials.length;
    float[] total = new float[size];
    float[] power = new float[size];
    float[] geometric = new float[size];
    float[] cosines = new float[size];
    float[] sines = new float[size];
    double[] largest = new double[maker.rows()];
    double[] wave = new double[maker.signal(trials[0], channel).length];
    for (int trial : trials) {
      double[] signal = maker.signal(trial, channel);
      Arrays.setAll(wave, sample -> wave[sample] + signal[sample] / trials.length);
      phases.addTo(cosines, sines, signal, maker.step());
      float[] own = maker.power(transformer, signal);
      Vectors.addScaled(power, own, share);
      Vectors.addScaled(geometric, Decibels.ofPower(own), share);
      Arrays.setAll(largest, row -> Math.max(largest[row], rowSum(own, row, width)));
      maker.units().beforeAveraging(own);
      Vectors.addScaled(total, own, share);
      maker.count();
    }
    maker.units().afterAveraging(total);
    boolean ruled =
        trials.length >= FEWEST_TO_JUDGE
            && IntStream.range(0, largest.length)
                .anyMatch(row -> largest[row] * share > rowSum(power, row, width) / 2);
    float[] evoked = maker.power(transformer, wave);
    for (int cell = 0; cell < size; cell++) {
      cosines[cell] = (float) Math.min(1, Math.hypot(cosines[cell], sines[cell]) * share);
      power[cell] = Math.max(0, power[cell] - evoked[cell]);
    }
    return new Planes(total, geometric, cosines, evoked, power, ruled);
  }

  private static double rowSum(float[] plane, int row, int width) {
    double sum = 0;
    for (int cell = row * width; cell < (row + 1) * width; cell++) {
      sum += plane[cell];
    }
    return sum;
  }
}

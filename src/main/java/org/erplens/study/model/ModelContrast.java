package org.erplens.study.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Region;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Contrast;
import org.erplens.evaluate.contrast.Observations;
import org.erplens.evaluate.scan.Sweeps;
import org.erplens.evaluate.scan.Windows;
import org.erplens.io.Source;
import org.erplens.signal.Epoching;
import org.erplens.stats.Subjects;
import org.erplens.study.prepare.StudyLoader;
import org.erplens.util.Text;

/** Measures a decoder's output and the ERP around each event, on the same cleaned recordings. */
public final class ModelContrast {
  /**
   * The parietal region of Solon et al. (2019). Those of its channels that a model has are used.
   */
  public static final Region PARIETAL =
      new Region("parietal", List.of("Pz", "P1", "P2", "CP1", "CP2", "CPz"));

  private static final double SAME_SHIFT_SECONDS = 0.01;

  private final ModelScan scan;
  private final Interval range;
  private final Interval amplitudeSeconds;
  private final Interval waveSeconds;
  private final int[] channels;

  /**
   * Refuses a region that the model lacks.
   *
   * @param range the lags of the decoder's curves, in seconds
   * @param amplitudeSeconds the stretch over which the region's amplitude is averaged
   */
  public ModelContrast(ModelScan scan, Interval range, Region region, Interval amplitudeSeconds) {
    this.scan = scan;
    this.range = range;
    this.amplitudeSeconds = amplitudeSeconds;
    waveSeconds =
        new Interval(
            Math.min(range.from(), amplitudeSeconds.from()),
            Math.max(range.to(), amplitudeSeconds.to()));
    List<Channel> all = model().channels();
    channels = region.equals(PARIETAL) ? region.presentIn(all) : region.indicesIn(all);
    if (channels.length == 0) {
      throw UserError.of(
          "The model has none of the parietal channels "
              + String.join(", ", PARIETAL.channels())
              + ".",
          "Give --region some of: " + String.join(", ", Channel.names(all)) + ".");
    }
  }

  /** The channels that are averaged. */
  public String region() {
    return Arrays.stream(channels)
        .mapToObj(channel -> model().channels().get(channel).name())
        .collect(Collectors.joining(", "));
  }

  /** The trials that can be compared: of a known class, whole, and new to the model. */
  public Observations observe(List<Source> sources, Progress progress) {
    List<float[]> waves = new ArrayList<>();
    List<float[]> stretches = new ArrayList<>();
    List<List<Event>> nearby = new ArrayList<>();
    Set<String> units = new LinkedHashSet<>();
    Sweeps sweeps =
        scan.around(
            sources,
            range,
            (prepared, own) -> {
              units.add(prepared.waves().unit());
              Recording mean = regionOf(prepared.waves());
              double[] onsets = own.table().numbers(TrialTable.ONSET);
              nearby.addAll(nearby(prepared, onsets));
              Interval baseline = prepared.settings().epoching().baselineSeconds();
              waves.addAll(
                  Windows.ofWaves(mean, waveSeconds, baseline, onsets, progress)
                      .planes(onsets.length));
              stretches.addAll(
                  Windows.ofWaves(mean, amplitudeSeconds, baseline, onsets, progress)
                      .planes(onsets.length));
            },
            progress);
    List<float[]> outputs =
        IntStream.range(0, waves.size())
            .mapToObj(trial -> complement(sweeps.row(trial, 0)))
            .toList();
    int onset = sweeps.lags().nearest(0);
    Observations all =
        new Observations(
            scan.alignment().marking(sweeps.table()),
            sweeps.lags(),
            outputs,
            Epoching.DEFAULT.withWindow(waveSeconds).axis(scan.rateHz()),
            waves,
            String.join(" or ", units),
            outputs.stream().mapToDouble(output -> output[onset]).toArray(),
            stretches.stream()
                .mapToDouble(
                    stretch ->
                        IntStream.range(0, stretch.length)
                            .mapToDouble(sample -> stretch[sample])
                            .average()
                            .orElseThrow())
                .toArray(),
            nearby);
    try {
      return withNonTargets(usable(all, sweeps.trainedOn(), progress), progress);
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources));
    }
  }

  /** A row for each trial, with both measures less the mean of the subject's non-targets. */
  public static Table table(Contrast contrast) {
    Conditions conditions = contrast.conditions();
    return TrialRows.table(
        "Trials",
        contrast.observations().table(),
        List.of("contrast_condition", "decoder", "amplitude"),
        trial -> {
          int condition = conditions.ofTrial()[trial];
          return List.of(
              condition < 0 ? "" : conditions.names().get(condition),
              contrast.decoder().relative()[trial],
              contrast.amplitude().relative()[trial]);
        });
  }

  /** Says what alignment leaves alone, and warns if it has moved the conditions differently. */
  public static void checkShifts(Contrast contrast, Alignment alignment, Progress progress) {
    if (alignment.isNone()) {
      return;
    }
    progress.note(
        "Alignment moves the decoder's window. The ERP and its amplitude keep to the recorded events.");
    double[] seconds = alignment.secondsOf(contrast.observations().table());
    Conditions conditions = contrast.conditions();
    DoubleSummaryStatistics means =
        IntStream.range(0, conditions.names().size())
            .mapToDouble(
                condition ->
                    Arrays.stream(conditions.trials(condition))
                        .mapToDouble(trial -> seconds[trial])
                        .average()
                        .orElseThrow())
            .summaryStatistics();
    if (means.getMax() - means.getMin() > SAME_SHIFT_SECONDS) {
      progress.warn(
          "The conditions got shifts that differ by "
              + Math.round(1000 * (means.getMax() - means.getMin()))
              + " ms on average, as when they are different experiments. That distorts their difference in the decoder's output; give one shift with --align SECONDS.");
    }
  }

  private static Observations usable(Observations all, int[] trainedOn, Progress progress) {
    int[] labels = all.table().classIndices();
    int[] fresh =
        IntStream.range(0, labels.length)
            .filter(trial -> labels[trial] >= 0 && Arrays.binarySearch(trainedOn, trial) < 0)
            .toArray();
    if (trainedOn.length > 0) {
      if (Arrays.stream(fresh).noneMatch(trial -> labels[trial] > 0)) {
        throw UserError.of(
            "The model was trained on all of these targets, so its outputs for them say nothing of the conditions.",
            "Train it on other recordings or experiments.");
      }
      progress.warn(
          "The model was trained on "
              + trainedOn.length
              + " of these "
              + Text.count(labels.length, "trial")
              + ". Its outputs for them are too good, so they are left out.");
    }
    int[] whole =
        Arrays.stream(fresh)
            .filter(trial -> !Double.isNaN(all.atOnset()[trial] + all.amplitudes()[trial]))
            .toArray();
    if (whole.length < fresh.length) {
      progress.note(
          "A window leaves the recording in "
              + Text.count(fresh.length - whole.length, "trial")
              + ", which count for neither measure.");
    }
    return all.select(whole);
  }

  private static Observations withNonTargets(Observations all, Progress progress) {
    int[] labels = all.table().classIndices();
    String reference = all.table().classes().get(0);
    List<String> lacking = new ArrayList<>();
    IntStream.Builder kept = IntStream.builder();
    Subjects.groups(all.table())
        .forEach(
            (subject, trials) -> {
              if (Arrays.stream(trials).anyMatch(trial -> labels[trial] == 0)) {
                Arrays.stream(trials).forEach(kept::add);
              } else {
                lacking.add(subject);
              }
            });
    int[] trials = kept.build().sorted().toArray();
    if (Arrays.stream(trials).noneMatch(trial -> labels[trial] > 0)) {
      throw UserError.of(
          "No subject has both targets and trials of the class '"
              + reference
              + "', from which they are measured.",
          "Check --classes, and that --select keeps both.");
    } else if (!lacking.isEmpty()) {
      progress.warn(
          "These subjects have no trials of the class '"
              + reference
              + "' to measure from, and are left out: "
              + String.join(", ", lacking)
              + ".");
    }
    return all.select(trials);
  }

  /** For each onset, the other events within the time of the waves. */
  private List<List<Event>> nearby(ModelRecordings.Prepared prepared, double[] onsets) {
    NavigableMap<Double, List<String>> labels = new TreeMap<>();
    prepared
        .others()
        .forEach(
            event ->
                labels
                    .computeIfAbsent(event.onsetSeconds(), onset -> new ArrayList<>())
                    .add(event.label()));
    prepared
        .waves()
        .events()
        .forEach(
            event ->
                labels
                    .computeIfAbsent(event.onsetSeconds(), onset -> new ArrayList<>())
                    .add("other trials"));
    return Arrays.stream(onsets)
        .mapToObj(
            onset ->
                labels
                    .subMap(onset + waveSeconds.from(), onset + waveSeconds.to())
                    .entrySet()
                    .stream()
                    .filter(entry -> Math.abs(entry.getKey() - onset) > 1e-6)
                    .flatMap(
                        entry ->
                            entry.getValue().stream()
                                .map(label -> new Event(entry.getKey() - onset, label)))
                    .toList())
        .toList();
  }

  private Recording regionOf(Recording recording) {
    float[] mean = new float[recording.length()];
    for (int channel : channels) {
      float[] row = recording.row(channel);
      for (int sample = 0; sample < mean.length; sample++) {
        mean[sample] += row[sample] / channels.length;
      }
    }
    return recording.withSamples(mean, List.of(Channel.named("region")));
  }

  private static float[] complement(float[] probabilities) {
    float[] rest = new float[probabilities.length];
    for (int lag = 0; lag < rest.length; lag++) {
      rest[lag] = 1 - probabilities[lag];
    }
    return rest;
  }

  private TrainedModel.Manifest model() {
    return scan.input().model().manifest();
  }
}

package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.explain.ActivationPattern;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.FrequencyMaps;
import org.erplens.explain.Latency;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.findings.Effect;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * One class's attribution set beside the decoder's activation pattern and the difference wave.
 *
 * @param wave in the ERPs, or for a decoder of scaleograms in those; null if there is no reference
 * @param effects the main peak, and each further one that the waves bear out
 * @param size the main effect's in the ERPs, without its sign; 0 if there are none
 * @param clustered whether the main effect lies in a significant cluster of the difference wave
 * @param echo the evidence that a filter made the main effect, if there is any
 * @param agreement whether the difference wave bears the main effect out, and where the three
 *     disagree
 * @param aroundResponse the difference wave timed from the responses, if there are any
 */
public record ClassEffects(
    ClassMaps maps,
    float[] pattern,
    @Nullable DifferenceWave wave,
    List<Located> effects,
    double size,
    boolean clustered,
    Optional<String> echo,
    Check agreement,
    Optional<Averages> aroundResponse) {
  private static final int MOST_CHANNELS = 4;

  /**
   * A channel cancels noise if it has half the top attribution, and under this share of the top
   * difference.
   */
  private static final double SHARE = 0.25;

  /** An effect, with the attribution summed over its window. */
  public record Located(Effect effect, double weight) {}

  /** What the waves show beneath one peak of the attribution, at its first channel. */
  private record Reading(
      Peak peak, int[] channels, double standardized, boolean clustered, Optional<String> echo) {
    static Reading of(
        ClassMaps maps,
        Peak peak,
        DifferenceWave wave,
        ControlTrials controls,
        @Nullable Epochs erps) {
      int[] channels = maps.effectChannels(peak, MOST_CHANNELS);
      double standardized = maps.standardizedDifference(peak, channels[0]);
      boolean clustered =
          wave.clusters().stream()
              .filter(
                  cluster -> cluster.mass() * standardized > 0 || !(maps.axes() instanceof Epochs))
              .anyMatch(
                  cluster ->
                      Arrays.stream(channels)
                          .anyMatch(
                              channel ->
                                  wave.touches(
                                      cluster, OptionalInt.of(channel), peak, maps.axes().time())));
      Reading plain = new Reading(peak, channels, standardized, clustered, Optional.empty());
      return erps == null || !plain.borneOut()
          ? plain
          : new Reading(
              peak,
              channels,
              standardized,
              clustered,
              BeforeStimulus.echo(controls, erps, maps.name(), peak, channels[0]));
    }

    int channel() {
      return channels[0];
    }

    boolean borneOut() {
      return clustered || Math.abs(standardized) >= ClassMaps.RELIABLE;
    }
  }

  static ClassEffects of(
      Explanation explanation,
      ClassMaps maps,
      Optional<FrequencyMaps> frequencies,
      ControlTrials controls,
      @Nullable Epochs erps,
      Progress progress) {
    Trials input = explanation.shown();
    long seed = explanation.settings().seed();
    float[] pattern = ActivationPattern.of(explanation, maps.name());
    Optional<DifferenceWave> voltage =
        Optional.ofNullable(erps)
            .flatMap(all -> DifferenceWave.of(all, maps.name(), seed, progress));
    DifferenceWave wave =
        (input instanceof Epochs && voltage.isPresent()
                ? voltage
                : DifferenceWave.of(input, maps.name(), seed, progress))
            .orElse(null);
    Averages difference = maps.input();
    if (wave == null || difference == null || maps.peaks().isEmpty()) {
      return new ClassEffects(
          maps,
          pattern,
          wave,
          List.of(),
          0,
          false,
          Optional.empty(),
          Question.DIFFERENCE_WAVE.untested(
              "There is no peak of a difference from the reference class."),
          Optional.empty());
    }
    List<Reading> readings =
        maps.peaks().stream().map(peak -> Reading.of(maps, peak, wave, controls, erps)).toList();
    Reading main = readings.get(0);
    List<Located> effects = new ArrayList<>();
    List<String> remarks = new ArrayList<>(List.of(clusters(wave, maps)));
    for (Reading one : readings) {
      double signed =
          input instanceof Epochs || voltage.isEmpty()
              ? one.standardized
              : voltage.get().at(one.channel(), one.peak, input.time());
      if (one.peak.equals(main.peak) || (one.borneOut() && one.echo.isEmpty())) {
        effects.add(new Located(effect(maps, one, signed, frequencies), maps.weight(one.peak)));
      }
      remarks.add(one.echo.orElse(remark(maps, one)));
    }
    remarks.add(cancelling(explanation, maps, difference));
    return new ClassEffects(
        maps,
        pattern,
        wave,
        List.copyOf(effects),
        voltage.map(own -> Math.abs(own.at(main.channel(), main.peak, input.time()))).orElse(0.0),
        main.clustered,
        main.echo,
        Question.DIFFERENCE_WAVE.answered(main.borneOut(), String.join(" ", remarks).strip()),
        controls.responseLocked().flatMap(locked -> DifferenceWave.untested(locked, maps.name())));
  }

  private static Effect effect(
      ClassMaps maps, Reading one, double signed, Optional<FrequencyMaps> frequencies) {
    Peak peak = one.peak;
    TimeAxis time = maps.axes().time();
    Latency latency = Latency.of(maps, peak);
    return new Effect(
        maps.name(),
        latency.ms(),
        (int) Peak.milliseconds(time, peak.first()),
        (int) Peak.milliseconds(time, peak.last()),
        Arrays.stream(one.channels)
            .mapToObj(channel -> maps.axes().channels().get(channel).name())
            .toList(),
        signed < 0 ? -1 : 1,
        latency.resolutionMs(),
        frequencies.map(own -> Math.round(100 * own.peakHz(peak)) / 100.0).orElse(Double.NaN));
  }

  private static String remark(ClassMaps maps, Reading one) {
    return "The attribution's peak "
        + Latency.of(maps, one.peak).words()
        + ", "
        + maps.names(new int[] {one.channel()})
        + (one.clustered
            ? ", lies in a cluster."
            : one.borneOut()
                ? ", lies in no cluster, though these trials differ there."
                : ", has no clear counterpart in the difference wave.");
  }

  private static String clusters(DifferenceWave wave, ClassMaps maps) {
    if (wave.sample().isEmpty()) {
      return "There are too few trials or people for a cluster test.";
    }
    return "Tested "
        + wave.sample()
        + ", the difference wave has "
        + (wave.clusters().isEmpty()
            ? "no significant cluster"
            : Text.count(wave.clusters().size(), "significant cluster") + ": ")
        + wave.clusters().stream()
            .limit(4)
            .map(
                cluster ->
                    wave.describe(cluster)
                        + (maps.peaks().stream()
                                .anyMatch(
                                    peak ->
                                        wave.touches(
                                            cluster, OptionalInt.empty(), peak, maps.axes().time()))
                            ? ""
                            : ", of which the decoder made little use"))
            .collect(Collectors.joining("; "))
        + (wave.clusters().size() > 4 ? "; and more." : ".");
  }

  /**
   * Names the channels on which single trials' attributions are large, though the classes are
   * alike.
   */
  private static String cancelling(Explanation explanation, ClassMaps maps, Averages difference) {
    Peak peak = maps.mainPeak();
    Trials values = explanation.attribution().values();
    double[] used = new double[values.channels().size()];
    for (int trial : maps.attribution().members()) {
      double[] own = Maps.topography(values, values.trial(trial), peak.first(), peak.last());
      Arrays.setAll(used, channel -> used[channel] + Math.abs(own[channel]));
    }
    double[] differs =
        Arrays.stream(Maps.topography(values, difference.mean(), peak.first(), peak.last()))
            .map(Math::abs)
            .toArray();
    int[] channels =
        IntStream.range(0, used.length)
            .filter(
                channel ->
                    used[channel] >= StatUtils.max(used) / 2
                        && differs[channel] < SHARE * StatUtils.max(differs))
            .boxed()
            .sorted(Comparator.comparingDouble(channel -> -used[channel]))
            .limit(MOST_CHANNELS)
            .mapToInt(Integer::intValue)
            .toArray();
    return channels.length == 0 || !(values instanceof Epochs)
        ? ""
        : "The decoder also uses "
            + maps.names(channels)
            + ", where the classes hardly differ, probably to cancel noise.";
  }
}

package org.erplens.explain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.signal.Decibels;
import org.erplens.stats.Rows;

/**
 * A class's mean attribution over time and frequency, with its change in power at the channels that
 * matter. Planes have a row for each frequency.
 *
 * @param attribution summed over all channels
 * @param changes in decibels against the reference class, by the name of the channel
 * @param band the clearest change of power in a band, if there is one
 */
public record FrequencyMaps(
    ClassMaps maps,
    List<Double> frequenciesHz,
    float[] attribution,
    Map<String, float[]> changes,
    Optional<PowerChange> band) {
  private static final int MOST_CHANNELS = 2;

  /** For a decoder of waves, given the split of its attributions, or for one of scaleograms. */
  static Optional<FrequencyMaps> of(
      ClassMaps maps, Optional<TimeFrequency> split, Progress progress) {
    Map<String, float[]> changes = new LinkedHashMap<>();
    Averages input = maps.input();
    int[] channels = maps.effectChannels(maps.mainPeak(), MOST_CHANNELS);
    if (maps.axes() instanceof Scaleograms axes) {
      int size = axes.frequenciesHz().size() * axes.time().samples();
      if (input != null && input.trials().unit().equals(Decibels.RELATIVE)) {
        for (int channel : channels) {
          changes.put(
              maps.names(new int[] {channel}),
              Arrays.copyOfRange(input.mean(), channel * size, (channel + 1) * size));
        }
      }
      float[] sum = new float[size];
      Maps.add(sum, Maps.picture(axes, maps.attribution().mean()), axes.channels().size());
      return Optional.of(
          new FrequencyMaps(maps, axes.frequenciesHz(), sum, changes, Optional.empty()));
    }
    return split.map(
        found -> {
          List<Double> frequencies = found.frequenciesHz();
          Optional<PowerChange> band =
              Optional.ofNullable(input)
                  .flatMap(known -> PowerChange.of(known, frequencies.get(frequencies.size() - 1)));
          if (input != null) {
            IntStream.concat(
                    IntStream.of(channels[0]), band.stream().mapToInt(PowerChange::channel))
                .distinct()
                .forEach(
                    channel ->
                        changes.put(
                            maps.names(new int[] {channel}),
                            found.powerChange(maps, channel, progress)));
          }
          return new FrequencyMaps(
              maps,
              frequencies,
              found.mean(maps, Maps.allChannels(maps.axes()), progress),
              changes,
              band);
        });
  }

  /** The frequency with the most attribution in a peak's window. */
  public double peakHz(Peak peak) {
    int samples = maps.axes().time().samples();
    IntToDoubleFunction evidence =
        row ->
            IntStream.rangeClosed(peak.first(), peak.last())
                .mapToDouble(time -> attribution[row * samples + time])
                .map(value -> maps.gradients() ? Math.abs(value) : value)
                .sum();
    return frequenciesHz.get(Rows.largest(frequenciesHz.size(), evidence));
  }

  /** Those of the classes whose attributions have frequencies, or can be split over them. */
  public static List<FrequencyMaps> of(
      List<ClassMaps> classes, Optional<TimeFrequency> split, Progress progress) {
    return classes.stream().flatMap(maps -> of(maps, split, progress).stream()).toList();
  }
}

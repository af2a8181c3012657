package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.erplens.data.Epochs;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Planes;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.explain.Averages;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.PowerChange;
import org.erplens.explain.TimeFrequency;
import org.erplens.explain.findings.Change;
import org.erplens.explain.findings.Change.Kind;
import org.erplens.explain.findings.Effect;
import org.erplens.signal.Decibels;
import org.erplens.signal.ScaleogramMaker;
import org.erplens.stats.Estimate;
import org.erplens.stats.Indices;
import org.erplens.stats.Rows;

/** Says in what way a class differs from the reference, from the gently filtered trials alone. */
final class Kinds {
  static final Step STEP =
      new Step(
          "kinds",
          "An effect was one of latency or jitter if shifting or blurring one class's wave matched the other's, and one of power if a band changed in the trials less their ERPs. Sizes were measured where the effect was found, with jackknife intervals.");

  /** What no decoder pointed to is picked among all channels and times, so it needs so high a z. */
  static final double CLEAR = 4.5;

  static final int MOST_CHANNELS = 4;
  private static final double HIGHEST_HZ = 30;

  /** The makings of an {@link Effect}. The frequency is NaN but for a change in power. */
  record Difference(Peak peak, int[] channels, int sign, List<Change> changes, double hertz) {
    boolean isPower() {
      return !Double.isNaN(hertz);
    }

    /** Whether it shares a channel with these, and either window holds the other's peak. */
    boolean meets(Peak other, int[] others) {
      return (peak.holds(other.sample()) || other.holds(peak.sample()))
          && Indices.without(channels, others).length < channels.length;
    }

    boolean repeats(Difference other) {
      return isPower() == other.isPower() && meets(other.peak, other.channels);
    }
  }

  private final Epochs erps;
  private final Averages reference;
  private final Averages difference;
  private final String name;

  /** Keeps to the decoder's time, so that peaks of waves have the same samples here and there. */
  Kinds(Averages wave, String name, TimeAxis decoded) {
    Peak held = new Peak(0, 0, decoded.samples() - 1, 0).moved(decoded, wave.trials().time());
    erps =
        ControlTrials.binned(
            (Epochs) wave.trials(), held.first(), 1, held.last() - held.first() + 1);
    reference = wave.reference().orElseThrow().in(erps);
    difference = wave.in(erps).less(reference);
    this.name = name;
  }

  TimeAxis time() {
    return erps.time();
  }

  static Change change(Kind kind, Estimate size, String unit) {
    return new Change(kind, size.value(), size.low(), size.high(), unit);
  }

  /** What differs at a peak and its first channel; {@code clear} if the voltage there does. */
  Difference at(Peak peak, int[] channels, boolean clear) {
    Jackknife courses = Jackknife.of(difference, trial -> course(erps.trial(trial), channels[0]));
    Kind kind = clear ? Kind.AMPLITUDE : Kind.UNCLEAR;
    for (WaveMatch match : WaveMatch.near(courses, time(), peak.sample())) {
      List<Change> changes = clear ? match.changes(erps.unit()) : List.of();
      if (changes.stream().anyMatch(change -> change.kind() == Kind.UNCLEAR)) {
        kind = Kind.UNCLEAR;
      } else if (!changes.isEmpty()) {
        return new Difference(match.window(), channels, match.sign(), changes, Double.NaN);
      }
    }
    // A high-pass leaves little but the edges of a slow wave, so the decoder's window is too short.
    Peak lobe = lobe(peak, channels[0]);
    boolean slow = kind == Kind.AMPLITUDE && isSustained(lobe) && lobe.holds(peak.sample());
    Peak window = slow ? new Peak(peak.sample(), lobe.first(), lobe.last(), 0) : peak;
    Change size = change(kind, courses.difference(window.first(), window.last()), erps.unit());
    return new Difference(window, channels, size.size() < 0 ? -1 : 1, List.of(size), Double.NaN);
  }

  /** The difference at a peak, if people disagree on its sign at the strongest of some channels. */
  Optional<Difference> disputed(Peak peak, int[] among) {
    ClassTest test = ClassTest.inWindow(erps, name, peak).orElse(null);
    int channel = test == null ? 0 : test.strongest(among);
    if (test == null || !test.disagree(channel)) {
      return Optional.empty();
    }
    int[] channels = ClassMaps.upperHalf(Maps.doubles(test.along(channel)), MOST_CHANNELS);
    List<Change> mean = at(peak, channels, false).changes;
    return Optional.of(new Difference(peak, channels, 0, mean, Double.NaN));
  }

  /** The large and clear peaks of the difference wave, whether or not the decoder used them. */
  List<Difference> peaks() {
    double[] largest = new double[time().samples()];
    for (int channel = 0; channel < erps.rows(); channel++) {
      double[] course = Peak.smoothed(course(difference.mean(), channel), time());
      Arrays.setAll(largest, at -> Math.max(largest[at], Math.abs(course[at])));
    }
    List<Peak> peaks = Peak.find(largest, time());
    List<Difference> found = new ArrayList<>();
    for (Peak peak : peaks) {
      ClassTest test = ClassTest.inWindow(erps, name, peak).orElse(null);
      if (test == null || peak.height() < peaks.get(0).height() / 2) {
        break;
      }
      double[] sizes = new double[erps.rows()];
      Arrays.setAll(sizes, channel -> Math.abs(test.difference(channel)));
      int[] channels = ClassMaps.upperHalf(sizes, MOST_CHANNELS);
      if (Math.abs(test.z(channels[0])) >= CLEAR) {
        found.add(at(lobe(peak, channels[0]), channels, true));
      }
    }
    found.removeIf(one -> !(one.changes.get(0).low() * one.changes.get(0).high() > 0));
    return found;
  }

  /** The clearest change of a rhythm, as the scaleograms of the trials less their ERPs show it. */
  Optional<Difference> power() {
    Epochs rest = lessErps();
    int highest = (int) Math.min(HIGHEST_HZ, 0.4 * time().rateHz());
    Averages levels = difference.in(rest).less(reference.in(rest));
    PowerChange band = PowerChange.of(levels, highest).orElse(null);
    if (band == null) {
      return Optional.empty();
    }
    int sign = band.decibels()[band.channel()] < 0 ? -1 : 1;
    double[] scalp = MathArrays.scale(sign, band.decibels());
    int[] channels = ClassMaps.upperHalf(scalp, MOST_CHANNELS);
    List<Double> hertz =
        DoubleStream.iterate(band.band().fromHz(), own -> own + 1)
            .takeWhile(own -> own <= highest && FrequencyBand.of(own) == band.band())
            .boxed()
            .toList();
    ScaleogramMaker maker = TimeFrequency.maker(rest.selectChannels(channels), hertz);
    Jackknife cells = Jackknife.of(levels, trial -> Maps.doubles(maker.decibels(trial, 0)));
    int samples = time().samples();
    double[] plane = new double[hertz.size() * samples];
    Arrays.setAll(plane, cell -> sign * cells.all().difference(cell, cell));
    int start = Rows.largest(plane) / samples * samples;
    for (Peak peak : Peak.find(Arrays.copyOfRange(plane, start, start + samples), time())) {
      Estimate size = cells.difference(start + peak.first(), start + peak.last());
      if (size.low() * size.high() > 0) {
        List<Change> changes = List.of(change(Kind.POWER, size, Decibels.RELATIVE));
        return Optional.of(
            new Difference(peak, channels, sign, changes, hertz.get(start / samples)));
      }
    }
    return Optional.empty();
  }

  private Epochs lessErps() {
    List<float[]> planes = new ArrayList<>(erps.planes());
    for (Averages side : List.of(difference, reference)) {
      for (int[] own : side.subjects().stream().map(side::members).toList()) {
        float[] erp = Planes.mean(erps, own);
        // Taking out the mean of few trials takes a share of their noise with it.
        double restored = Math.sqrt(own.length / Math.max(1, own.length - 1.0));
        for (int trial : own) {
          planes.set(trial, Maps.times(erps.trial(trial), restored));
          Maps.add(planes.get(trial), erp, -restored);
        }
      }
    }
    return erps.withTrials(planes, erps.table());
  }

  /** Where a channel's difference keeps half its height. A long lobe peaks in its middle. */
  private Peak lobe(Peak peak, int channel) {
    double[] wave = Peak.smoothed(course(difference.mean(), channel), time());
    int top = Rows.largest(wave.length, at -> peak.holds(at) ? wave[at] * wave[peak.sample()] : -1);
    IntPredicate high = at -> at >= 0 && at < wave.length && wave[at] / wave[top] >= 0.5;
    int first = IntStream.iterate(top, high, at -> at - 1).min().orElse(top);
    int last = IntStream.iterate(top, high, at -> at + 1).max().orElse(top);
    Peak lobe = new Peak(top, first, last, 0);
    return isSustained(lobe) ? new Peak((first + last) / 2, first, last, 0) : lobe;
  }

  private boolean isSustained(Peak lobe) {
    return 1000 * (lobe.last() - lobe.first()) >= Effect.SUSTAINED_MS * time().rateHz();
  }

  private double[] course(float[] map, int channel) {
    return Maps.course(erps, map, new int[] {channel});
  }
}

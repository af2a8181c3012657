package org.erplens.data;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/**
 * Trials in time and frequency, with the axes time, frequency, channel and trial.
 *
 * @param planes one per channel of the first trial, then of the second, and so on; within a plane,
 *     frequency after frequency
 * @param frequenciesHz rising
 * @param unit that of the values, such as µV² or dB
 */
@Api
public record Scaleograms(
    List<float[]> planes,
    TimeAxis time,
    List<Double> frequenciesHz,
    String unit,
    List<Channel> channels,
    TrialTable table,
    List<Step> history)
    implements Trials {

  /** The setting of a step that says how far beyond each end of a trial its values reach. */
  @Internal public static final StepKey<Double> REACH = StepKey.number("reach_seconds");

  /** Shares the planes, which must fit the axes, and copies the lists. */
  public Scaleograms {
    if (!(planes instanceof ComputedPlanes)) {
      Planes.check(
          planes,
          (long) table.size() * channels.size(),
          (long) frequenciesHz.size() * time.samples());
      planes = List.copyOf(planes);
    }
    frequenciesHz = List.copyOf(frequenciesHz);
    channels = List.copyOf(channels);
    history = List.copyOf(history);
  }

  /**
   * A copy of an image with the axes time, frequency, channel and trial. The event is at 0 seconds.
   */
  public static Scaleograms of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double rateHz,
      double startSeconds,
      List<Double> frequenciesHz,
      String unit,
      List<Channel> channels,
      TrialTable table) {
    List<float[]> planes =
        Planes.copy(
            Planes.shaped(
                image,
                List.of("frequency", "channel", "trial"),
                frequenciesHz.size(),
                channels.size(),
                table.size()));
    return new Scaleograms(
        planes,
        new TimeAxis(startSeconds, rateHz, (int) image.dimension(0)),
        frequenciesHz,
        unit,
        channels,
        table,
        List.of());
  }

  @Override
  public Scaleograms crop(double fromSeconds, double toSeconds) {
    TimeAxis part = time.part(fromSeconds, toSeconds);
    // What is cut off still went into the values that remain, which matters to overlap between
    // trials.
    double lost =
        Math.max(
            part.startSeconds() - time.startSeconds(),
            time.seconds(time.samples()) - part.seconds(part.samples()));
    return new Scaleograms(
        Planes.crop(this, part),
        part,
        frequenciesHz,
        unit,
        channels,
        table,
        REACH.on(part.cropStep(), reachSeconds() + lost).after(history));
  }

  @Override
  public Img<FloatType> image() {
    return Planes.wrap(planes, time.samples(), frequenciesHz.size(), channels.size(), count());
  }

  /** How far beyond each end of a trial the wavelets met recorded signal; 0 if they met none. */
  @Internal
  public double reachSeconds() {
    return history.stream()
        .mapToDouble(step -> REACH.in(step).orElse(0.0))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** The scaleogram of one channel in one trial. */
  public float[] plane(int trial, int channel) {
    return planes.get(trial * channels.size() + channel);
  }

  @Override
  public int rows() {
    return channels.size() * frequenciesHz.size();
  }

  @Override
  public float[] trial(int index) {
    if (channels.size() == 1) {
      return planes.get(index);
    }
    FloatBuffer joined = FloatBuffer.allocate(rows() * time.samples());
    for (int channel = 0; channel < channels.size(); channel++) {
      joined.put(plane(index, channel));
    }
    return joined.array();
  }

  @Override
  public Scaleograms select(int[] indices) {
    List<float[]> chosen = pick(indices, IntStream.range(0, channels.size()).toArray());
    return with(chosen, channels, table.select(indices));
  }

  @Override
  public Scaleograms selectChannels(int[] indices) {
    return with(
        pick(IntStream.range(0, count()).toArray(), indices),
        Planes.pick(channels, indices),
        table);
  }

  @Override
  public Scaleograms withTrials(List<float[]> trials, TrialTable newTable) {
    int size = frequenciesHz.size() * time.samples();
    List<float[]> parts = new ArrayList<>();
    for (float[] trial : trials) {
      for (int start = 0; start < trial.length; start += size) {
        parts.add(trial.length == size ? trial : Arrays.copyOfRange(trial, start, start + size));
      }
    }
    return with(parts, channels, newTable);
  }

  @Override
  public Scaleograms withTable(TrialTable newTable) {
    return with(planes, channels, newTable);
  }

  @Override
  public Scaleograms withChannels(List<Channel> newChannels) {
    return with(planes, newChannels, table);
  }

  @Override
  public Scaleograms withStep(Step step) {
    return new Scaleograms(planes, time, frequenciesHz, unit, channels, table, step.after(history));
  }

  private Scaleograms with(
      List<float[]> newPlanes, List<Channel> newChannels, TrialTable newTable) {
    return new Scaleograms(newPlanes, time, frequenciesHz, unit, newChannels, newTable, history);
  }

  private List<float[]> pick(int[] trials, int[] chosenChannels) {
    List<float[]> chosen = new ArrayList<>();
    for (int trial : trials) {
      for (int channel : chosenChannels) {
        chosen.add(plane(trial, channel));
      }
    }
    return chosen;
  }

  /** One line, without the samples. */
  @Override
  public String toString() {
    return "Scaleograms: "
        + Text.count(count(), "trial")
        + ", "
        + frequenciesHz.size()
        + " frequencies, "
        + Planes.axes(this);
  }
}

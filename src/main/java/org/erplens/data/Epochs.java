package org.erplens.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * Trials cut around events, with the axes time, channel and trial.
 *
 * @param planes one per trial, channel after channel, in the {@link #unit}, mostly microvolts
 */
@Api
public record Epochs(
    List<float[]> planes,
    TimeAxis time,
    List<Channel> channels,
    TrialTable table,
    List<Step> history)
    implements Trials {
  /** Shares the planes, which must fit the axes, and copies the lists. */
  public Epochs {
    Planes.check(planes, table.size(), (long) channels.size() * time.samples());
    planes = List.copyOf(planes);
    channels = List.copyOf(channels);
    history = List.copyOf(history);
  }

  /**
   * A copy of an image with the axes time, channel and trial, in microvolts. The event is at 0
   * seconds.
   */
  public static Epochs of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double rateHz,
      double startSeconds,
      List<Channel> channels,
      TrialTable table) {
    List<float[]> planes =
        Planes.copy(
            Planes.shaped(image, List.of("channel", "trial"), channels.size(), table.size()));
    return new Epochs(
        planes,
        new TimeAxis(startSeconds, rateHz, (int) image.dimension(0)),
        channels,
        table,
        List.of());
  }

  @Override
  public Epochs crop(double fromSeconds, double toSeconds) {
    TimeAxis part = time.part(fromSeconds, toSeconds);
    return new Epochs(
        Planes.crop(this, part), part, channels, table, part.cropStep().after(history));
  }

  @Override
  public Img<FloatType> image() {
    return Planes.wrap(planes, time.samples(), channels.size(), planes.size());
  }

  @Override
  public int rows() {
    return channels.size();
  }

  @Override
  public float[] trial(int index) {
    return planes.get(index);
  }

  @Override
  public Epochs select(int[] indices) {
    return withTrials(Planes.pick(planes, indices), table.select(indices));
  }

  @Override
  public Epochs selectChannels(int[] indices) {
    if (Arrays.equals(indices, IntStream.range(0, channels.size()).toArray())) {
      return this;
    }
    return new Epochs(
        planes.stream().map(trial -> Planes.rows(trial, time.samples(), indices)).toList(),
        time,
        Planes.pick(channels, indices),
        table,
        history);
  }

  @Override
  public Epochs withTrials(List<float[]> trials, TrialTable newTable) {
    return new Epochs(trials, time, channels, newTable, history);
  }

  @Override
  public Epochs withTable(TrialTable newTable) {
    return withTrials(planes, newTable);
  }

  @Override
  public Epochs withChannels(List<Channel> newChannels) {
    return new Epochs(planes, time, newChannels, table, history);
  }

  @Override
  public Epochs withStep(Step step) {
    return new Epochs(planes, time, channels, table, step.after(history));
  }

  /** One line, without the samples. */
  @Override
  public String toString() {
    return "Epochs: " + Text.count(count(), "trial") + ", " + Planes.axes(this);
  }
}

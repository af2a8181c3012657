package org.erplens.data;

import java.util.Comparator;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * Continuous EEG, with the axes time and channel.
 *
 * @param samples in the {@link #unit}, mostly microvolts; channel after channel
 * @param events in order of onset
 * @param gaps in rising order, each sample that does not follow on from the one before it
 */
@Api
public record Recording(
    float[] samples,
    double rateHz,
    List<Channel> channels,
    List<Event> events,
    List<Integer> gaps,
    List<Step> history)
    implements Signals {
  /** Shares the samples, sorts the events and gaps, and refuses a recording without samples. */
  public Recording {
    if (channels.isEmpty() || samples.length == 0) {
      throw UserError.of(
          "The recording holds no samples.", "Check that it is the right file, and whole.");
    }
    int length = new TimeAxis(0, rateHz, samples.length / channels.size()).samples();
    Planes.check(List.of(samples), 1, (long) length * channels.size());
    channels = List.copyOf(channels);
    events = events.stream().sorted(Comparator.comparingDouble(Event::onsetSeconds)).toList();
    gaps = gaps.stream().filter(gap -> gap > 0 && gap < length).distinct().sorted().toList();
    history = List.copyOf(history);
  }

  /** A recording with no gaps and no history. */
  public Recording(float[] samples, double rateHz, List<Channel> channels, List<Event> events) {
    this(samples, rateHz, channels, events, List.of(), List.of());
  }

  /** A copy of an image with the axes time and channel, whose values are microvolts. */
  public static Recording of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double rateHz,
      List<Channel> channels,
      List<Event> events) {
    return new Recording(
        Planes.copy(Planes.shaped(image, List.of("channel"), channels.size())).get(0),
        rateHz,
        channels,
        events);
  }

  /** The number of samples in each channel. */
  public int length() {
    return samples.length / channels.size();
  }

  @Override
  public TimeAxis time() {
    return new TimeAxis(0, rateHz, length());
  }

  @Override
  public Img<FloatType> image() {
    return Planes.wrap(planes(), length(), channels.size());
  }

  @Override
  public List<float[]> planes() {
    return List.of(samples);
  }

  /** A copy of one channel's samples. */
  public float[] row(int channel) {
    return Planes.rows(samples, length(), new int[] {channel});
  }

  /** The given channels, in that order. */
  public Recording selectChannels(int[] indices) {
    return withSamples(Planes.rows(samples, length(), indices), Planes.pick(channels, indices));
  }

  /** Other samples at the same rate, channel after channel, with the same events. */
  public Recording withSamples(float[] newSamples, List<Channel> newChannels) {
    return new Recording(newSamples, rateHz, newChannels, events, gaps, history);
  }

  /** The same samples, with as many other descriptions of their channels. */
  public Recording withChannels(List<Channel> newChannels) {
    return withSamples(samples, newChannels);
  }

  /** The same samples, with these events in place of its own. */
  public Recording withEvents(List<Event> newEvents) {
    return new Recording(samples, rateHz, channels, newEvents, gaps, history);
  }

  /** This recording, with a step at the end of its history. */
  public Recording withStep(Step step) {
    return new Recording(samples, rateHz, channels, events, gaps, step.after(history));
  }

  /** One line, without the samples. */
  @Override
  public String toString() {
    return "Recording: " + Text.count(events.size(), "event") + ", " + Planes.axes(this);
  }
}

package org.erplens.data;

import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;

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
  public Epochs {
    Planes.check(planes, table.size(), (long) channels.size() * time.samples());
    planes = List.copyOf(planes);
    channels = List.copyOf(channels);
    history = List.copyOf(history);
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
    List<float[]> chosen =
        planes.stream().map(plane -> Planes.rows(plane, time.samples(), indices)).toList();
    return new Epochs(chosen, time, Planes.pick(channels, indices), table, history);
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
}

package org.erplens.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.erplens.util.Api;

/**
 * One dimension of the image of some {@link Signals}.
 *
 * @param name time, frequency, channel or trial
 * @param unit s, Hz, or empty for an axis that only counts
 * @param length the number of positions
 * @param calibration gives the value, in the unit, at a position that counts from 0
 */
@Api
public record ImageAxis(String name, String unit, int length, IntToDoubleFunction calibration) {
  /** The value, in the unit, at a position that counts from 0. */
  public double value(int position) {
    return calibration.applyAsDouble(position);
  }

  static List<ImageAxis> of(Signals data) {
    List<ImageAxis> axes = new ArrayList<>();
    axes.add(new ImageAxis("time", "s", data.time().samples(), data.time()::seconds));
    if (data instanceof Scaleograms maps) {
      axes.add(
          new ImageAxis("frequency", "Hz", maps.frequenciesHz().size(), maps.frequenciesHz()::get));
    }
    axes.add(new ImageAxis("channel", "", data.channels().size(), position -> position));
    if (data instanceof Trials trials) {
      axes.add(new ImageAxis("trial", "", trials.count(), position -> position));
    }
    return List.copyOf(axes);
  }
}

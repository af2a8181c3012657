package org.erplens.data;

import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;

/** Anything that is read, written or shown as an image. Time is always the first axis. */
@Api
public sealed interface Signals permits Recording, Trials, Attribution {
  /** The samples, as a planar image over the same memory as {@link #planes()}. */
  Img<FloatType> image();

  /** The image's planes, in its order, ready to be shared with an ImageJ stack. */
  List<float[]> planes();

  /** The channels, in the order of their axis. */
  List<Channel> channels();

  /** The times of the samples. */
  TimeAxis time();

  /** That of the samples: µV for waveforms, unless they are uncalibrated or were scaled. */
  default String unit() {
    return Amplitudes.unit(channels(), history());
  }

  /** What made these data, oldest step first. */
  List<Step> history();

  /** The image's axes in their order, with their names and calibration. */
  default List<ImageAxis> axes() {
    return ImageAxis.of(Attribution.valuesOf(this));
  }
}

package org.erplens.io.imageplus;

import ij.measure.Calibration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.jspecify.annotations.Nullable;

/**
 * What all slices of an image share, as it was when the image was made.
 *
 * @param channels the names; the rows of the image, or for scaleograms its slices
 * @param otherTypes by index, the type of each channel that is not EEG
 * @param frequenciesHz rising; empty unless these are scaleograms
 * @param unit that of the signal; for attributions, of the signal that they explain
 */
record Header(
    int format,
    Kind kind,
    TimeAxis time,
    List<String> channels,
    Map<Integer, ChannelType> otherTypes,
    List<Integer> bad,
    List<Double> frequenciesHz,
    String unit,
    List<String> classes,
    @Nullable Explained attribution) {
  static final int FORMAT = 1;

  enum Kind {
    RECORDING,
    EPOCHS,
    SCALEOGRAMS
  }

  /** An attribution without its values. */
  record Explained(String method, String output, String baseline, String unit) {}

  Header {
    Objects.requireNonNull(kind);
    Objects.requireNonNull(time);
    Objects.requireNonNull(unit);
    channels = List.copyOf(channels);
    otherTypes = Collections.unmodifiableMap(new TreeMap<>(otherTypes));
    bad = List.copyOf(bad);
    frequenciesHz = List.copyOf(frequenciesHz);
    classes = List.copyOf(classes);
  }

  static Header of(Signals signals) {
    Signals data = Attribution.valuesOf(signals);
    List<Channel> channels = data.channels();
    Map<Integer, ChannelType> types = new TreeMap<>();
    IntStream.range(0, channels.size())
        .filter(index -> channels.get(index).type() != ChannelType.EEG)
        .forEach(index -> types.put(index, channels.get(index).type()));
    return new Header(
        FORMAT,
        data instanceof Recording
            ? Kind.RECORDING
            : data instanceof Epochs ? Kind.EPOCHS : Kind.SCALEOGRAMS,
        data.time(),
        Channel.names(channels),
        types,
        IntStream.range(0, channels.size()).filter(i -> channels.get(i).bad()).boxed().toList(),
        data instanceof Scaleograms maps ? maps.frequenciesHz() : List.of(),
        data.unit(),
        data instanceof Trials trials ? trials.table().classes() : List.of(),
        signals instanceof Attribution map
            ? new Explained(map.method(), map.output(), map.baseline(), map.unit())
            : null);
  }

  int width() {
    return time.samples();
  }

  int height() {
    return kind == Kind.SCALEOGRAMS ? frequenciesHz.size() : channels.size();
  }

  String valueUnit() {
    return attribution == null ? unit : attribution.unit();
  }

  Channel channel(int index) {
    return new Channel(
        channels.get(index),
        otherTypes.getOrDefault(index, ChannelType.EEG),
        null,
        bad.contains(index));
  }

  /**
   * The calibration of the part of the image that starts at this pixel. The vertical origin is
   * never zero, because ImageJ follows a crop only in an image that has an origin.
   */
  Calibration calibration(int left, int top) {
    Calibration calibration = new Calibration();
    boolean seconds = kind == Kind.RECORDING;
    calibration.setXUnit(seconds ? "s" : "ms");
    calibration.pixelWidth = (seconds ? 1 : 1000) / time.rateHz();
    calibration.xOrigin = -time.startSeconds() * time.rateHz() - left;
    calibration.setValueUnit(valueUnit());
    calibration.setZUnit(kind == Kind.SCALEOGRAMS ? "channel" : "trial");
    calibration.zOrigin = -1;
    if (kind != Kind.SCALEOGRAMS) {
      calibration.setYUnit("channel");
      calibration.yOrigin = -1.0 - top;
      return calibration;
    }
    double stepHz = evenStepHz();
    calibration.setTimeUnit("trial");
    calibration.setInvertY(true);
    calibration.setYUnit(stepHz > 0 ? "Hz" : "row");
    calibration.pixelHeight = stepHz > 0 ? stepHz : 1;
    calibration.yOrigin = (stepHz > 0 ? frequenciesHz.get(height() - 1) / stepHz : height()) - top;
    return calibration;
  }

  // ImageJ can calibrate only even steps; 0 stands for any others.
  private double evenStepHz() {
    int last = frequenciesHz.size() - 1;
    double step = last < 1 ? 0 : (frequenciesHz.get(last) - frequenciesHz.get(0)) / last;
    return IntStream.rangeClosed(0, last)
            .allMatch(
                i -> Math.abs(frequenciesHz.get(0) + i * step - frequenciesHz.get(i)) < step / 1000)
        ? step
        : 0;
  }
}

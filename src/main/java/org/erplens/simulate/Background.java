package org.erplens.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;

/** Everything in a simulated recording that has nothing to do with the stimuli. */
final class Background {
  private static final int SOURCES = 24;
  private static final double CORTEX_MICROVOLTS = 9;
  private static final double SENSOR_MICROVOLTS = 3;
  private static final double ALPHA_MICROVOLTS = 6;
  private static final double LINE_MICROVOLTS = 3;
  private static final double LINE_HZ = 50;
  private static final double BLINK_MICROVOLTS = 160;
  private static final Position EYES = Position.towards(0, 1, -0.15);

  private final Canvas canvas;
  private final List<Position> positions;

  Background(Canvas canvas, List<Position> positions) {
    this.canvas = canvas;
    this.positions = positions;
  }

  /** Smooth 1/f fields that neighbours share, each channel's own 1/f noise, and occipital alpha. */
  void addNoise(double scale, SplittableRandom random, Progress progress) {
    List<Position> centres = new ArrayList<>();
    for (int source = 0; source < SOURCES; source++) {
      // A spiral by the golden angle covers the head evenly.
      double height = 1 - 1.4 * (source + 0.5) / SOURCES;
      double ring = Math.sqrt(1 - height * height);
      centres.add(
          new Position(ring * Math.cos(2.4 * source), ring * Math.sin(2.4 * source), height));
    }
    for (Position centre : centres) {
      progress.checkCancelled();
      double strength = 0.7 * scale * CORTEX_MICROVOLTS * random.nextDouble(0.8, 1.2);
      canvas.add(
          pink(random), channel -> strength * Wave.bell(centre, positions.get(channel), 0.6));
    }
    Position back = Montage.standard("Oz").orElseThrow();
    canvas.add(
        alpha(random),
        channel -> scale * ALPHA_MICROVOLTS * Wave.bell(back, positions.get(channel), 0.7));
    for (int channel = 0; channel < positions.size(); channel++) {
      progress.checkCancelled();
      addTo(channel, pink(random), scale * SENSOR_MICROVOLTS);
    }
  }

  /** Mains hum, unless the amplifier's anti-aliasing filter would have removed it. */
  void addLineNoise(double scale, SplittableRandom random) {
    if (canvas.rateHz() > 2 * LINE_HZ) {
      float[] hum = new float[canvas.length()];
      for (int sample = 0; sample < hum.length; sample++) {
        hum[sample] = (float) Math.sin(2 * Math.PI * LINE_HZ * sample / canvas.rateHz());
      }
      canvas.add(hum, channel -> scale * LINE_MICROVOLTS * random.nextDouble(0.5, 1.5));
    }
  }

  /** Adds about ten blinks a minute, negative on the channel below the eye, and returns when. */
  List<Double> addBlinks(int belowEye, SplittableRandom random) {
    List<Double> peaks = new ArrayList<>();
    double end = canvas.length() / canvas.rateHz() - 1;
    for (double peak = random.nextDouble(1, 5);
        peak < end;
        peak += 1 + 5 * random.nextExponential()) {
      double height = BLINK_MICROVOLTS * random.nextDouble(0.7, 1.3);
      canvas.addBump(
          peak,
          random.nextDouble(0.05, 0.08),
          channel ->
              height
                  * (channel == belowEye ? -0.6 : Wave.bell(EYES, positions.get(channel), 0.55)));
      peaks.add(peak);
    }
    return peaks;
  }

  /** A loose contact: strong noise of its own, and sudden pops that fade. */
  void spoil(int channel, SplittableRandom random) {
    float[] fault = new float[canvas.length()];
    double fade = Math.exp(-1 / (0.1 * canvas.rateHz()));
    double pop = 0;
    for (int sample = 0; sample < fault.length; sample++) {
      pop *= fade;
      if (random.nextDouble() < 0.2 / canvas.rateHz()) {
        pop += (random.nextBoolean() ? 1 : -1) * random.nextDouble(300, 700);
      }
      fault[sample] = (float) (pop + 30 * random.nextGaussian());
    }
    addTo(channel, fault, 1);
  }

  private void addTo(int target, float[] source, double gain) {
    canvas.add(source, channel -> channel == target ? gain : 0);
  }

  /** Poles and zeros that alternate by octaves turn white noise into 1/f from 0.3 Hz up. */
  private float[] pink(SplittableRandom random) {
    double[] noise = new double[canvas.length()];
    Arrays.setAll(noise, sample -> random.nextGaussian());
    for (double cornerHz = 0.3; cornerHz < canvas.rateHz() / 2; cornerHz *= 4) {
      double pole = Math.exp(-2 * Math.PI * cornerHz / canvas.rateHz());
      double input = 0;
      double output = 0;
      for (int sample = 0; sample < noise.length; sample++) {
        output = pole * output + (noise[sample] - pole * pole * input);
        input = noise[sample];
        noise[sample] = output;
      }
    }
    return unitPower(noise);
  }

  /** A resonator driven by noise waxes and wanes as alpha does. */
  private float[] alpha(SplittableRandom random) {
    double radius = Math.exp(-Math.PI * 1.2 / canvas.rateHz());
    double feedback =
        2 * radius * Math.cos(2 * Math.PI * random.nextDouble(9, 11.5) / canvas.rateHz());
    double[] rhythm = new double[canvas.length()];
    for (int sample = 2; sample < rhythm.length; sample++) {
      rhythm[sample] =
          feedback * rhythm[sample - 1]
              - radius * radius * rhythm[sample - 2]
              + random.nextGaussian();
    }
    return unitPower(rhythm);
  }

  private static float[] unitPower(double[] signal) {
    double power = 0;
    for (double value : signal) {
      power += value * value;
    }
    double gain = Math.sqrt(signal.length / power);
    float[] scaled = new float[signal.length];
    for (int sample = 0; sample < scaled.length; sample++) {
      scaled[sample] = (float) (gain * signal[sample]);
    }
    return scaled;
  }
}

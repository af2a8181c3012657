package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.erplens.data.MatrixStack;
import org.erplens.data.TimeAxis;
import org.erplens.evaluate.timecourse.AucMap;
import org.erplens.explain.Maps;
import org.erplens.figure.chart.ColorMap;

/** Opens matrices over time and time as a plain stack, calibrated in milliseconds. */
public final class MatrixImage {
  private MatrixImage() {}

  public static void show(MatrixStack matrices) {
    ImageWindows.showPlainly(of(matrices));
  }

  /** The time of testing runs to the right, and that of training downwards. */
  static ImagePlus of(MatrixStack matrices) {
    TimeAxis time = matrices.time();
    int size = time.samples();
    ImageStack stack = new ImageStack(size, size);
    for (int slice = 0; slice < matrices.planes().size(); slice++) {
      stack.addSlice(matrices.names().get(slice), matrices.planes().get(slice).clone());
    }
    ImagePlus image = new ImagePlus(WindowManager.makeUniqueName(matrices.title()), stack);
    Calibration calibration = image.getCalibration();
    calibration.setUnit("ms");
    calibration.setZUnit("subject");
    calibration.setValueUnit("AUC");
    calibration.pixelWidth = 1000 / time.rateHz();
    calibration.pixelHeight = calibration.pixelWidth;
    calibration.xOrigin = -time.startSeconds() * time.rateHz();
    calibration.yOrigin = calibration.xOrigin;
    double reach =
        Math.max(
            0.1,
            matrices.planes().stream()
                .flatMapToDouble(plane -> Arrays.stream(Maps.doubles(plane)))
                .map(auc -> Math.abs(auc - AucMap.CHANCE))
                .max()
                .orElseThrow());
    image.setDisplayRange(AucMap.CHANCE - reach, AucMap.CHANCE + reach);
    ImageWindows.paint(image, level -> ColorMap.DIVERGING.rgb(level / 255.0));
    ByteProcessor mask = new ByteProcessor(size, size);
    IntStream.range(0, size * size)
        .filter(cell -> matrices.outlined()[cell])
        .forEach(cell -> mask.set(cell, 1));
    mask.setThreshold(1, 1, ImageProcessor.NO_LUT_UPDATE);
    Roi clusters = new ThresholdToSelection().convert(mask);
    if (clusters != null) {
      clusters.setName("significant clusters");
      clusters.setStrokeColor(Color.BLACK);
      image.setOverlay(new Overlay(clusters));
    }
    return image;
  }
}

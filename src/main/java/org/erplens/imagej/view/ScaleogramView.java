package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.process.LUT;
import java.awt.image.BufferedImage;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.figure.chart.Bilinear;
import org.erplens.figure.chart.ColorMap;
import org.erplens.io.imageplus.EegStack;

/** How a window draws scaleograms: smoothly and, unless the user says otherwise, in decibels. */
final class ScaleogramView {
  private static final double TRIAL_RANGE_DB = 12;

  private final EegStack content;
  private final UsualPower usual;
  private final boolean decibels;

  ScaleogramView(EegStack content, boolean wanted) {
    this.content = content;
    usual = new UsualPower(content);
    decibels = wanted && UsualPower.suits(content);
  }

  /** The colours of the image's slice on show. Without decibels they follow ImageJ's contrast. */
  Shades shades(ImagePlus image) {
    LUT table = image.getProcessor().getLut();
    if (!decibels) {
      return new Shades(
          image.getDisplayRangeMin(),
          image.getDisplayRangeMax(),
          content.unit(),
          share -> table.getRGB((int) (255 * share)));
    }
    // Means vary much less than single trials do.
    double range =
        content.cells(1).containsKey(TrialTable.ONSET)
                || content.slices() > 20 * content.channelCount()
            ? TRIAL_RANGE_DB
            : TRIAL_RANGE_DB / 3;
    boolean beneath = AttributionLayer.on(image).isPresent();
    return new Shades(
        -range,
        range,
        "dB against the usual power",
        share ->
            beneath
                ? table.getRGB((int) (255 * share))
                : 0xff000000 | ColorMap.DIVERGING.rgb(share));
  }

  /** The values from {@code low} to {@code high}, and the colour for each share of that way. */
  record Shades(double low, double high, String label, DoubleToIntFunction argb) {}

  /** The slice on show, with about so many pixels. */
  BufferedImage picture(ImagePlus image, int width, int height) {
    int slice = EegWindow.sliceOnShow(image, content);
    int across = Math.max(width, image.getWidth());
    float[] fine =
        Bilinear.resized(
            decibels ? usual.decibels(slice) : content.pixels(slice),
            image.getWidth(),
            across,
            height);
    Shades shades = shades(image);
    int[] colours =
        IntStream.range(0, 256).map(level -> shades.argb.applyAsInt(level / 255.0)).toArray();
    int[] pixels = new int[fine.length];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int level = (int) (256 * (fine[pixel] - shades.low) / (shades.high - shades.low));
      pixels[pixel] = colours[Math.max(0, Math.min(255, level))];
    }
    BufferedImage picture = new BufferedImage(across, height, BufferedImage.TYPE_INT_RGB);
    picture.getRaster().setDataElements(0, 0, across, height, pixels);
    return picture;
  }

  boolean isOf(EegStack other, boolean wanted) {
    return content.equals(other) && decibels == (wanted && UsualPower.suits(other));
  }
}

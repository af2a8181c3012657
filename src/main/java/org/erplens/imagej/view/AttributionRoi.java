package org.erplens.imagej.view;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.io.FileSaver;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.TrialTable;
import org.erplens.figure.chart.Bilinear;
import org.erplens.figure.chart.Theme;
import org.erplens.util.Text;

/** One slice's part of an {@link AttributionLayer}. */
@SuppressWarnings("serial") // ImageJ stores selections in a format of its own.
public final class AttributionRoi extends ImageRoi {
  private static final int SMOOTH_COLUMNS = 800;
  private static final int SMOOTH_ROWS = 300;

  private final AttributionLayer layer;
  private final AttributionMatch match;
  private final int slice;
  private final int width;
  private final int height;

  /** {@code size} is any picture as large as the image; all parts share it. */
  AttributionRoi(AttributionLayer layer, AttributionMatch match, int slice, BufferedImage size) {
    super(0, 0, size);
    this.layer = layer;
    this.match = match;
    this.slice = slice;
    width = size.getWidth();
    height = size.getHeight();
    setName(AttributionLayer.PART_NAME);
  }

  AttributionLayer layer() {
    return layer;
  }

  /** Its trial's number among the attributions. */
  int trial() {
    return match.trial(slice);
  }

  /** The same for any slice of the stack that it was made for. */
  int trialOf(int other) {
    return match.trial(other);
  }

  /** The attribution at each pixel of any slice of the stack that it was made for. */
  float[] planeOf(int other) {
    return match.plane(other);
  }

  /** Its trial's row of the attributions' table. */
  public Map<String, String> cells() {
    Map<String, String> cells = new LinkedHashMap<>();
    layer
        .attribution()
        .values()
        .table()
        .columns()
        .forEach((name, column) -> cells.put(name, column.get(trial())));
    return cells;
  }

  /** The likeliest class, if a trial's row has the probabilities. */
  public static Optional<String> predicted(Map<String, String> cells, List<String> classes) {
    return classes.stream()
        .filter(name -> cells.containsKey("p_" + name))
        .max(Comparator.comparingDouble(name -> Text.parse(cells.getOrDefault("p_" + name, ""))));
  }

  /** What the colours mean in this slice, and what the decoder made of its trial. */
  String caption() {
    Map<String, String> cells = cells();
    return redFor().map(name -> "Red speaks for " + name + ", blue against it.").orElse("")
        + prediction()
            .map(
                text ->
                    " This trial is " + cells.get(TrialTable.LABEL) + "; predicted " + text + ".")
            .orElse("");
  }

  /** The class that red speaks for, and its probability. */
  public String brief() {
    return redFor()
        .map(
            name ->
                "red: "
                    + name
                    + Optional.ofNullable(cells().get("p_" + name))
                        .map(share -> ", p = " + Text.fixed(Text.parse(share), 2))
                        .orElse(""))
        .orElse("");
  }

  private Optional<String> redFor() {
    return Optional.ofNullable(cells().get(Attribution.EXPLAINED));
  }

  private Optional<String> prediction() {
    Map<String, String> cells = cells();
    return predicted(cells, layer.attribution().values().table().classes())
        .map(
            name ->
                name + ", p = " + Text.fixed(Text.parse(cells.getOrDefault("p_" + name, "")), 2));
  }

  /** The attribution at each pixel of an image of this size, which may have been cropped since. */
  public float[] values(int imageWidth, int imageHeight) {
    int x = getBounds().x;
    int y = getBounds().y;
    float[] whole = match.plane(slice);
    float[] shown = new float[imageWidth * imageHeight];
    for (int pixel = 0; pixel < shown.length; pixel++) {
      int column = pixel % imageWidth - x;
      int row = pixel / imageWidth - y;
      boolean within = column >= 0 && column < width && row >= 0 && row < height;
      shown[pixel] = within ? whole[row * width + column] : Float.NaN;
    }
    return shown;
  }

  @Override
  public void draw(Graphics graphics) {
    int x = getBounds().x;
    int y = getBounds().y;
    // Scaleograms are smooth in time and frequency, while the rows of epochs are separate channels.
    int across = match.isScaleograms() ? Math.max(width, SMOOTH_COLUMNS) : width;
    int down = match.isScaleograms() ? Math.max(height, SMOOTH_ROWS) : height;
    BufferedImage picture = new BufferedImage(across, down, BufferedImage.TYPE_INT_ARGB);
    picture.setRGB(
        0,
        0,
        across,
        down,
        colours(Bilinear.resized(match.plane(slice), width, across, down)),
        0,
        across);
    Graphics2D own = (Graphics2D) graphics.create();
    own.setComposite(AlphaComposite.SrcOver.derive((float) getOpacity()));
    own.drawImage(
        picture,
        screenX(x),
        screenY(y),
        screenX(x + width),
        screenY(y + height),
        0,
        0,
        across,
        down,
        null);
    own.setPaintMode();
    if (!layer.outlines().isEmpty()) {
      outline(own);
    }
    own.dispose();
  }

  @Override
  public double getOpacity() {
    return layer.opacityPercent() / 100.0;
  }

  @Override
  public boolean getZeroTransparent() {
    return true;
  }

  @Override
  public ImageProcessor getProcessor() {
    return new ColorProcessor(width, height, colours(match.plane(slice)));
  }

  @Override
  public byte[] getSerializedImage() {
    return new FileSaver(new ImagePlus("", getProcessor())).serialize();
  }

  private int[] colours(float[] values) {
    return IntStream.range(0, values.length).map(pixel -> layer.argb(values[pixel])).toArray();
  }

  private void outline(Graphics2D graphics) {
    int x = getBounds().x;
    int y = getBounds().y;
    graphics.setColor(Color.BLACK);
    graphics.setStroke(Theme.stroke(1.5));
    for (int row = 0; row <= height; row++) {
      for (int column = 0; column <= width; column++) {
        boolean inside = match.inside(layer.outlines(), slice, column, row);
        int left = screenX(x + column);
        int top = screenY(y + row);
        if (inside != match.inside(layer.outlines(), slice, column - 1, row)) {
          graphics.drawLine(left, top, left, screenY(y + row + 1));
        }
        if (inside != match.inside(layer.outlines(), slice, column, row - 1)) {
          graphics.drawLine(left, top, screenX(x + column + 1), top);
        }
      }
    }
  }
}

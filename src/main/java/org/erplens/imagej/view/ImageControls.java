package org.erplens.imagej.view;

import ij.ImagePlus;
import java.awt.Button;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.util.Optional;
import java.util.stream.Stream;

/** The row under an image: the inspector's button, and the sliders of an overlay if it has one. */
@SuppressWarnings("serial") // Windows are never serialized.
final class ImageControls extends Panel {
  private final ImagePlus image;
  private final Panel sliders = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
  private final Scrollbar threshold = slider();
  private final Scrollbar opacity = slider();
  private final Label thresholdLabel = new Label("Threshold 100%  ", Label.RIGHT);
  private final Label opacityLabel = new Label("Opacity 100%  ", Label.RIGHT);

  ImageControls(ImagePlus image) {
    super(new FlowLayout(FlowLayout.LEFT, 0, 2));
    this.image = image;
    Button inspect = new Button("Inspect");
    inspect.setFocusable(false);
    inspect.addActionListener(event -> Inspector.open(image));
    add(inspect);
    Stream.of(thresholdLabel, threshold, opacityLabel, opacity).forEach(sliders::add);
    sliders.setVisible(false);
    add(sliders);
  }

  /** Follows the image's overlay, and says whether the sliders have come or gone. */
  boolean refresh() {
    Optional<AttributionLayer> layer = AttributionLayer.on(image);
    layer.ifPresent(
        shown -> {
          threshold.setValue(shown.thresholdPercent());
          opacity.setValue(shown.opacityPercent());
          thresholdLabel.setText("Threshold " + shown.thresholdPercent() + "%");
          opacityLabel.setText("Opacity " + shown.opacityPercent() + "%");
        });
    boolean changed = sliders.isVisible() != layer.isPresent();
    sliders.setVisible(layer.isPresent());
    return changed;
  }

  private Scrollbar slider() {
    Scrollbar slider = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, 101);
    slider.setPreferredSize(new Dimension(150, 16));
    slider.setFocusable(false);
    slider.addAdjustmentListener(event -> restyle());
    return slider;
  }

  private void restyle() {
    AttributionLayer.on(image)
        .ifPresent(layer -> layer.restyle(threshold.getValue(), opacity.getValue()));
    image.draw();
    getParent().repaint();
  }
}

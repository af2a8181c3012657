package org.erplens.imagej.view;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.util.Objects;
import java.util.stream.Stream;
import org.erplens.io.imageplus.EegStack;
import org.jspecify.annotations.Nullable;

/** The rows under an image: its buttons, and the controls of an overlay if it has one. */
@SuppressWarnings("serial") // Windows are never serialized.
final class ImageControls extends Panel {
  private static final String OWN = "as explained";

  private final ImagePlus image;
  private final Panel sliders = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
  private final Scrollbar threshold = slider();
  private final Scrollbar opacity = slider();
  private final Label thresholdLabel = new Label("Threshold 100%  ", Label.RIGHT);
  private final Label opacityLabel = new Label("Opacity 100%  ", Label.RIGHT);
  private final Choice redFor = new Choice();
  private final Latest explainer = new Latest("class");
  private @Nullable AttributionLayer listed;

  ImageControls(ImagePlus image, EegStack content, EegCanvas canvas) {
    super(new BorderLayout(0, 2));
    this.image = image;
    Panel buttons = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    buttons.add(button("Inspect", this::inspect));
    if (!content.isScaleograms() && !content.isAttribution()) {
      buttons.add(button("Traces", () -> run("Show Traces...", OpenImages.tracesOptions(image))));
    }
    if (!content.isRecording()) {
      buttons.add(button("Sort or Filter...", () -> run("Sort or Filter Trials...", null)));
    }
    buttons.add(button("Export...", () -> run("Export View...", null)));
    if (UsualPower.suits(content)) {
      Checkbox decibels = new Checkbox("Decibels against the usual power", true);
      decibels.setFocusable(false);
      decibels.addItemListener(
          event -> {
            canvas.showDecibels(decibels.getState());
            image.draw();
            getParent().repaint();
          });
      buttons.add(decibels);
    }
    redFor.setFocusable(false);
    redFor.addItemListener(event -> recolour());
    Stream.of(new Label("Red for"), redFor, thresholdLabel, threshold, opacityLabel, opacity)
        .forEach(sliders::add);
    sliders.setVisible(false);
    add(buttons, BorderLayout.SOUTH);
    add(sliders, BorderLayout.NORTH);
  }

  /** Follows the image's overlay, and says whether its controls have changed in size. */
  boolean refresh() {
    AttributionLayer layer = AttributionLayer.on(image).orElse(null);
    boolean changed = !Objects.equals(layer, listed);
    listed = layer;
    sliders.setVisible(layer != null);
    if (layer != null) {
      threshold.setValue(layer.thresholdPercent());
      opacity.setValue(layer.opacityPercent());
      thresholdLabel.setText("Threshold " + layer.thresholdPercent() + "%");
      opacityLabel.setText("Opacity " + layer.opacityPercent() + "%");
    }
    if (layer != null && changed) {
      redFor.removeAll();
      layer.classes().forEach(redFor::add);
      redFor.add(layer.madeFor().orElse(OWN));
      redFor.select(
          layer.classes().contains(layer.shownClass())
              ? layer.classes().indexOf(layer.shownClass())
              : layer.classes().size());
      redFor.setEnabled(redFor.getItemCount() > 1);
    }
    return changed;
  }

  private void inspect() {
    if (Recorder.record) {
      Recorder.recordString(
          Recorder.scriptMode()
              ? "IJ.run(imp, \"Inspect Selection\", \"\");\n"
              : "run(\"Inspect Selection\");\n");
    }
    Inspector.open(image);
  }

  private void recolour() {
    AttributionLayer.on(image)
        .ifPresent(
            layer -> {
              String name =
                  redFor.getSelectedIndex() < layer.classes().size()
                      ? redFor.getSelectedItem()
                      : ClassChoice.AS_MADE;
              IJ.showStatus("Explaining the trials for " + redFor.getSelectedItem() + "...");
              explainer.request(
                  progress -> layer.forClass(name, progress),
                  next -> {
                    next.putOn(image);
                    IJ.showStatus("");
                  },
                  IJ::showStatus);
            });
  }

  /** Without options, the command opens its dialog. */
  private void run(String command, @Nullable String options) {
    WindowManager.setCurrentWindow(image.getWindow());
    new Thread(() -> IJ.run(command, options), "erplens-button").start();
  }

  private static Button button(String text, Runnable action) {
    Button button = new Button(text);
    button.setFocusable(false);
    button.addActionListener(event -> action.run());
    return button;
  }

  private Scrollbar slider() {
    Scrollbar slider = new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, 0, 101);
    slider.setPreferredSize(new Dimension(100, 16));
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

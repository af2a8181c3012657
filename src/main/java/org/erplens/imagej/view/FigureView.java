package org.erplens.imagej.view;

import ij.IJ;
import ij.io.OpenDialog;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Shows a figure as large as fits. It is worked out and rendered off the event thread. */
@SuppressWarnings("serial") // Windows are never serialized.
public final class FigureView extends JComponent {
  private final Latest worker = new Latest("figure");
  private @Nullable Supplier<Figure> source;
  private @Nullable Rendered shown;
  private String message = "";
  private boolean busy;
  private boolean stale;

  private record Rendered(Figure figure, BufferedImage pixels, double density) {}

  public FigureView(int width, int height) {
    setPreferredSize(new Dimension(width, height));
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            render();
          }
        });
  }

  /** Shows the figure that this makes, or its refusal. */
  public void show(Supplier<Figure> figure) {
    source = figure;
    render();
  }

  /** Asks where to save the figure on show, as {@code png} or {@code svg}. */
  void save(String ending) {
    Rendered now = shown;
    if (now != null) {
      save(this, now.figure(), ending);
    }
  }

  /** The same for any figure. */
  public static void save(Component parent, Figure figure, String ending) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setSelectedFile(new File(figure.name() + "." + ending));
    if (chooser.showSaveDialog(parent) == JFileChooser.APPROVE_OPTION) {
      String name = chooser.getSelectedFile().getPath();
      Path file = Path.of(Text.lower(name).endsWith("." + ending) ? name : name + "." + ending);
      if (Screen.mayReplace(parent, file)) {
        new Latest("save")
            .request(
                progress -> {
                  Figures.write(figure, file);
                  return "Saved " + file;
                },
                IJ::showStatus,
                refusal -> JOptionPane.showMessageDialog(parent, Screen.label(refusal)));
      }
    }
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    Rendered now = shown;
    if (now == null) {
      JTextArea text = Screen.paragraph(message, 0);
      text.setSize(getWidth() - 40, getHeight());
      graphics.translate(20, 20);
      text.paint(graphics);
      return;
    }
    int width = (int) (now.pixels().getWidth() / now.density());
    int height = (int) (now.pixels().getHeight() / now.density());
    graphics.drawImage(
        now.pixels(), (getWidth() - width) / 2, (getHeight() - height) / 2, width, height, null);
  }

  // One at a time, each shown when done: during a drag, waiting for the newest would show nothing.
  private void render() {
    Supplier<Figure> wanted = source;
    stale = busy;
    if (busy || wanted == null || getWidth() < 10 || getHeight() < 10) {
      return;
    }
    busy = true;
    Dimension room = getSize();
    double density =
        getGraphicsConfiguration() == null
            ? 1
            : getGraphicsConfiguration().getDefaultTransform().getScaleX();
    worker.request(
        progress -> {
          Figure figure = wanted.get();
          double scale =
              Math.min(room.getWidth() / figure.width(), room.getHeight() / figure.height());
          BufferedImage pixels = Figures.image(figure, Math.min(2, scale) * density);
          // The last row and column may be painted only in part.
          return new Rendered(
              figure,
              pixels.getSubimage(0, 0, pixels.getWidth() - 1, pixels.getHeight() - 1),
              density);
        },
        rendered -> finish(rendered, ""),
        refusal -> finish(null, refusal));
  }

  private void finish(@Nullable Rendered rendered, String refusal) {
    shown = rendered;
    message = refusal;
    busy = false;
    repaint();
    if (stale) {
      render();
    }
  }
}

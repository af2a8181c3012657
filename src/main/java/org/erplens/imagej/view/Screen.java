package org.erplens.imagej.view;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.macro.Interpreter;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.RootPaneContainer;

/** What kind of ImageJ this is running in, and the small things that all windows need. */
public final class Screen {
  private static final int LOG_WIDTH = 900;

  private Screen() {}

  /** Whether someone can answer a dialog. Not so with {@code -batch} or {@code --headless}. */
  public static boolean isAttended() {
    return !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null;
  }

  /** Whether results get windows. A macro's {@code setBatchMode(true)} also prevents that. */
  public static boolean showsWindows() {
    return isAttended() && !Interpreter.isBatchMode();
  }

  /** Writes to the Log, which would take text that starts with a backslash for an order. */
  public static void log(String text) {
    boolean fresh = WindowManager.getWindow("Log") == null;
    IJ.log(text.startsWith("\\") ? " " + text : text);
    Window log = WindowManager.getWindow("Log");
    // By default it is too narrow for a sentence, and opens on top of the progress window.
    if (fresh && log != null && log.getWidth() < LOG_WIDTH) {
      Rectangle screen = GUI.getMaxWindowBounds(log);
      log.setBounds(screen.x, screen.y + screen.height, LOG_WIDTH, log.getHeight());
      keepWithin(log);
    }
  }

  /** The component, showing its text as text even if that starts like HTML, and not in bold. */
  public static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    component.setFont(component.getFont().deriveFont(Font.PLAIN));
    return component;
  }

  public static JLabel label(String text) {
    JLabel label = plain(new JLabel());
    label.setText(text);
    return label;
  }

  public static JButton button(String text, Runnable action) {
    JButton button = plain(new JButton(text));
    button.addActionListener(event -> action.run());
    return button;
  }

  /** A drop-down list whose items stay text. */
  public static JComboBox<String> choices(List<String> items) {
    JComboBox<String> box = plain(new JComboBox<>());
    box.setRenderer(plain(new DefaultListCellRenderer()));
    items.forEach(box::addItem);
    box.setMaximumRowCount(20);
    return box;
  }

  /** Text that wraps and can be copied, and looks like a label. */
  public static JTextArea paragraph(String text, int rows) {
    JTextArea area = new JTextArea(text, rows, 0);
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setFont(label("").getFont());
    return area;
  }

  /** Makes Esc and the window's close button do this. */
  public static <W extends Window & RootPaneContainer> void onDismiss(W window, Runnable action) {
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> action.run(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            action.run();
          }
        });
  }

  /** Does something on the event thread, and waits for it. */
  public static void await(Runnable work) {
    if (EventQueue.isDispatchThread()) {
      work.run();
    } else {
      CompletableFuture.runAsync(work, EventQueue::invokeLater).join();
    }
  }

  /** Moves a window as little as it takes to have it on its screen. */
  public static void keepWithin(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    window.setLocation(
        Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - window.getHeight())));
  }

  /** Asks whether a file that exists may be replaced. */
  public static boolean mayReplace(Component parent, Path file) {
    return !Files.isRegularFile(file)
        || JOptionPane.showConfirmDialog(
                parent, label(file + " exists. Replace it?"), "ERP Lens", JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION;
  }

  /** One thread for work that must stay off the event thread. It ends when idle. */
  public static ExecutorService background(String name) {
    return new ThreadPoolExecutor(
        0,
        1,
        2,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        work -> {
          Thread thread = new Thread(work, "erplens-" + name);
          thread.setDaemon(true);
          thread.setContextClassLoader(Screen.class.getClassLoader());
          return thread;
        });
  }
}

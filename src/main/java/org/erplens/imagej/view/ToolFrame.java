package org.erplens.imagej.view;

import ij.WindowManager;
import ij.plugin.frame.PlugInFrame;
import java.awt.EventQueue;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JRootPane;

/** Swing in a frame that ImageJ lists in its Window menu, and that a macro can close. */
@SuppressWarnings("serial") // Windows are never serialized.
final class ToolFrame extends PlugInFrame {
  private final Runnable closed;

  /** The title gets a number if another window has it. */
  ToolFrame(String title, Runnable closed) {
    super(
        Stream.iterate(0, number -> number + 1)
            .map(number -> number == 0 ? title : title + "-" + number)
            .filter(one -> WindowManager.getWindow(one) == null)
            .findFirst()
            .orElseThrow());
    this.closed = closed;
    WindowManager.addWindow(this);
  }

  void fill(JPanel content) {
    JRootPane root = new JRootPane();
    root.setContentPane(content);
    add(root);
    pack();
  }

  @Override
  public void close() {
    WindowManager.removeWindow(this);
    // The rest is left to the event thread, since AWT hangs if two threads dispose of a window. It
    // is not waited for: the caller may hold ImageJ's list of windows, or be walking its listeners.
    EventQueue.invokeLater(
        () -> {
          dispose();
          closed.run();
        });
  }
}

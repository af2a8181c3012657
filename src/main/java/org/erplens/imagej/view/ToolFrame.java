package org.erplens.imagej.view;

import ij.WindowManager;
import ij.gui.GUI;
import ij.plugin.frame.PlugInFrame;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JRootPane;

/** Swing in a frame that ImageJ lists in its Window menu, and that a macro can close. */
@SuppressWarnings("serial") // Windows are never serialized.
public final class ToolFrame extends PlugInFrame {
  private final Runnable closed;

  /** The title gets a number if another window has it. */
  public ToolFrame(String title, Runnable closed) {
    super(
        Stream.iterate(0, number -> number + 1)
            .map(number -> number == 0 ? title : title + "-" + number)
            .filter(one -> WindowManager.getWindow(one) == null)
            .findFirst()
            .orElseThrow());
    this.closed = closed;
    WindowManager.addWindow(this);
  }

  public void fill(JPanel content) {
    JRootPane root = new JRootPane();
    root.setContentPane(content);
    add(root);
    pack();
    Rectangle screen = GUI.getMaxWindowBounds(this);
    setSize(Math.min(getWidth(), screen.width), Math.min(getHeight(), screen.height));
  }

  /** ImageJ would record a bare Close, which on replay closes whatever image is in front. */
  @Override
  public void windowClosing(WindowEvent event) {
    if (Recorder.record) {
      Recorder.recordString(
          Recorder.scriptMode()
              ? ""
              : "if (isOpen(\""
                  + Recorder.fixString(getTitle())
                  + "\")) { selectWindow(\""
                  + Recorder.fixString(getTitle())
                  + "\"); run(\"Close\"); }\n");
    }
    close();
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

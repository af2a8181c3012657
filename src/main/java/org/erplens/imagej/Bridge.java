package org.erplens.imagej;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.SecondaryLoop;
import java.awt.Toolkit;
import org.erplens.data.Cancelled;
import org.erplens.data.UserError;
import org.erplens.install.Jars;
import org.jspecify.annotations.Nullable;

/** The plugin behind every entry of {@code plugins.config}. Its argument is the command's name. */
public final class Bridge implements PlugIn {
  @Override
  public void run(String name) {
    // Before anything else, since these belong to the calling thread and to this moment.
    String options = Macro.getOptions();
    boolean recorded = Recorder.record && Recorder.getCommand() != null;
    if (recorded) {
      // The recorder's own line would be lost if the user ran anything else meanwhile, and it
      // complains of keys such as passes= beside max_passes=. The job writes the line instead.
      Recorder.disableCommandRecording();
    }
    if (!GraphicsEnvironment.isHeadless() && EventQueue.isDispatchThread()) {
      offTheEventThread(() -> guarded(name, options, recorded));
    } else {
      guarded(name, options, recorded);
    }
  }

  private static void guarded(String name, @Nullable String options, boolean recorded) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Bridge.class.getClassLoader());
    try {
      Job.run(name, options, recorded);
    } catch (Cancelled cancelled) {
      IJ.showStatus(cancelled.getMessage());
      Failures.stopMacro();
    } catch (UserError error) {
      Failures.report(error.getMessage());
    } catch (NoClassDefFoundError missing) {
      // Plain ImageJ would swallow this, and the menu entry would seem to do nothing.
      Failures.report(
          "ERP Lens needs the library "
              + Jars.holding(String.valueOf(missing.getMessage()))
              + ", which is missing or did not start ("
              + missing.getMessage()
              + "). Install ERP Lens again, and restart ImageJ.");
    } catch (RuntimeException | LinkageError bug) {
      Failures.reportBug(bug);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  // The caller still waits for the end, but windows go on painting and Cancel works.
  private static void offTheEventThread(Runnable work) {
    SecondaryLoop loop = Toolkit.getDefaultToolkit().getSystemEventQueue().createSecondaryLoop();
    new Thread(
            () -> {
              try {
                work.run();
              } finally {
                EventQueue.invokeLater(loop::exit);
              }
            },
            "erplens-command")
        .start();
    loop.enter();
  }
}

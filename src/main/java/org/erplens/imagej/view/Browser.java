package org.erplens.imagej.view;

import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.erplens.data.UserError;

/** Opens a page in the user's browser. */
final class Browser {
  private Browser() {}

  /** May take long, so not for the event thread. */
  static void open(Path page) {
    URI address = page.toAbsolutePath().toUri();
    if (!byJava(address) && !byDesktopTool(address)) {
      throw UserError.in(
          page.toAbsolutePath(), "No browser could be started.", "Open this file in one yourself.");
    }
  }

  private static boolean byJava(URI address) {
    try {
      Desktop.getDesktop().browse(address);
      return true;
    } catch (IOException | UnsupportedOperationException failure) {
      return false;
    }
  }

  // On Linux, Java finds the browser only through GNOME's libraries.
  private static boolean byDesktopTool(URI address) {
    try {
      return new ProcessBuilder("xdg-open", address.toASCIIString())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException missing) {
      return false;
    }
  }
}

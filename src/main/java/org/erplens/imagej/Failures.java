package org.erplens.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import org.erplens.imagej.view.Screen;
import org.erplens.runtime.Version;

/** Tells the user why a command stopped, and stops the macro that ran it. */
final class Failures {
  private static final String TITLE = "ERP Lens";
  private static final Pattern LINE = Pattern.compile("(.{1,90})(?: +|$)");

  private Failures() {}

  static void report(String message) {
    tell(message);
    stopMacro();
  }

  static void tell(String message) {
    if (Screen.isAttended() && !IJ.redirectingErrorMessages()) {
      // The blank keeps ImageJ from reading a file name as HTML.
      IJ.showMessage(TITLE, LINE.matcher(message).replaceAll("$1\n").replaceAll("(?m)^", " "));
    } else {
      IJ.log(TITLE + " error: " + message);
    }
  }

  static void reportBug(Throwable bug) {
    StringWriter trace = new StringWriter();
    bug.printStackTrace(new PrintWriter(trace));
    IJ.log(trace.toString());
    report(
        "This is a bug in ERP Lens "
            + Version.NUMBER
            + ". Please report it with the lines in the Log window.");
  }

  static void stopMacro() {
    // Macro.abort stops scripts. ImageJ 1.54 lets a macro run on after it, and would put an error
    // with a message into a dialog even in batch mode.
    Interpreter macro = Interpreter.getInstance();
    if (macro != null && Thread.currentThread().getName().startsWith("Run$_")) {
      macro.abort((String) null);
    }
    Macro.abort();
  }
}

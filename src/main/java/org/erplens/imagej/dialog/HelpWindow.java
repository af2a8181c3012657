package org.erplens.imagej.dialog;

import java.awt.Insets;
import java.util.Comparator;
import javax.swing.JDialog;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.erplens.command.LensCommand;
import org.erplens.imagej.view.Screen;

/** A command's options in words, each with its name in a macro. */
final class HelpWindow {
  private HelpWindow() {}

  static void open(LensCommand command, JDialog owner) {
    JTextArea text = Screen.paragraph(text(command), 0);
    text.setOpaque(true);
    text.setFocusable(true);
    text.setMargin(new Insets(10, 12, 10, 12));
    text.setCaretPosition(0);
    JDialog window = new JDialog(owner, "Help: " + command.label().replace("...", ""), false);
    window.setContentPane(new JScrollPane(text));
    Screen.onDismiss(window, window::dispose);
    window.setSize(640, 520);
    window.setLocationRelativeTo(owner);
    window.setVisible(true);
  }

  private static String text(LensCommand command) {
    StringBuilder text =
        new StringBuilder(
            command.description()
                + "\n\nIn a macro: run(\""
                + command.label()
                + "\", \"key=value ...\");\n");
    command.options().stream()
        .sorted(Comparator.comparing(option -> !Form.isCommon(option)))
        .forEach(
            option ->
                text.append(
                        "\n"
                            + option.label()
                            + "   ["
                            + option.macroKey()
                            + "]\n"
                            + option.description())
                    .append(
                        option.choices().isEmpty()
                            ? ""
                            : " One of: " + String.join(", ", option.choices()) + ".")
                    .append(
                        option.defaultText().isEmpty()
                            ? ""
                            : " Default: " + option.defaultText() + ".")
                    .append('\n'));
    return text.toString();
  }
}

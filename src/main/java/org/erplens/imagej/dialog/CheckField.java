package org.erplens.imagej.dialog;

import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import org.erplens.imagej.view.Screen;

/** A check box. It counts as chosen only while it differs from what would hold anyway. */
final class CheckField implements Field {
  private final JCheckBox box;
  private boolean fallback;

  CheckField(String label, Runnable changed) {
    box = Screen.plain(new JCheckBox(label));
    box.setBorder(BorderFactory.createEmptyBorder(2, 0, 2, 0));
    box.addActionListener(event -> changed.run());
  }

  @Override
  public JComponent control() {
    return box;
  }

  @Override
  public String text() {
    return box.isSelected() == fallback ? "" : String.valueOf(box.isSelected());
  }

  @Override
  public void setText(String text) {
    box.setSelected(text.isEmpty() ? fallback : Boolean.parseBoolean(text));
  }

  @Override
  public void setFallback(String text) {
    String chosen = text();
    fallback = Boolean.parseBoolean(text);
    setText(chosen);
  }
}

package org.erplens.imagej.dialog;

import java.util.List;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import org.erplens.imagej.view.Screen;

/** A drop-down list whose first item leaves the choice to the command. */
final class ChoiceField implements Field {
  private final JComboBox<String> box;
  private String fallback = "";

  ChoiceField(List<String> choices, String whenEmpty, boolean decoders, Runnable changed) {
    List<String> items =
        Stream.concat(Stream.of(""), choices.stream().filter(one -> !one.isEmpty())).toList();
    box = decoders ? DecoderChoices.box(items) : Screen.choices(items);
    DefaultListCellRenderer cell = Screen.plain(new DefaultListCellRenderer());
    box.setRenderer(
        (list, value, index, selected, focused) -> {
          cell.getListCellRendererComponent(
              list,
              !value.isEmpty() ? value : fallback.isEmpty() ? whenEmpty : fallback + " (default)",
              index,
              selected,
              focused);
          return decoders && index > 0 ? DecoderChoices.item(choices, value, cell) : cell;
        });

    box.addActionListener(event -> changed.run());
  }

  @Override
  public JComponent control() {
    return box;
  }

  @Override
  public String text() {
    return String.valueOf(box.getSelectedItem());
  }

  @Override
  public void setText(String text) {
    if (!text.equals(text())) {
      box.setSelectedItem(text);
    }
  }

  @Override
  public void setFallback(String text) {
    fallback = text;
    box.repaint();
  }
}

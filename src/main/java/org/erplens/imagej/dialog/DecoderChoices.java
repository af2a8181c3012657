package org.erplens.imagej.dialog;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.util.Comparator;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import org.erplens.decoder.CombinedKind;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.Tuning;
import org.erplens.imagej.view.Screen;
import org.erplens.runtime.Plugins;

/** The list of decoders: in groups, each with a line on what it is for. */
final class DecoderChoices {
  private static final List<String> FIRST = List.of("lensnet", "stack", "toeplitz");
  private static final List<String> GROUPS =
      List.of("For most studies", "For scaleograms", "Classical decoders", "Other networks");

  private DecoderChoices() {}

  static List<String> sorted(List<String> names) {
    return names.stream()
        .sorted(Comparator.comparingInt(DecoderChoices::group).thenComparingInt(FIRST::indexOf))
        .toList();
  }

  /** A box whose open list is wider than itself. Swing asks the box for that width. */
  static JComboBox<String> box(List<String> items) {
    JComboBox<String> box =
        new JComboBox<>(items.toArray(String[]::new)) {
          private static final long serialVersionUID = 1L;

          @Override
          public Dimension getSize() {
            return new Dimension(Math.max(getWidth(), 58 * getFont().getSize()), getHeight());
          }
        };
    box.setPrototypeDisplayValue("");
    box.setMaximumRowCount(16);
    return Screen.plain(box);
  }

  /** An item of the open list, under its group's heading if it is the first of that. */
  static Component item(List<String> sorted, String name, JLabel cell) {
    int place = sorted.indexOf(name);
    JPanel row = new JPanel(new MigLayout("insets 1 4 1 4, gap 0", "[120!][]"));
    row.setBackground(cell.getBackground());
    List<JLabel> labels =
        List.of(
            Screen.label(GROUPS.get(group(name))),
            Screen.label(name),
            Screen.label(Plugins.about(DecoderSpec.of(name).kind()).description()));
    labels.forEach(label -> label.setForeground(cell.getForeground()));
    if (place == 0 || group(sorted.get(place - 1)) != group(name)) {
      labels.get(0).setFont(cell.getFont().deriveFont(Font.BOLD));
      row.add(labels.get(0), "span, gaptop 4, wrap");
    }
    row.add(labels.get(1), "gapleft 10");
    row.add(labels.get(2));
    return row;
  }

  private static int group(String name) {
    DecoderKind kind = DecoderSpec.of(name).kind();
    if (FIRST.contains(name) || kind.isForScaleograms()) {
      return FIRST.contains(name) ? 0 : 1;
    }
    return kind.passes(Tuning.NONE) == 0 || kind instanceof CombinedKind ? 2 : 3;
  }
}

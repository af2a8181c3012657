package org.erplens.imagej.dialog;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.decoder.DecoderSpec;
import org.erplens.imagej.view.Screen;
import org.erplens.study.options.Option;

/** The fields of a command's options: the common ones in one panel, the rest in tabs. */
final class Form {
  private static final String COLUMNS = "[right, 120::][grow, fill]";

  private final LensCommand command;
  private final Map<Option, Field> fields = new LinkedHashMap<>();

  /** Calls {@code changed} after each edit. */
  Form(LensCommand command, Runnable changed) {
    this.command = command;
    for (Option option : command.options()) {
      Field field = Field.of(option, () -> edited(option, changed));
      field.setFallback(option.defaultText());
      field.control().setToolTipText(option.description());
      field.control().getAccessibleContext().setAccessibleName(option.label());
      fields.put(option, field);
    }
  }

  static boolean isCommon(Option option) {
    return option.has(Style.COMMON) || option.required();
  }

  /** The common options, with a further component under that of one flag. */
  JPanel common(Map<String, JComponent> extras) {
    // What is read comes first and what is written last, wherever they are declared.
    return rows(
        command.options().stream()
            .filter(Form::isCommon)
            .sorted(Comparator.comparing(option -> option.flag().equals("output")))
            .toList(),
        extras,
        "insets 0");
  }

  JTabbedPane others() {
    JTabbedPane tabs = Screen.plain(new JTabbedPane());
    command.options().stream()
        .filter(option -> !isCommon(option))
        .collect(Collectors.groupingBy(Option::section, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (section, options) -> {
              JScrollPane page = new JScrollPane(rows(options, Map.of(), "insets 8"));
              page.setBorder(null);
              page.getVerticalScrollBar().setUnitIncrement(16);
              tabs.addTab(section, page);
            });
    return tabs;
  }

  /** What the user chose, by flag. */
  Map<String, String> values(Predicate<Option> wanted) {
    Map<String, String> values = new LinkedHashMap<>();
    fields.forEach(
        (option, field) -> {
          if (wanted.test(option) && !field.text().isEmpty()) {
            values.put(option.flag(), field.text());
          }
        });
    return values;
  }

  void setValues(Map<String, String> values) {
    fields.forEach((option, field) -> field.setText(values.getOrDefault(option.flag(), "")));
  }

  /** Shows the values in force, such as a recipe's, in the fields that the user left alone. */
  void showInForce(Map<String, String> values) {
    fields.forEach(
        (option, field) -> {
          if (field.text().isEmpty()) {
            field.setFallback(values.getOrDefault(option.flag(), ""));
          }
        });
  }

  Optional<Field> field(String flag) {
    return command.option(flag).map(fields::get);
  }

  // Files and an open image are alternatives, so choosing one clears the other.
  private void edited(Option option, Runnable changed) {
    boolean filled = field(option.flag()).filter(field -> !field.text().isEmpty()).isPresent();
    if (filled && (option.flag().equals("input") || option.flag().equals("image"))) {
      field(option.flag().equals("input") ? "image" : "input")
          .ifPresent(other -> other.setText(""));
    }
    if (filled && option.flag().equals("model")) {
      suggestScaleograms();
    }
    changed.run();
  }

  /** A decoder of scaleograms would otherwise be trained on the waves. */
  private void suggestScaleograms() {
    boolean wanted =
        Stream.of("recipe", "freqs")
                .flatMap(flag -> field(flag).stream())
                .allMatch(field -> field.text().isEmpty())
            && field("freqs").isPresent()
            && DecoderSpec.of(field("model").orElseThrow().text()).kind().isForScaleograms();
    if (wanted) {
      field("freqs").ifPresent(field -> field.setText("2:30:15"));
      field("time-points")
          .filter(field -> field.text().isEmpty())
          .ifPresent(field -> field.setText("64"));
    }
  }

  private JPanel rows(List<Option> options, Map<String, JComponent> extras, String insets) {
    JPanel panel = new JPanel(new MigLayout(insets + ", fillx, wrap 2, hidemode 3", COLUMNS));
    for (Option option : options) {
      JLabel label = Screen.label(option.type() == Boolean.class ? "" : option.label());
      label.setToolTipText(option.description());
      panel.add(label);
      panel.add(Objects.requireNonNull(fields.get(option)).component(), "width 60:200:");
      JComponent extra = extras.get(option.flag());
      if (extra != null) {
        panel.add(extra, "skip, width 60:200:");
      }
    }
    return panel;
  }
}

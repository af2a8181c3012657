package org.erplens.imagej.dialog;

import ij.IJ;
import ij.gui.GUI;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.io.File;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.Timer;
import net.miginfocom.swing.MigLayout;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.data.Cancelled;
import org.erplens.data.UserError;
import org.erplens.imagej.view.Latest;
import org.erplens.imagej.view.Screen;
import org.erplens.study.options.InputOptions;
import org.erplens.study.options.Option;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Asks for a command's options, and closes only on values that the command accepts. */
public final class CommandDialog {
  private static final String MORE = "More options";
  private static final int TYPING_PAUSE_MILLIS = 350;

  private final LensCommand blank;
  private final Function<Map<String, String>, LensCommand> build;
  private final CompletableFuture<Optional<Map<String, String>>> answer;
  private final JDialog dialog;
  private final Form form;
  private final @Nullable EventsPanel events;
  private final Optional<ColumnsPanel> columns;
  private final JTextArea problem = Screen.paragraph("", 2);
  private final JToggleButton more = Screen.plain(new JToggleButton(MORE));
  private final Timer pause = new Timer(TYPING_PAUSE_MILLIS, event -> review(false));
  private final Latest previewer = new Latest("preview");
  private final Latest checker = new Latest("check");
  private Map<String, String> listedInput = Map.of();
  private boolean tried;

  private CommandDialog(
      LensCommand blank,
      Function<Map<String, String>, LensCommand> build,
      CompletableFuture<Optional<Map<String, String>>> answer) {
    this.blank = blank;
    this.build = build;
    this.answer = answer;
    pause.setRepeats(false);
    dialog = new JDialog(IJ.getInstance(), blank.label().replace("...", ""), false);
    form = new Form(blank, pause::restart);
    columns =
        form.field("factors")
            .flatMap(
                factors ->
                    form.field("covariates")
                        .map(covariates -> new ColumnsPanel(factors, covariates, this::fit)));
    events =
        form.field("classes")
            .filter(field -> blank.optionSet().group(InputOptions.class).isPresent())
            .map(
                field ->
                    new EventsPanel(
                        field, found -> columns.ifPresent(panel -> panel.show(found)), this::fit))
            .orElse(null);
  }

  /**
   * Shows the dialog and waits, off the event thread. ImageJ stays usable meanwhile.
   *
   * @param build gives a new command the values, by flag
   * @return the values that the user chose, by flag
   * @throws Cancelled if the user cancels
   */
  public static Map<String, String> ask(
      LensCommand blank, Function<Map<String, String>, LensCommand> build) {
    CompletableFuture<Optional<Map<String, String>>> answer = new CompletableFuture<>();
    Map<String, String> remembered = Memory.recall(blank);
    Screen.await(() -> new CommandDialog(blank, build, answer).open(remembered));
    Map<String, String> values = answer.join().orElseThrow(Cancelled::new);
    Memory.keep(blank, values);
    return values;
  }

  /** Names the options in a message by their labels, as the user of a dialog has met them. */
  public static UnaryOperator<String> byLabel(LensCommand command) {
    return message -> command.optionSet().respell(message, option -> '"' + option.label() + '"');
  }

  private void open(Map<String, String> remembered) {
    JTabbedPane others = form.others();
    others.setVisible(false);
    more.addActionListener(
        event -> {
          others.setVisible(more.isSelected());
          fit();
        });
    more.setVisible(others.getTabCount() > 0);
    problem.setName("problem");
    problem.setForeground(
        new Color(problem.getForeground().getGreen() > 127 ? 0xff8a80 : 0xb00020));
    JButton ok = Screen.button("OK", () -> review(true));
    JPanel panel =
        new JPanel(new MigLayout("insets 12, fillx, hidemode 3, wrap", "[400:640:, grow, fill]"));
    panel.add(Screen.paragraph(blank.description(), 1), "wmin 60, gapbottom 8");
    panel.add(form.common(lists()), "wmin 60");
    panel.add(others, "wmin 60, height 120:280:, growy, pushy");
    panel.add(problem, "wmin 60");
    JPanel buttons = new JPanel(new MigLayout("insets 0, fillx, nogrid, hidemode 3"));
    buttons.add(more);
    buttons.add(Screen.button("Reset", () -> form.setValues(Memory.defaults(blank))));
    buttons.add(Screen.button("Help", () -> HelpWindow.open(blank, dialog)), "gapright push");
    buttons.add(ok, "tag ok, sizegroup answer");
    buttons.add(
        Screen.button("Cancel", () -> end(Optional.empty())), "tag cancel, sizegroup answer");
    panel.add(buttons);
    dialog.setContentPane(panel);
    dialog.getRootPane().setDefaultButton(ok);
    Screen.onDismiss(dialog, () -> end(Optional.empty()));
    form.setValues(remembered);
    review(false);
    fit();
    GUI.centerOnImageJScreen(dialog);
    dialog.setVisible(true);
    // In a macro, the last command's figure window may have just come up in the same place.
    dialog.toFront();
  }

  /** Checks the values in the background, and if asked to, accepts them. */
  private void review(boolean accept) {
    pause.stop();
    if (accept) {
      tried = true;
      // An earlier complaint must not pass for the answer to this OK.
      complain("");
    }
    Map<String, String> values = form.values(option -> true);
    int folded = form.values(option -> !Form.isCommon(option)).size();
    more.setText(folded == 0 ? MORE : MORE + " (" + folded + " set)");
    listEvents();
    previewer.request(progress -> inForce(values), form::showInForce, refusal -> {});
    checker.request(
        progress -> checked(values),
        command -> {
          complain("");
          if (accept && mayWrite(values)) {
            end(Optional.of(values));
          }
        },
        // What is still to be filled in is no mistake until OK is pressed.
        refusal ->
            complain(
                tried || !refusal.startsWith("The command ") ? byLabel(blank).apply(refusal) : ""));
  }

  /** The values that would hold, such as a recipe's, even while the form is not complete. */
  private Map<String, String> inForce(Map<String, String> values) {
    Map<String, String> filled = new LinkedHashMap<>(values);
    List<String> missing =
        blank.options().stream()
            .filter(option -> option.required() && option.type() == String.class)
            .map(Option::flag)
            .filter(flag -> !values.containsKey(flag))
            .toList();
    missing.forEach(flag -> filled.put(flag, "?"));
    LensCommand command = build.apply(filled);
    try {
      command.prepare();
    } catch (UserError toldByTheCheck) {
      // The presets are filled in before the values are judged together.
    }
    Map<String, String> inForce = new LinkedHashMap<>(command.values());
    missing.forEach(inForce::remove);
    return inForce;
  }

  private LensCommand checked(Map<String, String> values) {
    LensCommand command = build.apply(values);
    for (Option option : blank.options()) {
      if (option.has(Style.INPUTS) || option.has(Style.OPEN)) {
        for (String path :
            Text.split(values.getOrDefault(option.flag(), ""), Style.PATH_SEPARATOR)) {
          if (!new File(path).exists()) {
            throw UserError.of("There is no such file or folder.", "Check the path.").at(path);
          }
        }
      }
    }
    command.requireFiles().prepare();
    // A recipe, or a file such as a study's, may stand in for the input.
    if (blank.optionSet().group(InputOptions.class).isPresent()
        && !values.containsKey("image")
        && blank.options().stream()
            .filter(
                option ->
                    option.has(Style.INPUTS)
                        || (option.has(Style.OPEN) && !option.flag().equals("model-file")))
            .noneMatch(option -> command.values().containsKey(option.flag()))) {
      throw UserError.of(
          "The command " + blank.name() + " needs --input or --image.",
          "Choose EEG files, a folder of them, or an open image.");
    }
    return command;
  }

  /** The lists of events and of columns, by the flag under which each stands. */
  private Map<String, JComponent> lists() {
    Map<String, JComponent> lists = new HashMap<>();
    if (events != null) {
      lists.put("classes", events.component());
    }
    columns.ifPresent(panel -> lists.put("covariates", panel.component()));
    return lists;
  }

  private void listEvents() {
    if (events == null) {
      return;
    }
    events.followText();
    columns.ifPresent(ColumnsPanel::followText);
    Map<String, String> input =
        form.values(option -> option.section().equals("Input") && !option.flag().equals("threads"));
    if (!input.equals(listedInput)) {
      listedInput = input;
      if (input.containsKey("input") || input.containsKey("image")) {
        events.read(() -> build.apply(input), byLabel(blank));
      } else {
        events.clear();
      }
    }
  }

  private boolean mayWrite(Map<String, String> values) {
    return blank.options().stream()
        .filter(option -> option.has(Style.SAVE) && values.containsKey(option.flag()))
        .map(option -> new File(values.getOrDefault(option.flag(), "")))
        .allMatch(file -> !file.isFile() || Screen.mayReplace(dialog, file.toPath()));
  }

  private void complain(String message) {
    if (!message.equals(problem.getText())) {
      problem.setText(message);
      fit();
    }
  }

  // Twice, since wrapped text knows its height only once it has its width.
  private void fit() {
    int width = dialog.isVisible() ? dialog.getWidth() : 0;
    for (int round = 0; round < 2; round++) {
      forgetSizes(dialog.getContentPane());
      if (width == 0) {
        dialog.pack();
      } else {
        dialog.validate();
      }
    }
    dialog.setSize(
        dialog.getWidth(),
        Math.min(GUI.getMaxWindowBounds(dialog).height, dialog.getPreferredSize().height));
    Screen.keepWithin(dialog);
    dialog.validate();
  }

  private static void forgetSizes(Component part) {
    part.invalidate();
    if (part instanceof Container box) {
      Stream.of(box.getComponents()).forEach(CommandDialog::forgetSizes);
    }
  }

  private void end(Optional<Map<String, String>> values) {
    pause.stop();
    checker.forget();
    if (events != null) {
      events.stop();
    }
    dialog.dispose();
    answer.complete(values);
  }
}

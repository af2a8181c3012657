package org.erplens.imagej;

import ij.Executer;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.MessageDialog;
import ij.gui.MultiLineLabel;
import ij.macro.MacroRunner;
import ij.plugin.frame.PlugInFrame;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.WindowEvent;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/**
 * Works a real ImageJ as a user would, in a process of its own whose class path is only ImageJ's
 * jar and this class. It reads one step per line, and answers each with what could be seen.
 */
public final class Driver {
  static final String END = "<end of step>";

  private static final List<String> SEEN = new CopyOnWriteArrayList<>();

  private Driver() {}

  public static void main(String[] arguments) throws Exception {
    Toolkit.getDefaultToolkit().addAWTEventListener(Driver::noteWindow, AWTEvent.WINDOW_EVENT_MASK);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          SEEN.add("uncaught: " + failure);
          failure.printStackTrace();
        });
    // The focus comes when the desktop pleases, and would change the current image under a macro.
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(Driver::denyFocus, AWTEvent.HIERARCHY_EVENT_MASK);
    new ImageJ(null, ImageJ.EMBEDDED);
    // A macro would then wait two seconds for each new window to be activated.
    // Not on the event thread, which must never wait for ImageJ's list of windows.
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> images().forEach(ImagePlus::setActivated), 0, 20, TimeUnit.MILLISECONDS);
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      List<String> words = List.of(line.split("\t"));
      switch (words.get(0)) {
        case "macro" -> IJ.runMacro(words.get(1).replace('\f', '\n'));
        case "watched macro" -> watched(words.get(1));
        case "editor" -> new MacroRunner(words.get(1)).getThread().join();
        case "record" -> record(words.get(1), words.subList(2, words.size()));
        case "close" -> EventQueue.invokeAndWait(Driver::closeAll);
        case "await axes" -> await(() -> images().stream().allMatch(Driver::hasAxes));
        case "stop" -> stop(words.get(1), words.get(2));
        default -> throw new IllegalArgumentException(line);
      }
      // Once for ImageJ to tell its listeners, and once for what they leave for later.
      EventQueue.invokeAndWait(() -> {});
      EventQueue.invokeAndWait(() -> {});
      SEEN.forEach(out::println);
      SEEN.clear();
      out.println(Objects.requireNonNullElse(IJ.getLog(), ""));
      out.println(END);
      IJ.log("\\Clear");
    }
    System.exit(0);
  }

  /**
   * Chooses a menu entry with the recorder open, types into the labelled fields, and presses OK.
   */
  private static void record(String label, List<String> labelsAndTexts) throws Exception {
    Recorder recorder = new Recorder();
    Thread command = new Thread(new Executer(label), label);
    command.start();
    String title = label.replace("...", "");
    await(() -> !command.isAlive() || button(title, "OK").isPresent());
    JButton ok = button(title, "OK").orElse(null);
    if (ok != null) {
      Window dialog = SwingUtilities.getWindowAncestor(ok);
      JButton reset = button(title, "Reset").orElseThrow();
      EventQueue.invokeAndWait(
          () -> {
            reset.doClick(0);
            for (int at = 0; at < labelsAndTexts.size(); at += 2) {
              type(dialog, labelsAndTexts.get(at), labelsAndTexts.get(at + 1));
            }
            ok.doClick(0);
          });
      await(() -> !dialog.isShowing() || problem(dialog).isPresent());
      if (dialog.isShowing()) {
        SEEN.add("refused: " + problem(dialog).orElseThrow());
        button(title, "Cancel").ifPresent(cancel -> EventQueue.invokeLater(cancel::doClick));
      }
    }
    command.join();
    SEEN.add("recorded: " + recorder.getText().strip());
    recorder.close();
  }

  /** Runs a macro while its images are painted and pointed at without a pause. */
  private static void watched(String macro) throws Exception {
    Thread command = new Thread(() -> IJ.runMacro(macro));
    command.start();
    while (command.isAlive()) {
      List<ImagePlus> images = images();
      EventQueue.invokeLater(() -> images.forEach(Driver::paintAndPoint));
      EventQueue.invokeAndWait(() -> {});
    }
  }

  private static void paintAndPoint(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null && window.isShowing()) {
      window.paint(window.getGraphics());
      window.getCanvas().paint(window.getCanvas().getGraphics());
      window.mouseMoved(1, 1);
    }
  }

  /** Starts a macro, and presses Cancel once a window of this title shows curves. */
  private static void stop(String macro, String title) throws Exception {
    Thread command = new Thread(() -> IJ.runMacro(macro));
    command.start();
    await(
        () ->
            !command.isAlive()
                || button(title, "Cancel")
                    .filter(cancel -> SwingUtilities.getWindowAncestor(cancel).getHeight() > 300)
                    .isPresent());
    JButton cancel = button(title, "Cancel").orElseThrow();
    EventQueue.invokeAndWait(() -> cancel.doClick(0));
    command.join();
    SEEN.add("stopped");
  }

  /**
   * Notes the open images and other windows, and closes them. All in one event, since a closed
   * image takes its inspector along in the next.
   */
  private static void closeAll() {
    for (ImagePlus image : images()) {
      SEEN.add(
          image.getTitle()
              + " in "
              + image.getWindow().getClass().getSimpleName()
              + Arrays.toString(image.getDimensions())
              + Arrays.deepHashCode(image.getStack().getImageArray())
              + ", overlay "
              + (image.getOverlay() == null ? 0 : image.getOverlay().size()));
      image.changes = false;
      image.close();
    }
    for (String title : new TreeSet<>(List.of(WindowManager.getNonImageTitles()))) {
      Window window = WindowManager.getWindow(title);
      if (window instanceof PlugInFrame frame) {
        SEEN.add(title);
        frame.close();
      } else if (window instanceof TextWindow table && !title.equals("Log")) {
        SEEN.add(title + ": " + table.getTextPanel().getLineCount());
        table.close(false);
      }
    }
  }

  private static boolean hasAxes(ImagePlus image) {
    return image.getWindow().getClass().getSimpleName().equals("EegWindow");
  }

  private static void denyFocus(AWTEvent event) {
    if (event.getSource() instanceof Window window && window.getFocusableWindowState()) {
      window.setFocusableWindowState(false);
    }
  }

  private static List<ImagePlus> images() {
    return IntStream.of(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull)
        .toList();
  }

  private static void type(Window dialog, String label, String text) {
    Component field =
        parts(dialog)
            .filter(part -> label.equals(part.getAccessibleContext().getAccessibleName()))
            .filter(part -> !(part instanceof JLabel))
            .findFirst()
            .orElseThrow();
    if (field instanceof JCheckBox box) {
      box.setSelected(Boolean.parseBoolean(text));
    } else if (field instanceof JComboBox<?> box) {
      box.setSelectedItem(text);
    } else {
      ((JTextField) field).setText(text);
    }
  }

  private static Optional<String> problem(Window dialog) {
    return parts(dialog)
        .filter(part -> "problem".equals(part.getName()))
        .map(part -> ((JTextArea) part).getText())
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  private static Optional<JButton> button(String title, String text) {
    return Stream.of(Window.getWindows())
        .filter(
            window ->
                window.isShowing()
                    && window instanceof JDialog dialog
                    && dialog.getTitle().equals(title))
        .flatMap(Driver::parts)
        .filter(part -> part instanceof JButton button && text.equals(button.getText()))
        .map(JButton.class::cast)
        .findFirst();
  }

  private static Stream<Component> parts(Component root) {
    return Stream.concat(
        Stream.of(root),
        root instanceof Container box
            ? Stream.of(box.getComponents()).flatMap(Driver::parts)
            : Stream.empty());
  }

  /** Notes each window that waits for an answer or shows a stack trace, and closes it. */
  private static void noteWindow(AWTEvent event) {
    if (event.getID() != WindowEvent.WINDOW_OPENED) {
      return;
    }
    if (event.getSource() instanceof Dialog dialog && dialog.isModal()) {
      SEEN.add(
          (dialog instanceof MessageDialog ? "message:" : "dialog " + dialog.getTitle() + ":")
              + parts(dialog)
                  .filter(MultiLineLabel.class::isInstance)
                  .map(Driver::text)
                  .collect(Collectors.joining()));
      // Disposed of before its caller waits, a dialog would leave that thread waiting for ever.
      Timer closer = new Timer(20, null);
      closer.addActionListener(
          tick -> {
            if (someoneWaitsForADialog()) {
              closer.stop();
              dialog.dispose();
            }
          });
      closer.start();
    } else if (event.getSource() instanceof TextWindow window
        && window.getTitle().equals("Exception")) {
      SEEN.add("uncaught: " + window.getTextPanel().getText());
    }
  }

  private static boolean someoneWaitsForADialog() {
    return Thread.getAllStackTraces().values().stream()
        .anyMatch(
            stack ->
                stack.length > 0
                    && stack[0].getMethodName().startsWith("wait")
                    && Stream.of(stack)
                        .limit(4)
                        .anyMatch(
                            frame -> frame.getClassName().equals("java.awt.WaitDispatchSupport")));
  }

  private static String text(Component label) {
    try {
      Field lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      return String.join("", (String[]) lines.get(label));
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }
}

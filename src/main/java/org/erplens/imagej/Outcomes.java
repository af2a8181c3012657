package org.erplens.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.ComputedPlanes;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Table;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.ClassChoice;
import org.erplens.imagej.view.ImageWindows;
import org.erplens.imagej.view.MatrixImage;
import org.erplens.imagej.view.OpenImages;
import org.erplens.imagej.view.ResultsWindow;
import org.erplens.imagej.view.Screen;
import org.erplens.imagej.view.Tables;
import org.erplens.io.imageplus.StackWriter;
import org.erplens.io.parse.FileNames;
import org.erplens.study.job.SavedResults;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Shows what a command made: images, Results tables, figures, and the summary. */
final class Outcomes {
  private final String title;
  private final Outcome outcome;
  private final Map<ImagePlus, Signals> inputs;
  private final Set<float[]> inUse = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Stack> stacks = new ArrayList<>();

  /** An image that is opened when it is asked for. */
  private final class Stack {
    private final Outcome.Shown shown;
    private final @Nullable AttributionLayer layer;
    private @Nullable ImagePlus image;

    Stack(Outcome.Shown shown, @Nullable AttributionLayer layer) {
      this.shown = shown;
      this.layer = layer;
    }

    boolean isComputed() {
      return shown.data().planes() instanceof ComputedPlanes;
    }

    synchronized ImagePlus open() {
      if (image != null && image.getWindow() != null) {
        image.getWindow().toFront();
        return image;
      }
      Optional<ImagePlus> explained =
          inputs.keySet().stream()
              .filter(open -> layer != null && open.getProcessor() != null && !isComputed())
              .filter(
                  open ->
                      shown
                          .data()
                          .planes()
                          .equals(Objects.requireNonNull(inputs.get(open)).planes()))
              .findFirst();
      ImagePlus opened = explained.orElseGet(() -> newImage(shown));
      if (layer != null) {
        AttributionLayer.noteVerdict(opened, outcome.verdict());
        layer.putOn(opened);
      }
      if (explained.isEmpty()) {
        ImageWindows.show(opened, shown.data());
      }
      image = opened;
      return opened;
    }
  }

  /**
   * Works out the overlays, which may take long. {@code inputs} are the open images that the
   * command read.
   */
  Outcomes(String label, Outcome outcome, Map<ImagePlus, Signals> inputs, Progress progress) {
    title = label.replace("...", "");
    this.outcome = outcome;
    this.inputs = inputs;

    inputs.values().forEach(data -> inUse.addAll(data.planes()));
    // The first overlay's values also get a stack of their own, to be measured or saved.
    outcome.images().stream()
        .flatMap(shown -> Stream.ofNullable(shown.overlay()))
        .limit(1)
        .forEach(
            values -> stacks.add(new Stack(new Outcome.Shown("Attributions", values, null), null)));
    // The main images come last, so that a macro finds the same one current in every release.
    for (Outcome.Shown shown :
        Stream.concat(outcome.further().stream(), outcome.images().stream()).toList()) {
      Attribution overlay = shown.overlay();
      // Without windows, the trials are not explained a second time merely to be coloured.
      ClassChoice choice =
          overlay == null
              ? null
              : new ClassChoice(overlay, Screen.showsWindows() ? shown.explainer() : null);
      stacks.add(
          new Stack(
              shown,
              choice == null
                  ? null
                  : new AttributionLayer(choice, choice.usual(), shown.outlines(), progress)));
    }
  }

  /**
   * Whether all that there is to show is a recording, which a person would rather see as traces.
   */
  boolean isOneRecording() {
    return stacks.size() == 1 && stacks.get(0).shown.data() instanceof Recording;
  }

  /** Opens the results window alone. The messages of the run follow its findings. */
  void showInOneWindow(List<String> messages) {
    // The stacks can be opened again, so no window may edit the results' own samples.
    stacks.stream()
        .filter(stack -> !stack.isComputed())
        .forEach(stack -> inUse.addAll(stack.shown.data().planes()));
    Stream<String> sorted =
        messages.stream().sorted(Comparator.comparing(message -> !message.startsWith("Warning")));
    Outcome all = outcome;
    Path page = outcome.report();
    for (Table saved :
        page == null ? List.<Table>of() : new SavedResults(FileNames.folder(page)).tables()) {
      all =
          all.tables().stream()
                  .anyMatch(
                      table -> Text.safeName(table.name()).equals(Text.safeName(saved.name())))
              ? all
              : all.withTable(saved);
    }
    ResultsWindow.open(
        title,
        all,
        Stream.concat(Stream.of(outcome.summary()), sorted).collect(Collectors.joining("\n")),
        openers(),
        true);
  }

  /**
   * Opens a window for every table and image.
   *
   * @param forMacro whether tables must have the titles that macros know
   * @param fileOptions how the only image was read from its file, or empty
   */
  void showAll(boolean forMacro, String fileOptions) {
    outcome
        .tables()
        .forEach(table -> Tables.open(table, forMacro ? table.name() : Tables.title(table)));
    if (!outcome.summary().isEmpty()) {
      Screen.log(outcome.summary());
    }
    for (Stack stack : stacks) {
      ImagePlus image = stack.open();
      if (!fileOptions.isEmpty()) {
        OpenImages.noteFile(image, fileOptions);
      }
    }

    outcome.stacks().forEach(MatrixImage::show);
    if (Screen.showsWindows() && (!outcome.figures().isEmpty() || outcome.report() != null)) {
      ResultsWindow.open(title, outcome, outcome.summary(), Map.of(), false);
    }
  }

  private Map<String, Runnable> openers() {
    Map<String, Runnable> openers = new LinkedHashMap<>();
    stacks.forEach(stack -> openers.put(stack.shown.title(), stack::open));

    outcome
        .stacks()
        .forEach(matrices -> openers.put(matrices.title(), () -> MatrixImage.show(matrices)));
    return openers;
  }

  private synchronized ImagePlus newImage(Outcome.Shown shown) {
    ImagePlus image = StackWriter.of(WindowManager.makeUniqueName(shown.title()), shown.data());
    ImageStack stack = image.getStack();
    // Editing one window must not change another.
    for (int slice = 1; slice <= stack.size() && !stack.isVirtual(); slice++) {
      float[] pixels = (float[]) stack.getPixels(slice);
      if (!inUse.add(pixels)) {
        stack.setPixels(pixels.clone(), slice);
      }
    }
    image.getProcessor().setPixels(stack.getPixels(1));
    return image;
  }
}

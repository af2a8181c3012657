package org.erplens.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.imagej.view.AttributionLayer;
import org.erplens.imagej.view.AttributionRoi;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.imageplus.EegStack;
import org.erplens.signal.events.Selection;
import org.erplens.util.Text;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a stack of some trials of another, in a chosen order, with their overlay. */
@Plugin(
    type = Command.class,
    name = "sort",
    label = "Sort or Filter Trials...",
    description =
        "Make a new stack of some of the trials, in the order of any column. The overlay goes with them.",
    visible = false,
    priority = Stage.EXPLAINING - 52)
public final class SortCommand extends LensCommand {
  @Parameter(
      label = "Image",
      description = "The epochs, scaleograms or attributions.",
      required = false,
      style = OpenImages.STYLE + "," + Style.COMMON)
  private String image = "";

  @Parameter(
      label = "Keep trials with",
      description =
          "Conditions such as label=target;error=1;p_target<0.3. With attributions there are also the columns predicted, error (1 or 0) and p_ for each class.",
      required = false,
      style = Style.COMMON)
  private String select = "";

  @Parameter(
      label = "Sort by",
      description = "Columns such as subject,p_target or rt. Later columns break ties.",
      required = false,
      style = Style.COMMON)
  private String sortBy = "";

  @Parameter(
      label = "Largest first",
      description = "Sort downwards.",
      required = false,
      style = Style.COMMON)
  private boolean descending;

  @Override
  protected void validate() {
    if (!image.isBlank()) {
      order(table(OpenImages.find(image), trials(Progress.NONE)));
    }
  }

  @Override
  protected Outcome execute(Progress progress) {
    ImagePlus stack = OpenImages.find(image);
    Signals data = trials(progress);
    int[] order = order(table(stack, data));
    Trials shared = ((Trials) Attribution.valuesOf(data)).select(order);
    // Editing one window must not change another.
    Trials chosen =
        shared.withTrials(
            IntStream.range(0, order.length)
                .mapToObj(trial -> shared.trial(trial).clone())
                .toList(),
            shared.table());

    Signals result =
        data instanceof Attribution attribution ? attribution.withValues(chosen) : chosen;
    int count = ((Trials) Attribution.valuesOf(data)).count();
    String title = stack.getShortTitle() + " sorted";
    IntStream slices =
        Arrays.stream(order).map(trial -> trial * (stack.getStackSize() / count) + 1);
    return Outcome.of("Kept " + order.length + " of " + Text.count(count, "trial") + ".")
        .withImage(
            AttributionLayer.on(stack)
                .map(layer -> layer.over(title, result, stack, slices))
                .orElseGet(() -> new Outcome.Shown(title, result, null)));
  }

  private Signals trials(Progress progress) {
    ImagePlus stack = OpenImages.find(image);
    Signals data = OpenImages.naming(stack, () -> EegStack.of(stack).signals(progress));
    if (data instanceof Recording) {
      throw UserError.of("It is a recording, and has no trials.", "Cut epochs first.")
          .at(stack.getTitle());
    }
    return data;
  }

  /** The trials' own columns, and what the overlay knows of them. */
  private static TrialTable table(ImagePlus stack, Signals data) {
    TrialTable own = ((Trials) Attribution.valuesOf(data)).table();
    Map<Integer, AttributionRoi> parts = AttributionLayer.bySlice(stack);
    int perTrial = stack.getStackSize() / own.size();
    List<Map<String, String>> rows = new ArrayList<>();
    for (int trial = 0; trial < own.size(); trial++) {
      Map<String, String> row =
          new LinkedHashMap<>(
              Optional.ofNullable(parts.get(trial * perTrial + 1))
                  .map(AttributionRoi::cells)
                  .orElse(Map.of()));
      own.columns().forEach((name, cells) -> row.put(name, cells.get(rows.size())));
      AttributionRoi.predicted(row, own.classes())
          .ifPresent(
              name -> {
                row.put("predicted", name);
                row.put(
                    "error",
                    own.classes().contains(row.get(TrialTable.LABEL))
                        ? name.equals(row.get(TrialTable.LABEL)) ? "0" : "1"
                        : "");
              });
      rows.add(row);
    }
    return TrialTable.ofRows(rows, own.classes());
  }

  private int[] order(TrialTable table) {
    Comparator<Integer> order = Comparator.naturalOrder();
    List<String> columns = new ArrayList<>(Text.split(sortBy, ','));
    Collections.reverse(columns);
    for (String column : columns) {
      List<String> cells = table.column(column);
      double[] numbers = table.numbers(column);
      Comparator<Integer> values =
          Comparator.<Integer>comparingDouble(trial -> numbers[trial])
              .thenComparing(cells::get, Text.NATURAL_ORDER);
      order =
          Comparator.<Integer, Boolean>comparing(trial -> cells.get(trial).isEmpty())
              .thenComparing(descending ? values.reversed() : values)
              .thenComparing(order);
    }
    int[] kept =
        Arrays.stream(Selection.parse(select).indices(table))
            .boxed()
            .sorted(order)
            .mapToInt(trial -> trial)
            .toArray();
    if (kept.length == 0) {
      throw UserError.of("No trial has " + select + ".", "Correct --select.");
    }
    return kept;
  }
}

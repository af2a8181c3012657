package org.erplens.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.MatrixStack;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Table;
import org.erplens.decoder.TrainedModel;
import org.erplens.figure.Figure;
import org.erplens.study.job.JobResult;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a command made. Files have been written already; each face shows the rest in its own way.
 *
 * @param summary a few lines for the terminal or the log
 * @param images data to open as images
 * @param tables in the order in which they are shown
 * @param figures not drawn yet
 * @param report a page that is worth opening in a browser
 * @param trainedModel the model that was trained, if any
 * @param stacks matrices over time and time, to open as images
 * @param further images that are offered beside the main ones, and are no script's output
 * @param verdict how far the overlays may be read, in one line; or empty
 */
@Api
public record Outcome(
    String summary,
    List<Shown> images,
    List<Table> tables,
    List<Figure> figures,
    @Nullable Path report,
    @Nullable TrainedModel trainedModel,
    @Internal List<MatrixStack> stacks,
    @Internal List<Shown> further,
    @Internal String verdict) {
  /**
   * Data for a window.
   *
   * @param overlay attributions to draw over the data, on the same axes
   * @param outlines regions to outline: none, or one mask per trial, laid out as the trial is
   * @param explainer makes the overlay again, with every trial explained for the named class
   */
  public record Shown(
      String title,
      Signals data,
      @Nullable Attribution overlay,
      @Internal List<boolean[]> outlines,
      @Internal @Nullable BiFunction<String, Progress, Attribution> explainer) {
    @Internal
    public Shown {}

    /** Data with an overlay or null, and no outlines. */
    public Shown(String title, Signals data, @Nullable Attribution overlay) {
      this(title, data, overlay, List.of(), null);
    }

    /** One for each of the data, whose titles get an ending. */
    @Internal
    public static List<Shown> all(Map<String, Signals> byTitle, String ending) {
      return byTitle.entrySet().stream()
          .map(one -> new Shown(one.getKey() + ending, one.getValue(), null))
          .toList();
    }
  }

  /** A release may add a part, so start from {@link #of}. */
  @Internal
  public Outcome {
    images = List.copyOf(images);
    tables = List.copyOf(tables);
    figures = List.copyOf(figures);
    stacks = List.copyOf(stacks);
    further = List.copyOf(further);
  }

  /** An outcome with nothing but these lines. */
  public static Outcome of(String summary) {
    return new Outcome(
        summary, List.of(), List.of(), List.of(), null, null, List.of(), List.of(), "");
  }

  /** What a job of the library has to show. */
  @Internal
  public static Outcome from(JobResult result) {
    Outcome shown = of(result.summary()).showing(List.of(), result.tables(), result.figures());
    return result.report().map(shown::withReport).orElse(shown);
  }

  /** This outcome with more data to open as an image. */
  public Outcome withImage(String title, Signals data) {
    return withImage(new Shown(title, data, null));
  }

  /** This outcome with one more image. */
  public Outcome withImage(Shown image) {
    return withImages(List.of(image));
  }

  /** This outcome with more images. */
  public Outcome withImages(List<Shown> more) {
    return showing(joined(images, more), tables, figures);
  }

  private Outcome showing(List<Shown> data, List<Table> rows, List<Figure> drawn) {
    return new Outcome(summary, data, rows, drawn, report, trainedModel, stacks, further, verdict);
  }

  /** This outcome with a trained model. */
  public Outcome withModel(TrainedModel model) {
    return new Outcome(summary, images, tables, figures, report, model, stacks, further, verdict);
  }

  /** This outcome with one more table. */
  public Outcome withTable(Table table) {
    return showing(images, joined(tables, List.of(table)), figures);
  }

  /** This outcome with more figures. */
  public Outcome withFigures(List<? extends Figure> more) {
    return showing(images, tables, joined(figures, more));
  }

  /** This outcome with a page that has been written. */
  public Outcome withReport(Path page) {
    return new Outcome(
        summary, images, tables, figures, page, trainedModel, stacks, further, verdict);
  }

  /** This outcome with these matrices. */
  @Internal
  public Outcome withStacks(List<MatrixStack> matrices) {
    return new Outcome(
        summary, images, tables, figures, report, trainedModel, matrices, further, verdict);
  }

  /** This outcome with further images, and a verdict on its overlays. */
  @Internal
  public Outcome withFurther(List<Shown> others, String brief) {
    return new Outcome(
        summary, images, tables, figures, report, trainedModel, stacks, others, brief);
  }

  /** The tables and the summary, as a terminal shows them. Of a long table, only the start. */
  @Override
  public String toString() {
    return text(200, "--output writes them all");
  }

  /** For a script's log, with only the first rows of a long table. */
  String brief() {
    return text(
        tables.stream().anyMatch(table -> table.rows().size() > 50) ? 5 : 50,
        "the output 'tables' has them all");
  }

  private String text(int most, String where) {
    StringJoiner text = new StringJoiner("\n\n");
    for (Table table : tables) {
      int hidden = table.rows().size() - most;
      text.add(
          table.name()
              + "\n"
              + (hidden <= 0
                  ? table.toText()
                  : new Table(table.name(), table.headings(), table.rows().subList(0, most))
                          .toText()
                      + "\n... and "
                      + Text.count(hidden, "more row")
                      + "; "
                      + where
                      + "."));
    }
    return summary.isEmpty() ? text.toString() : text.add(summary).toString();
  }

  private static <T> List<T> joined(List<T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}

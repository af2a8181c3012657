package org.erplens.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.figure.Figure;
import org.erplens.util.Text;

/** One titled part of a report. Everything that it is given is plain text, never markup. */
public final class ReportSection {
  /** How a finding is coloured. */
  public enum Tone {
    GOOD,
    CAUTION,
    BAD,
    NEUTRAL
  }

  /** A number that heads a report, such as "0.94", with what it is and a line of detail. */
  public record KeyFigure(String value, String label, String detail) {}

  /** A question, its short answer, and the evidence for it. */
  public record Finding(String question, Tone tone, String answer, String evidence) {}

  private final String title;
  private final List<Function<Function<Figure, String>, String>> blocks = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();

  public ReportSection(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Its figures, in order. */
  public List<Figure> figures() {
    return List.copyOf(figures);
  }

  public boolean isEmpty() {
    return blocks.isEmpty();
  }

  public ReportSection heading(String text) {
    return markup(Html.text("h3", text));
  }

  public ReportSection paragraph(String text) {
    return markup(Html.text("p", text));
  }

  /** A quiet remark, such as why a figure is missing. */
  public ReportSection note(String text) {
    return markup(Html.text("p class=\"note\"", text));
  }

  public ReportSection warning(String text) {
    return callout(Tone.CAUTION, "Warning.", text);
  }

  /** A coloured box that starts with a few words in bold. */
  public ReportSection callout(Tone tone, String lead, String text) {
    return markup(
        Html.wrap(
            "p class=\"callout " + style(tone) + "\"",
            Html.text("strong", lead) + Html.escape(text)));
  }

  public ReportSection bullets(List<String> items) {
    return items.isEmpty() ? this : markup(Html.list("ul", items));
  }

  public ReportSection table(Table table) {
    return markup(Html.table(table));
  }

  public ReportSection keyFigures(List<KeyFigure> items) {
    return markup(
        Html.wrap(
            "div class=\"keys\"",
            items.stream()
                .map(
                    item ->
                        Html.wrap(
                            "div",
                            Html.text("span", item.label)
                                + Html.text("b", item.value)
                                + Html.text("small", item.detail)))
                .collect(Collectors.joining())));
  }

  public ReportSection findings(List<Finding> items) {
    return markup(
        Html.wrap(
            "div class=\"findings\"",
            items.stream()
                .map(
                    item ->
                        Html.wrap(
                            "div",
                            Html.text("span class=\"badge " + style(item.tone) + "\"", item.answer)
                                + Html.wrap(
                                    "p",
                                    Html.text("strong", item.question).strip()
                                        + Html.escape(item.evidence))))
                .collect(Collectors.joining())));
  }

  /** A numbered figure with its caption. */
  public ReportSection figure(Figure figure) {
    figures.add(figure);
    blocks.add(renderer -> renderer.apply(figure));
    return this;
  }

  /** A methods paragraph of the steps' sentences, and below it the works that they cite. */
  public ReportSection methods(List<Step> steps) {
    paragraph(steps.stream().map(Step::sentence).distinct().collect(Collectors.joining(" ")));
    List<String> references =
        steps.stream().flatMap(step -> step.references().stream()).distinct().sorted().toList();
    return references.isEmpty()
        ? this
        : heading("References").markup(Html.list("ul class=\"references\"", references));
  }

  /** Another section, folded away under its title until the reader opens it. */
  public ReportSection folded(ReportSection inner) {
    if (!inner.isEmpty()) {
      figures.addAll(inner.figures);
      blocks.add(
          renderer ->
              Html.wrap("details", Html.text("summary", inner.title) + inner.body(renderer)));
    }
    return this;
  }

  String body(Function<Figure, String> renderer) {
    return blocks.stream().map(block -> block.apply(renderer)).collect(Collectors.joining());
  }

  private ReportSection markup(String html) {
    blocks.add(renderer -> html);
    return this;
  }

  private static String style(Tone tone) {
    return Text.lower(tone.name());
  }
}

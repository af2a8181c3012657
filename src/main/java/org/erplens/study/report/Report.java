package org.erplens.study.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.figure.Figure;
import org.erplens.figure.Figures;
import org.erplens.io.WholeFile;
import org.erplens.runtime.Version;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** A page of sections that needs no other file, no script and no network. */
public final class Report {
  private final String title;
  private final String subtitle;
  private final List<ReportSection> sections = new ArrayList<>();

  public Report(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Adds a section at the end. One that stays empty is not shown. */
  public Report add(ReportSection section) {
    sections.add(section);
    return this;
  }

  /** Adds a new section at the end, and returns it to be filled. */
  public ReportSection section(String sectionTitle) {
    ReportSection section = new ReportSection(sectionTitle);
    add(section);
    return section;
  }

  /** The figures of all sections, in order. */
  public List<Figure> figures() {
    return sections.stream().flatMap(section -> section.figures().stream()).toList();
  }

  /** Writes the page, and each figure as SVG and PNG into a folder if one is given. */
  public void write(Path page, @Nullable Path figureFolder, int threads, Progress progress) {
    List<Figure> figures = figures();
    List<String> names = Figures.fileNames(figures);
    AtomicInteger done = new AtomicInteger();
    List<String> drawn =
        Workers.map(
            threads,
            figures.size(),
            index -> {
              progress.checkCancelled();
              String svg = Figures.svg(figures.get(index));
              if (figureFolder != null) {
                WholeFile.writeText(figureFolder.resolve(names.get(index) + ".svg"), svg);
                Figures.write(figures.get(index), figureFolder.resolve(names.get(index) + ".png"));
              }
              progress.advance("Drawing figures", done.incrementAndGet(), figures.size());
              return embed(figures.get(index), index + 1, names.get(index), svg);
            });
    IdentityHashMap<Figure, String> markup = new IdentityHashMap<>();
    IntStream.range(0, figures.size())
        .forEach(index -> markup.put(figures.get(index), drawn.get(index)));
    WholeFile.writeText(page, html(figure -> Objects.requireNonNull(markup.get(figure))));
  }

  private String html(Function<Figure, String> renderer) {
    StringBuilder contents = new StringBuilder();
    StringBuilder body = new StringBuilder();
    for (ReportSection section : sections) {
      if (!section.isEmpty()) {
        String id = Text.safeName(section.title());
        contents.append(Html.text("a href=\"#" + id + "\"", section.title()));
        body.append(
            Html.wrap(
                "section id=\"" + id + "\"",
                Html.text("h2", section.title()) + section.body(renderer)));
      }
    }
    String head =
        """
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        """
            + Html.text("title", title)
            + Html.wrap("style", style());
    String header =
        Html.text("p class=\"brand\"", "ERP Lens " + Version.NUMBER)
            + Html.text("h1", title)
            + Html.text("p", subtitle);
    return "<!DOCTYPE html>\n"
        + Html.wrap(
            "html lang=\"en\"",
            Html.wrap("head", head)
                + Html.wrap(
                    "body",
                    Html.wrap("header", header)
                        + Html.wrap("nav", contents.toString())
                        + Html.wrap("main", body.toString())));
  }

  // As an image, an SVG keeps its ids to itself and can be saved from the browser.
  private static String embed(Figure figure, int number, String name, String svg) {
    return Html.wrap(
        "figure",
        "<img alt=\""
            + name
            + "\" width=\""
            + figure.width()
            + "\" height=\""
            + figure.height()
            + "\" src=\"data:image/svg+xml;base64,"
            + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8))
            + "\">\n"
            + Html.wrap(
                "figcaption",
                Html.text("strong", "Figure " + number + ".") + Html.escape(figure.caption())));
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

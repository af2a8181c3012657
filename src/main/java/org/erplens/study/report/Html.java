package org.erplens.study.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Table;
import org.erplens.util.Text;

/** The only place where text becomes markup. */
final class Html {
  private static final int MOST_ROWS = 400;

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An element that holds plain text. The tag may be followed by attributes. */
  static String text(String tag, String text) {
    return wrap(tag, escape(text));
  }

  /** An element that holds markup. */
  static String wrap(String tag, String markup) {
    return "<" + tag + ">" + markup + "</" + tag.replaceFirst(" .*", "") + ">\n";
  }

  static String list(String tag, List<String> items) {
    return wrap(tag, items.stream().map(item -> text("li", item)).collect(Collectors.joining()));
  }

  static String table(Table table) {
    List<String> styles =
        IntStream.range(0, table.headings().size())
            .mapToObj(
                column ->
                    table.rows().stream().anyMatch(row -> row.get(column) instanceof Number)
                        ? " class=\"number\""
                        : "")
            .toList();
    StringBuilder rows = new StringBuilder(wrap("thead", row("th", table.headings(), styles)));
    table.rows().stream().limit(MOST_ROWS).forEach(row -> rows.append(row("td", row, styles)));
    int hidden = table.rows().size() - MOST_ROWS;
    return text("p class=\"table-name\"", table.name())
        + wrap("div class=\"scroll\"", wrap("table", rows.toString()))
        + (hidden > 0
            ? text("p class=\"note\"", "Not shown: " + Text.count(hidden, "more row") + ".")
            : "");
  }

  private static String row(String tag, List<?> cells, List<String> styles) {
    return wrap(
        "tr",
        IntStream.range(0, cells.size())
            .mapToObj(column -> text(tag + styles.get(column), Table.display(cells.get(column))))
            .collect(Collectors.joining()));
  }
}

package org.erplens.figure.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.Factor;

/**
 * Which factors a figure tells apart by colour, and which by panel or place.
 *
 * @param colours the cells of the first factors, of which a legend can hold all
 * @param places the cells of the others, the class last
 */
record Layout(List<Map<String, String>> colours, List<Map<String, String>> places) {
  private static final int MOST_COLOURS = 6;

  /** For a measure that these rows have. */
  static Layout of(Design design, IntPredicate known) {
    List<Factor> factors = design.factorsOf(known);
    int coloured = Math.min(1, factors.size());
    while (coloured < factors.size()
        && (factors.get(coloured).between() || !factors.get(coloured).isClass())
        && Factor.combinations(factors.subList(0, coloured + 1)).size() <= MOST_COLOURS) {
      coloured++;
    }
    return new Layout(
        Factor.combinations(factors.subList(0, coloured)),
        Factor.combinations(factors.subList(coloured, factors.size())));
  }

  List<String> legend() {
    return colours.stream().map(Factor::title).toList();
  }

  Map<String, String> cell(int colour, Map<String, String> place) {
    Map<String, String> cell = new LinkedHashMap<>(colours.get(colour));
    cell.putAll(place);
    return cell;
  }
}

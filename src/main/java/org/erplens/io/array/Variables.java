package org.erplens.io.array;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.util.Text;

/** The arrays of one file, found by name in any letter case. */
record Variables(List<Variable> all) {
  /** The first of the names that an array has, whole or as the last field of a structure. */
  Optional<Variable> find(String... names) {
    for (String name : names) {
      Optional<Variable> found =
          all.stream()
              .filter(
                  variable -> Text.lower("." + variable.name()).endsWith(Text.lower("." + name)))
              .min(
                  Comparator.comparing((Variable variable) -> !variable.name().equals(name))
                      .thenComparing(variable -> variable.name().length()));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The array that the user named with an option. */
  Variable named(String name, String flag) {
    return find(name)
        .orElseThrow(
            () ->
                UserError.of(
                    "It has no variable '" + name + "'.",
                    "Give --" + flag + " one of: " + describe() + "."));
  }

  /** The first value of an array as a number, or NaN without one. */
  double number(String... names) throws IOException {
    Optional<Variable> found = find(names).filter(variable -> variable.size() == 1);
    return found.isPresent() ? found.get().numbers()[0] : Double.NaN;
  }

  /** The values of an array as text; none without one. */
  List<String> strings(String... names) throws IOException {
    Optional<Variable> found = find(names);
    return found.isPresent() ? found.get().strings() : List.of();
  }

  /** The only value of an array as text, or empty text. */
  String string(String name) throws IOException {
    return String.join("", strings(name));
  }

  /** As {@link #strings}, for an array that must have one value per item if it has any. */
  List<String> perItem(int count, String item, String... names) throws IOException {
    Optional<Variable> found = find(names);
    if (found.isPresent() && found.get().size() != count) {
      throw UserError.of(
          found.get().describe()
              + " does not have one value for each of the "
              + Text.count(count, item)
              + ".",
          "Correct the file, or give the order of the axes with --axes.");
    }
    return strings(names);
  }

  String describe() {
    return Faults.some(all.stream().map(Variable::describe).toList());
  }
}

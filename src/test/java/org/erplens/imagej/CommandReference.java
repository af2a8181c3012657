package org.erplens.imagej;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.study.options.Option;
import org.erplens.study.options.Styles;
import org.erplens.util.Text;

/** Writes docs/commands.md from the commands' own parameters. */
final class CommandReference {
  private static final String HEAD =
      """
      # Commands

      <!-- Made from the commands. To rewrite it: mvn test -Dtest=PublicSurfaceTest -Derplens.rewrite -->

      `./erplens COMMAND --option value`. The exit code is 0 for success, 2 for bad input and 1 for a bug. Progress and
      messages go to standard error. `--input` may be repeated. [Macros and scripts](macros.md) spell the same options
      in their own way, and can give an open image in place of a file.

      | command | menu label | what it does |
      |---|---|---|
      """;

  private CommandReference() {}

  /** A section that several commands have in the very same form is listed once, at the end. */
  static String of(List<LensCommand> commands) {
    Map<String, Long> uses =
        commands.stream()
            .flatMap(command -> sections(command).entrySet().stream())
            .collect(
                Collectors.groupingBy(
                    section -> section.getKey() + "\n" + section.getValue(),
                    Collectors.counting()));
    Map<String, String> shared = new LinkedHashMap<>();
    for (LensCommand command : commands) {
      sections(command)
          .forEach(
              (name, rows) -> {
                if (uses.get(name + "\n" + rows)
                    >= Math.max(3, uses.getOrDefault(name + "\n" + shared.get(name), 0L))) {
                  shared.put(name, rows);
                }
              });
    }
    StringBuilder text = new StringBuilder(HEAD);
    commands.forEach(
        command ->
            text.append(
                "| [`%s`](#%s) | %s | %s |\n"
                    .formatted(
                        command.name(),
                        command.name(),
                        command.label(),
                        cell(command.description()))));
    commands.forEach(command -> text.append(entry(command, shared)));
    shared.forEach(
        (name, rows) -> text.append("\n## Shared: ").append(name).append("\n").append(table(rows)));
    return text.toString();
  }

  private static String entry(LensCommand command, Map<String, String> shared) {
    List<String> links = new ArrayList<>();
    StringBuilder own = new StringBuilder();
    sections(command)
        .forEach(
            (name, rows) -> {
              List<String> differing =
                  rows.lines().filter(row -> !shared.getOrDefault(name, "").contains(row)).toList();
              boolean likeShared =
                  shared.containsKey(name)
                      && shared
                          .get(name)
                          .lines()
                          .map(CommandReference::flag)
                          .toList()
                          .equals(rows.lines().map(CommandReference::flag).toList());
              if (likeShared) {
                links.add("[" + name + "](#shared-" + Text.lower(name).replace(' ', '-') + ")");
              }
              (likeShared ? differing : rows.lines().toList())
                  .forEach(row -> own.append(row).append('\n'));
            });
    boolean windowsOnly =
        Commands.all().stream().noneMatch(other -> other.name().equals(command.name()));
    return "\n## "
        + command.name()
        + "\n"
        + (windowsOnly ? "\nOnly in ImageJ.\n" : "")
        + (links.isEmpty()
            ? ""
            : "\nIt has the shared options: " + String.join(", ", links) + ".\n")
        + (own.isEmpty() ? "" : table(own.toString()));
  }

  private static Map<String, String> sections(LensCommand command) {
    return command.options().stream()
        .collect(
            Collectors.groupingBy(
                Option::section,
                LinkedHashMap::new,
                Collectors.mapping(
                    option ->
                        row(
                            option,
                            command.options().stream()
                                .anyMatch(other -> other.has(Styles.IN_PLACE_OF_MODEL))),
                    Collectors.joining())));
  }

  private static String row(Option option, boolean needsNoModel) {
    String choices =
        option.choices().isEmpty() ? "" : " One of: " + String.join(", ", option.choices()) + ".";
    boolean waived = needsNoModel && option.has(Styles.OPTIONAL_IN_SCRIPTS);
    String usual =
        option.required() && !waived
            ? "required"
            : option.defaultText().isEmpty() ? "" : "`" + option.defaultText() + "`";
    return "| `%s` | %s | %s | %s |\n"
        .formatted(
            option.takesImage() ? option.macroKey() + "=" : "--" + option.flag(),
            cell(option.label()),
            usual,
            cell(option.description() + choices));
  }

  private static String flag(String row) {
    return row.substring(0, row.indexOf(" | "));
  }

  private static String table(String rows) {
    return "\n| option | in dialogs | default | meaning |\n|---|---|---|---|\n" + rows;
  }

  private static String cell(String text) {
    return text.replace("|", "\\|").replace("<", "&lt;").replace("*", "\\*");
  }
}

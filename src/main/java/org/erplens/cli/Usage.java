package org.erplens.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.study.options.Option;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options as picocli knows them, and the help that follows from them. */
final class Usage {
  private static final int WIDTH = 100;
  private static final Pattern UNIT = Pattern.compile("\\(([^)]+)\\)$");

  private Usage() {}

  static CommandSpec spec(LensCommand command) {
    CommandSpec spec = CommandSpec.create().name(command.name()).interpolateVariables(false);
    spec.usageMessage().width(WIDTH).longOptionsMaxWidth(28);
    spec.addOption(OptionSpec.builder("--help", "-h").usageHelp(true).hidden(true).build());
    command.options().stream()
        .filter(option -> !option.takesImage())
        .forEach(option -> spec.addOption(spec(option)));
    return spec;
  }

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            ERP Lens finds the P300 in single EEG trials, and shows what it found.

            Usage: erplens COMMAND --option value ...
                   erplens COMMAND --help
                   erplens --version
            """);
    String stage = "";
    for (LensCommand command : Commands.all()) {
      if (!stage.equals(Stage.of(command))) {
        stage = Stage.of(command);
        text.append('\n').append(stage).append('\n');
      }
      text.append(
          String.format(Locale.ROOT, "  %-11s %s%n", command.name(), command.description()));
    }
    return text.toString();
  }

  static String of(LensCommand command) {
    CommandSpec spec = spec(command);
    Help help =
        new CommandLine(spec)
            .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
            .setSeparator(" ")
            .getHelp();
    Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
    sections.put("Main options", new ArrayList<>());
    for (Option option : command.options()) {
      if (!option.takesImage()) {
        sections
            .computeIfAbsent(
                option.has(Style.COMMON) ? "Main options" : option.section(),
                name -> new ArrayList<>())
            .add(spec.findOption("--" + option.flag()));
      }
    }
    StringBuilder text =
        new StringBuilder(
            "Usage: erplens " + command.name() + " [options]\n" + command.description() + "\n");
    sections.forEach(
        (name, options) -> {
          if (!options.isEmpty()) {
            text.append('\n')
                .append(name)
                .append('\n')
                .append(
                    help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
          }
        });
    return text.toString();
  }

  private static OptionSpec spec(Option option) {
    OptionSpec.Builder builder =
        OptionSpec.builder("--" + option.flag())
            .paramLabel(placeholder(option))
            .description(explanation(option));
    if (option.has(Style.INPUTS)) {
      return builder
          .type(List.class)
          .auxiliaryTypes(String.class)
          .arity("1..*")
          .hideParamSyntax(true)
          .build();
    } else if (option.type() == Boolean.class) {
      return builder.type(String.class).arity("0..1").fallbackValue("true").build();
    }
    return builder.type(String.class).arity("1").build();
  }

  private static String placeholder(Option option) {
    if (option.has(Style.INPUTS)
        || option.has(Style.OPEN)
        || option.has(Style.SAVE)
        || option.has(Style.FOLDER)) {
      return "PATH";
    } else if (option.type() == Boolean.class) {
      return "true|false";
    }
    return option.isNumber() ? "N" : "TEXT";
  }

  private static String explanation(Option option) {
    String text = option.description();
    Matcher unit = UNIT.matcher(option.label());
    if (unit.find()) {
      text += " Unit: " + unit.group(1) + ".";
    }
    if (!option.choices().isEmpty()) {
      text += " One of: " + String.join(", ", option.choices()) + ".";
    }
    boolean plain = option.defaultText().isEmpty() || option.defaultText().equals("false");
    return plain ? text : text + " Default: " + option.defaultText() + ".";
  }
}

package org.erplens.imagej;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Stage;
import org.erplens.runtime.Plugins;

/** The commands as ImageJ knows them: those of every face, and those that work on its windows. */
final class Menu {
  private static final String HEADER =
      "# Made from the commands. To rewrite it: mvn test -Dtest=MenuTest -Derplens.rewrite\n";
  private static final String PLACE = "Plugins>ERP Lens";
  private static final Map<String, String> SUBMENUS =
      Map.of(
          "Start",
          "",
          "Data",
          ">EEG and ERPs",
          "Decoding",
          ">Decoding",
          "Explaining",
          ">Explaining",
          "Help",
          ">Setup");

  private Menu() {}

  /** A new instance of each, in the order of the work. */
  static List<LensCommand> commands() {
    return Stream.concat(Commands.all().stream(), windowCommands().stream())
        .sorted(Comparator.comparingDouble(command -> -Plugins.about(command).priority()))
        .toList();
  }

  static LensCommand create(String name) {
    return windowCommands().stream()
        .filter(command -> command.name().equals(name))
        .findFirst()
        .orElseGet(() -> Commands.create(name));
  }

  /** What {@code plugins.config} must hold. */
  static String config() {
    StringBuilder text = new StringBuilder(HEADER);
    String stage = "";
    for (LensCommand command : commands()) {
      if (stage.equals("Start") && !stage.equals(Stage.of(command))) {
        text.append(PLACE).append(", \"-\"\n");
      }
      stage = Stage.of(command);
      text.append(
          PLACE
              + SUBMENUS.get(stage)
              + ", \""
              + command.label()
              + "\", "
              + Bridge.class.getName()
              + "(\""
              + command.name()
              + "\")\n");
    }
    return text.toString();
  }

  private static List<LensCommand> windowCommands() {
    return List.of(
        new ResultsCommand(),
        new TracesCommand(),
        new SortCommand(),
        new ExportCommand(),
        new StackEpochsCommand(),
        new OverlayCommand(),
        new InspectCommand());
  }
}

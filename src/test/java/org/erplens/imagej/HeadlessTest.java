package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.Commands;
import org.erplens.command.Outcome;
import org.erplens.command.applying.PredictCommand;
import org.erplens.command.data.EpochCommand;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.console.ConsoleService;

/** The routes that a headless Fiji takes, which pass by the bridge. */
class HeadlessTest {
  @TempDir private static Path folder;
  private static Context context;
  private static Examples examples;

  @BeforeAll
  static void start() {
    context = new Context();
    examples = new Examples(folder);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  @TestFactory
  Stream<DynamicTest> everyCommandRunsByItsLabel() {
    return Commands.all().stream()
        .map(
            command ->
                DynamicTest.dynamicTest(
                    command.name(),
                    () -> {
                      Path out = folder.resolve("out " + command.name());
                      Map<String, String> values = examples.values(command, out, false);
                      String printed =
                          run(
                              command.label(),
                              values.entrySet().stream()
                                  .map(
                                      value ->
                                          command.option(value.getKey()).orElseThrow().name()
                                              + "='"
                                              + value.getValue().replace('\\', '/')
                                              + "'")
                                  .collect(Collectors.joining(",")));
                      assertThat(printed).isNotBlank().doesNotContain("[ERROR]", "Error: ");
                      assertThat(Examples.written(out).isEmpty())
                          .isEqualTo(!values.containsKey("output") && !values.containsKey("into"));
                    }));
  }

  @Test
  void aMistakeIsSaidPlainlyBeforeSciJavaLogsIt() {
    assertThat(run("Describe EEG Files...", "input='missing.edf'"))
        .startsWith("Error: missing.edf: ");
  }

  @Test
  void scriptsPassDataFromCommandToCommand() throws Exception {
    CommandService commands = context.service(CommandService.class);

    Outcome cut =
        (Outcome)
            commands
                .run(
                    EpochCommand.class, false, "input", examples.study.toString(), "filterOrder", 2)
                .get()
                .getOutput("outcome");
    Outcome applied =
        (Outcome)
            commands
                .run(
                    PredictCommand.class,
                    true,
                    "image",
                    cut.images().get(0).data(),
                    "modelFile",
                    examples.model.toString())
                .get()
                .getOutput("outcome");
    assertThat(applied.tables()).isNotEmpty();
  }

  private static String run(String label, String inputs) {
    StringBuffer printed = new StringBuffer();
    ConsoleService console = context.service(ConsoleService.class);
    org.scijava.console.OutputListener listener = event -> printed.append(event.getOutput());
    console.addOutputListener(listener);
    try {
      if (inputs.isEmpty()) {
        console.processArgs("--run", label);
      } else {
        console.processArgs("--run", label, inputs);
      }
      context.service(org.scijava.startup.StartupService.class).executeOperations();
    } finally {
      console.removeOutputListener(listener);
    }
    return printed.toString();
  }
}

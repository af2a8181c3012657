package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.erplens.Cli;
import org.erplens.data.Progress;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.Option;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.ModuleService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

class LensCommandTest {
  /** Echoes its options. */
  @Plugin(type = Command.class, name = "echo")
  public static class Echo extends LensCommand {
    @Parameter(required = false, persist = false, min = "1")
    private Integer batchSize;

    @Parameter(required = false, persist = false)
    private int folds = 5;

    @Parameter(required = false, persist = false)
    private int repeats = 1;

    @Override
    protected Map<String, String> presets() {
      return Map.of("folds", "10", "repeats", "10");
    }

    @Override
    protected Outcome execute(Progress progress) {
      return Outcome.of(batchSize + " " + folds + " " + repeats);
    }
  }

  @Test
  void aGivenOptionWinsOverAPresetEvenAtItsDefault() {
    assertThat(new Echo().with("folds", "5").call().summary()).isEqualTo("null 5 10");
  }

  @Test
  void sciJavasPreprocessorsInventNoValues() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      CommandInfo info = new CommandInfo(Echo.class, Echo.class.getAnnotation(Plugin.class));
      var module = context.service(ModuleService.class).run(info, true, "repeats", "3").get();
      assertThat(module.getOutput("outcome")).hasToString("null 10 3");
      module = context.service(CommandService.class).run(info, true, "folds", 5).get();
      assertThat(module.getOutput("outcome")).hasToString("null 5 10");
    }
  }

  @Test
  void badValuesAreRefusedByFlag() {
    assertThatThrownBy(() -> new Echo().with("batch-size", "0"))
        .hasMessageContaining("--batch-size")
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> new Echo().with("folds", "2.5")).hasMessageContaining("whole number");
    assertThatThrownBy(() -> new Echo().with("folds", "2,5")).hasMessageContaining("point");
  }

  @Test
  void everyOptionIsDescribedAndNeverPersisted() {
    for (LensCommand command : Commands.all()) {
      assertThat(
              new LensCommandInfo(new CommandInfo(command.getClass(), Plugins.about(command)))
                  .inputs())
          .as(command.name())
          .allSatisfy(
              item -> {
                assertThat(item.isPersisted()).as(item.getName()).isFalse();
                assertThat(item.getLabel()).as(item.getName()).isNotBlank();
                assertThat(item.getDescription()).as(item.getName()).endsWith(".");
              });
      assertThat(command.options().stream().map(Option::flag)).doesNotHaveDuplicates();
      assertThat(Cli.ok(command.name(), "--help").out()).contains(command.description());
    }
    assertThat(Cli.refusal("analyse")).contains("no command called 'analyse'");
  }
}

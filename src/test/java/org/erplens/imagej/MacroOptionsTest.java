package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.macro.Tokenizer;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.junit.jupiter.api.Test;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

class MacroOptionsTest {
  /** Has keys that ImageJ's own reader confuses. */
  @Plugin(type = Command.class, name = "keys", label = "Keys...")
  public static class Keys extends LensCommand {
    @Parameter(required = false, style = Style.INPUTS)
    private String input = "";

    @Parameter(required = false)
    private String maxPasses = "";

    @Parameter(required = false)
    private String passes = "";

    @Parameter(required = false)
    private boolean quick;

    @Override
    protected Outcome execute(Progress progress) {
      return Outcome.of(values().toString());
    }
  }

  private final LensCommand command = new Keys();

  @Test
  void keysAreMatchedWhole() {
    assertThat(
            MacroOptions.parse(
                "input=[a passes=1 [x]] max_passes=9 passes=2 quick input=b ", command))
        .isEqualTo(
            Map.of("input", "a passes=1 [x]|b", "max-passes", "9", "passes", "2", "quick", "true"));
  }

  @Test
  void slipsAreRefused() {
    Map.of(
            "input=my file",
            "no option 'file'",
            "pases=2",
            "max_passes",
            "input=[a",
            "not closed",
            "passes",
            "no value",
            "passes=1 passes=2",
            "twice")
        .forEach(
            (text, reason) ->
                assertThatThrownBy(() -> MacroOptions.parse(text, command))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining(reason));
  }

  @Test
  void anyTextSurvivesRecordingAndImageJsTokenizer() {
    Random random = new Random(3);
    String letters = "ab []'\"\\=;&\n\t|ü);\u3000";
    for (int round = 0; round < 500; round++) {
      String value =
          random
              .ints(1 + random.nextInt(8), 0, letters.length())
              .mapToObj(at -> letters.substring(at, at + 1))
              .collect(Collectors.joining());
      Map<String, String> values =
          new TreeMap<>(Map.of("input", value, "passes", "2", "quick", "false"));
      String line = MacroOptions.line(values, command, false);
      String options =
          Stream.of(new Tokenizer().tokenize(line).getSymbolTable())
              .filter(
                  symbol -> symbol != null && symbol.str != null && symbol.str.startsWith("input="))
              .findFirst()
              .orElseThrow()
              .str;
      assertThat(MacroOptions.parse(options, command)).as(line).isEqualTo(values);
    }
  }

  @Test
  void aRunWithNoOptionsStillRecordsAString() {
    assertThat(MacroOptions.line(Map.of(), command, true))
        .isEqualTo("IJ.run(\"Keys...\", \" \");\n");
  }
}

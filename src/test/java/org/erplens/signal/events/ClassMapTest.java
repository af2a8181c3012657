package org.erplens.signal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassMapTest {
  @ParameterizedTest
  @CsvSource({
    "Stimulus/S  1, S1, true",
    "Stimulus/S  1, 1, true",
    "1.0, 1, true",
    "TARGET, target, true",
    "Response/R  1, 1, false",
    "S 11, 1, false",
    "-1, 1, false",
    "a/x, b/x, false"
  })
  void matchesLabels(String first, String second, boolean same) {
    assertThat(ClassMap.matches(first, second)).isEqualTo(same);
    assertThat(ClassMap.matches(second, first)).isEqualTo(same);
  }

  @Test
  void readsWhatItWrites() {
    ClassMap map = ClassMap.parse(" standard = 1, 3 ; target=2;");
    assertThat(map).hasToString("standard=1,3;target=2");
    assertThat(map.classOf("S  3")).contains("standard");
    assertThat(map.classOf("4")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a=1;b=S1", "a=1;a=2", "=1", "a=", "a=1,b=2"})
  void refusesAMapThatIsUnclear(String text) {
    assertThatThrownBy(() -> ClassMap.parse(text)).isInstanceOf(UserError.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1-60|1~60~Stimulus/S 12|61~0~Response/R 12",
        "S1-S9|Stimulus/S  3|Response/R  3",
        "R1-R9|Response/R  3|Stimulus/S  3",
        "target*|target,trial=4~Target_left|nontarget",
        "S*|Stimulus/S  1|SyncStatus/On~Response/R  1",
        "1?|12~Stimulus/S 13|1~123",
        "target|target/left~target/right/far|nontarget/left",
        "left/target|target/left/far|target/right",
        "B1|B1(11)~B1,3(22)~B3,1(7)|B11(1)~B2(1)",
        "\"a,b=c;d\"|a,b=c;d|a",
        "don't,won't|don't~won't|t",
        "1-60|1-60|5",
        "a*|a*|ab",
        "target|target~left/target|target/left",
        "'x*',y|y|xy"
      })
  void takesTheEventsThatALabelStandsFor(String labels, String taken, String left) {
    ClassMap map = ClassMap.parse("c=" + labels);
    assertThat(map.assign(Set.of((taken + "~" + left).split("~"))))
        .containsOnlyKeys(taken.split("~"));
    assertThat(ClassMap.parse(map.toString())).isEqualTo(map);
  }

  @Test
  void aVeryLabelWinsOverARangeAndTwoRangesMustNotOverlap() {
    assertThat(ClassMap.parse("a=1-9;b=5").assign(Set.of("4", "5")))
        .isEqualTo(Map.of("4", "a", "5", "b"));
    assertThatThrownBy(() -> ClassMap.parse("a=1-9;b=5-20").assign(Set.of("7")))
        .hasMessageContaining("'7' fits the classes");
  }

  @Test
  void selectsByColumns() {
    TrialTable table =
        new TrialTable(
            Map.of("rt", List.of("0.4", "", "0.7", "0.3"), "run", List.of("1", "1", "2", "3")),
            List.of());
    assertThat(Selection.parse("rt<0.6; run!=3,4").indices(table)).containsExactly(0);
    assertThatThrownBy(() -> Selection.parse("rt<fast")).isInstanceOf(UserError.class);
  }

  @Test
  void derivesReactionTimeAndCorrectness() {
    List<Event> stimuli =
        List.of(
            new Event(1, "target"),
            new Event(2, "standard"),
            new Event(3, "target"),
            new Event(4, "standard"));
    Recording recording =
        new Recording(
            new float[600],
            100,
            Channel.numbered(1),
            List.of(new Event(1.4, "R1"), new Event(1.6, "R1"), new Event(4.5, "R1")));
    assertThat(
            new Answers(
                    stimuli,
                    new OtherEvents(List.of(), recording.events()),
                    Responses.parse("target=R1"),
                    recording)
                .described())
        .extracting(event -> event.columns().get("rt") + "/" + event.columns().get("correct"))
        .containsExactly("0.4/1", "/1", "/0", "0.5/0");
  }
}

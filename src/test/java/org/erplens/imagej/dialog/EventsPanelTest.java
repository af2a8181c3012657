package org.erplens.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class EventsPanelTest {
  private static final Set<String> EVENTS = Set.of("Stimulus/S  1", "Stimulus/S  2", "R");

  @Test
  void clicksMoveAnEventBetweenClassesAndKeepTheReferenceFirst() {
    String text = EventsPanel.assigned("", EVENTS, "Stimulus/S  2", "target");
    text = EventsPanel.assigned(text, EVENTS, "R", "standard");
    assertThat(text).isEqualTo("standard=R;target=Stimulus/S  2");
    assertThat(EventsPanel.assigned(text, EVENTS, "R", "target"))
        .isEqualTo("target=Stimulus/S  2,R");
  }

  @Test
  void aTickAddsOrRemovesOneColumn() {
    assertThat(ColumnsPanel.ticked("group", "session", true)).isEqualTo("group,session");
    assertThat(ColumnsPanel.ticked("Group, session", "group", false)).isEqualTo("session");
  }

  @Test
  void typedNamesStayAndLabelsOfAnotherInputGo() {
    assertThat(EventsPanel.assigned("often=1,99;rare=2,R", EVENTS, "Stimulus/S  2", ""))
        .isEqualTo("often=1;rare=R");
  }
}

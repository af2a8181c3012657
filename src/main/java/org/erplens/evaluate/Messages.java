package org.erplens.evaluate;

import java.util.List;
import org.erplens.data.Progress;
import org.erplens.runtime.MessageLog;

/** What was said during some work, kept with its result so that a later run can say it again. */
public record Messages(List<String> notes, List<String> warnings) {
  public static final Messages NONE = new Messages(List.of(), List.of());

  public Messages {
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  public static Messages of(MessageLog log) {
    return new Messages(log.notes(), log.warnings());
  }

  public void repeatTo(Progress progress) {
    notes.forEach(progress::note);
    warnings.forEach(progress::warn);
  }
}

package org.erplens.runtime;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.erplens.data.Progress;
import org.erplens.util.Text;

/** Keeps notes and warnings for a report, and passes each on the first time that it comes. */
public final class MessageLog extends ForwardingProgress {
  // Sorted, so that a report does not depend on which worker spoke first.
  private final Set<String> notes = new TreeSet<>(Text.NATURAL_ORDER);
  private final Set<String> warnings = new TreeSet<>(Text.NATURAL_ORDER);

  public MessageLog(Progress next) {
    super(next);
  }

  @Override
  public synchronized void note(String message) {
    if (notes.add(message)) {
      super.note(message);
    }
  }

  @Override
  public synchronized void warn(String message) {
    if (warnings.add(message)) {
      super.warn(message);
    }
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }
}

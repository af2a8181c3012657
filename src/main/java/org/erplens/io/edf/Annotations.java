package org.erplens.io.edf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Stretches;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;

/**
 * Collects the time-stamped annotation lists of EDF+. The first list of a record has an empty
 * annotation, and tells when the record starts.
 */
final class Annotations implements Records.Visitor {
  private static final char END_OF_TEXT = 0x14;
  private static final char DURATION_FOLLOWS = 0x15;

  private final EdfHeader header;
  private final int samplesPerRecord;
  private final List<Event> events = new ArrayList<>();
  private Stretches stretches;
  private int unreadable;

  Annotations(EdfHeader header) {
    this.header = header;
    this.samplesPerRecord = header.records().samplesPerRecord();
    this.stretches = new Stretches(header.records().rateHz(), 0);
  }

  @Override
  public void visit(int record, ByteBuffer block, int at) {
    boolean first = true;
    for (Trace trace : header.annotations()) {
      int start = at + (int) trace.offset();
      int end = start + (int) trace.bytes();
      for (int next = start; next <= end; next++) {
        if (next == end || block.get(next) == 0) {
          if (next > start) {
            byte[] list = new byte[next - start];
            block.get(start, list);
            addList(TextFile.decode(list), first ? record : -1);
            first = false;
          }
          start = next + 1;
        }
      }
    }
  }

  /** The events in stored time. */
  List<Event> events(Progress progress) {
    if (unreadable > 0) {
      progress.warn(
          "Left out " + Text.count(unreadable, "annotation") + " without a readable time.");
    }
    return stretches.stored(events, progress);
  }

  List<Integer> gaps() {
    return stretches.gaps();
  }

  /** Takes one list; {@code timedRecord} is the record whose first list it is, else -1. */
  private void addList(String list, int timedRecord) {
    String[] parts = list.split(String.valueOf(END_OF_TEXT), -1);
    String[] times = parts[0].split(String.valueOf(DURATION_FOLLOWS), -1);
    double onset = Text.parse(times[0]);
    if (!Double.isFinite(onset) || parts.length < 2) {
      unreadable += list.isBlank() ? 0 : 1;
      return;
    }
    if (timedRecord == 0 && parts[1].isEmpty()) {
      stretches = new Stretches(header.records().rateHz(), onset);
    } else if (timedRecord > 0 && parts[1].isEmpty() && header.discontinuous()) {
      stretches.add(timedRecord * samplesPerRecord, onset);
    }
    double duration = times.length > 1 ? Text.parse(times[1]) : 0;
    for (int part = 1; part < parts.length; part++) {
      if (!parts[part].isEmpty()) {
        events.add(Event.lasting(onset, parts[part], duration));
        Limits.checkEvents(events.size());
      }
    }
  }
}

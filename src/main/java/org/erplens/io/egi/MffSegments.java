package org.erplens.io.egi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialLabels;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.MarkedTrials;
import org.erplens.io.parse.Xml;
import org.erplens.io.sidecar.EventTable;
import org.erplens.util.Text;
import org.w3c.dom.Element;

/** The segments that Net Station has cut, which categories.xml lists under their categories. */
final class MffSegments {
  /** Its event's sample in the signal, and the samples before it and from it on. */
  private record Segment(int zero, int before, int after, boolean bad, Map<String, String> row) {}

  private MffSegments() {}

  /**
   * A trial for each segment. Empty if the only one is the whole recording, as some exports have
   * it.
   */
  static Optional<Epochs> cut(
      Recording joined, Element categories, MffEpochs epochs, Progress progress) {
    List<Element> listed = Xml.children(categories, "cat", "segments", "seg").toList();
    Limits.checkEvents(listed.size());
    if (listed.stream()
        .anyMatch(
            segment ->
                Xml.text(segment, "name").equals("Average")
                    || MffReader.keys(segment).containsKey("#seg"))) {
      throw UserError.of(
          "It holds averages, which have no single trials.",
          "Give the continuous or the segmented MFF that they were made from.");
    } else if (listed.isEmpty()
        || (listed.size() == 1
            && epochs.all().size() == 1
            && time(listed.get(0), "evtBegin") == time(listed.get(0), "beginTime"))) {
      return Optional.empty();
    }
    List<Segment> segments = segments(categories, epochs);
    int before = segments.stream().mapToInt(Segment::before).min().orElse(0);
    int length = before + segments.stream().mapToInt(Segment::after).min().orElse(0);
    if (length < 2) {
      throw Faults.damaged("it has no whole segments with a stretch of time in common");
    } else if (segments.stream()
        .anyMatch(segment -> segment.before() + segment.after() > length + 1)) {
      progress.warn(
          "Its segments differ in their times, and were cut to the "
              + Text.number(length / joined.rateHz())
              + " s that all of them cover.");
    }
    int count = joined.channels().size();
    Limits.checkMemory(4.0 * count * length * segments.size() + 4.0 * joined.samples().length);
    List<float[]> planes = new ArrayList<>();
    BitSet bad = new BitSet();
    for (Segment segment : segments) {
      float[] plane = new float[count * length];
      for (int channel = 0; channel < count; channel++) {
        System.arraycopy(
            joined.samples(),
            channel * joined.length() + segment.zero() - before,
            plane,
            channel * length,
            length);
      }
      bad.set(planes.size(), segment.bad());
      planes.add(plane);
    }
    return Optional.of(
        new Epochs(
            planes,
            new TimeAxis(-before / joined.rateHz(), joined.rateHz(), length),
            withBadChannels(joined.channels(), listed),
            MarkedTrials.add(
                TrialTable.ofRows(segments.stream().map(Segment::row).toList(), List.of()),
                bad,
                progress),
            List.of()));
  }

  /**
   * Those that the signal holds whole, in order of time. One that is in several categories counts
   * once.
   */
  private static List<Segment> segments(Element categories, MffEpochs epochs) {
    NavigableMap<Double, MffEpochs.Epoch> byBegin = new TreeMap<>();
    epochs.all().forEach(epoch -> byBegin.put(epoch.begin(), epoch));
    Map<Integer, Segment> byZero = new TreeMap<>();
    for (Element category : Xml.children(categories, "cat").toList()) {
      for (Element segment : Xml.children(category, "segments", "seg").toList()) {
        double begin = time(segment, "beginTime");
        double event = time(segment, "evtBegin");
        Map.Entry<Double, MffEpochs.Epoch> entry = byBegin.floorEntry(begin);
        if (entry == null || time(segment, "endTime") > entry.getValue().end()) {
          throw Faults.damaged("a segment of categories.xml is not among those of epochs.xml");
        }
        MffEpochs.Epoch epoch = entry.getValue();
        int first = epochs.samples(begin - epoch.begin());
        int length = epochs.samples(time(segment, "endTime") - begin);
        int before = epochs.samples(event - begin);
        if (first + length <= epoch.samples()) {
          int zero = epoch.firstSample() + first + before;
          Map<String, String> row =
              byZero
                  .computeIfAbsent(
                      zero,
                      key ->
                          new Segment(
                              zero,
                              before,
                              length - before,
                              segment.getAttribute("status").equals("bad"),
                              new LinkedHashMap<>()))
                  .row();
          TrialLabels.add(
              row, Xml.text(category, "name"), EventTable.withoutClashes(MffReader.keys(segment)));
          row.put(TrialTable.ONSET, Text.exact(event / epochs.perSecond()));
        }
      }
    }
    return List.copyOf(byZero.values());
  }

  /** Net Station marks channels in each segment. One that is marked in all is a bad channel. */
  private static List<Channel> withBadChannels(List<Channel> channels, List<Element> segments) {
    Set<String> always =
        IntStream.rangeClosed(1, channels.size())
            .mapToObj(String::valueOf)
            .collect(Collectors.toCollection(HashSet::new));
    for (Element segment : segments) {
      always.retainAll(
          Xml.children(segment, "channelStatus", "channels")
              .filter(
                  list ->
                      list.getAttribute("exclusion").equals("badChannels")
                          && list.getAttribute("signalBin").equals("1"))
              .flatMap(list -> Arrays.stream(list.getTextContent().split("\\s+")))
              .collect(Collectors.toSet()));
    }
    return IntStream.range(0, channels.size())
        .mapToObj(index -> channels.get(index).withBad(always.contains(String.valueOf(index + 1))))
        .toList();
  }

  private static double time(Element segment, String name) {
    double ticks = Text.parse(Xml.text(segment, name));
    if (!Double.isFinite(ticks)) {
      throw Faults.damaged("a segment of categories.xml has no " + name);
    }
    return ticks;
  }
}

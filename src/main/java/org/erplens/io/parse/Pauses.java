package org.erplens.io.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.erplens.data.ChannelNames;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.util.Medians;
import org.erplens.util.Text;

/**
 * The pauses and jumps that recorders mark by an event, a bit or a counter. These outlast a
 * conversion, so they are looked for in every format.
 */
public final class Pauses {
  // The joins of EEGLAB, MNE, EGI and BrainVision, skipped buffers, and the step at which a
  // BrainAmp resets its offsets.
  private static final Pattern PAUSE =
      Pattern.compile(
          "(Comment/)?(boundary|epoc|(New Segment|DC Correction)(/.*)?)|(.*/)?((BAD|EDGE)[ _]boundary|BAD_ACQ_SKIP)");
  private static final int NEW_EPOCH_BIT = 1 << 16;
  // BioSemi's speed mode and model, which a recording never changes.
  private static final int STEADY_BITS = 0xAE0000;

  private Pauses() {}

  /** The recording with a gap wherever its events or BioSemi's Status channel mark one. */
  public static Recording heeded(Recording recording, Progress progress) {
    // In a study of prosody or of scenes, "boundary" is a stimulus, and has a counterpart.
    boolean stimulus =
        recording.events().stream()
            .anyMatch(event -> event.label().matches("(?i).*no[nt]?[-_ ]?boundary"));
    List<Event> kept = new ArrayList<>();
    Map<String, List<Integer>> marked = new LinkedHashMap<>();
    for (Event event : recording.events()) {
      boolean eeglab = event.label().equals("boundary") || event.label().equals("Comment/boundary");
      if (PAUSE.matcher(event.label()).matches() && !(eeglab && stimulus)) {
        // EEGLAB's duration is that of what was cut out, but MNE stores what was skipped as zeros.
        double seconds = event.label().endsWith("SKIP") ? event.durationSeconds() : 0;
        DoubleStream.of(event.onsetSeconds(), event.onsetSeconds() + seconds)
            .mapToInt(onset -> (int) Math.ceil(onset * recording.rateHz() - 0.25))
            .forEach(
                marked.computeIfAbsent(
                        "the event " + Faults.quote(event.label()), key -> new ArrayList<>())
                    ::add);
      }
      if (!eeglab || stimulus) {
        kept.add(event);
      }
    }
    marked.put("BioSemi's Status channel", newEpochs(recording));
    Recording paused = recording.withEvents(kept);
    for (Map.Entry<String, List<Integer>> kind : marked.entrySet()) {
      paused = withGaps(paused, kind.getValue(), kind.getKey(), progress);
    }
    return paused;
  }

  /** The recording with these gaps too, and a note of what showed those that are new. */
  public static Recording withGaps(
      Recording recording, List<Integer> gaps, String sign, Progress progress) {
    NavigableSet<Integer> all = new TreeSet<>(recording.gaps());
    for (int gap : gaps) {
      // Resampling rounds a gap and its event to neighbouring samples.
      if (gap > 0 && gap < recording.length() && all.subSet(gap - 1, gap + 2).isEmpty()) {
        all.add(gap);
      }
    }
    if (all.size() == recording.gaps().size()) {
      return recording;
    }
    progress.note(
        "By "
            + sign
            + ", it pauses or jumps in "
            + Text.count(all.size() - recording.gaps().size(), "place")
            + ". No trial spans such a gap.");
    return new Recording(
        recording.samples(),
        recording.rateHz(),
        recording.channels(),
        recording.events(),
        List.copyOf(all),
        recording.history());
  }

  /**
   * The samples at which a counter skips. It may start again and again from its lowest value. None
   * if the values do not count.
   */
  public static List<Integer> ofCounter(double[] counts) {
    int[] known =
        IntStream.range(0, counts.length).filter(at -> Double.isFinite(counts[at])).toArray();
    if (known.length < 2 || Arrays.stream(known).anyMatch(at -> counts[at] % 1 != 0)) {
      return List.of();
    }
    IntToDoubleFunction rise =
        index ->
            (counts[known[index]] - counts[known[index - 1]]) / (known[index] - known[index - 1]);
    double step = Medians.upperMedian(IntStream.range(1, known.length).mapToDouble(rise));
    DoubleSummaryStatistics range =
        Arrays.stream(counts).filter(Double::isFinite).summaryStatistics();
    List<Integer> skips =
        IntStream.range(1, known.length)
            .filter(index -> rise.applyAsDouble(index) != step)
            .filter(
                index ->
                    counts[known[index]] != range.getMin()
                        || counts[known[index - 1]] != range.getMax())
            .mapToObj(index -> known[index])
            .toList();
    return step > 0 && skips.size() < counts.length / 20 ? skips : List.of();
  }

  /** ActiView raises a bit for a moment whenever saving starts or goes on after a pause. */
  private static List<Integer> newEpochs(Recording recording) {
    int channel = ChannelNames.indexOf(recording.channels(), "Status");
    if (channel < 0) {
      return List.of();
    }
    float[] status = recording.row(channel);
    return IntStream.range(1, status.length)
        .filter(at -> ((int) status[at] & NEW_EPOCH_BIT) != 0 && status[at - 1] % 1 == 0)
        .filter(
            at ->
                (((int) status[at] ^ (int) status[at - 1]) & (NEW_EPOCH_BIT | STEADY_BITS))
                    == NEW_EPOCH_BIT)
        .boxed()
        .toList();
  }
}

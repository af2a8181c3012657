package org.erplens.imagej.view;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.erplens.data.TrialTable;
import org.erplens.explain.Maps;
import org.erplens.io.imageplus.EegStack;
import org.erplens.signal.Decibels;

/**
 * The slices of scaleograms in decibels against the usual power of their subject, channel and
 * frequency. The pixels stay as they are.
 */
final class UsualPower {
  /** Of a subject's trials, so many are read. */
  private static final int MOST_TRIALS = 24;

  private final EegStack content;
  private final Map<Integer, String> subjects = new ConcurrentHashMap<>();
  private final Map<List<String>, float[]> known = new ConcurrentHashMap<>();

  UsualPower(EegStack content) {
    this.content = content;
  }

  /** Whether an image's values are of a kind that is shown in this way. */
  static boolean suits(EegStack content) {
    return content.isScaleograms() && !content.isAttribution() && Decibels.suit(content.unit());
  }

  float[] decibels(int slice) {
    float[] usual = known.computeIfAbsent(kind(slice), key -> usual(slice));
    return Decibels.against(usual, content.pixels(slice), content.unit());
  }

  private List<String> kind(int slice) {
    return List.of(subjectOf(slice), content.channel(slice, 0).name());
  }

  private float[] usual(int slice) {
    String subject = subjectOf(slice);
    int[] all = content.slicesOfChannel(slice);
    int[] own = Arrays.stream(all).filter(at -> subjectOf(at).equals(subject)).toArray();
    String label = labelOf(slice);
    // Where the labels belong to people, their own usual power would hide how they differ.
    int[] some =
        Maps.spread(
            Arrays.stream(own).allMatch(at -> labelOf(at).equals(label)) ? all : own, MOST_TRIALS);
    return Decibels.usual(
        some.length, pick -> content.pixels(some[pick]), content.time().samples(), content.unit());
  }

  private String labelOf(int slice) {
    return content.cells(slice).getOrDefault(TrialTable.LABEL, "");
  }

  /** Labels are slow to read, so that of a trial is read once for all its channels. */
  private String subjectOf(int slice) {
    return subjects.computeIfAbsent(
        content.isComputed() ? (slice - 1) / content.channelCount() : slice,
        key -> content.cells(slice).getOrDefault(TrialTable.SUBJECT, ""));
  }
}

package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.runtime.Workers;

/**
 * Trials that can be cut again, earlier or later, from the cleaned signal that they came from.
 * Which trials there are was settled at the recorded events, so a shift drops none as an artifact.
 */
public final class MovableTrials {
  /** Cuts the trials of one recording, and picks the study's channels from them. */
  private record Cutter(Epocher epocher, int[] channels) {}

  private final Epochs waves;
  private final List<Anchor> anchors;
  private final List<Cutter> cutters;
  private final Preprocessing settings;

  private MovableTrials(
      Epochs waves, List<Anchor> anchors, List<Cutter> cutters, Preprocessing settings) {
    this.waves = waves;
    this.anchors = anchors;
    this.cutters = cutters;
    this.settings = settings;
  }

  /**
   * Trials before the last stage of the pipeline.
   *
   * @param anchors one per trial
   * @param settings those of the last stage
   */
  public static MovableTrials of(Epochs waves, List<Anchor> anchors, Preprocessing settings) {
    List<String> names = Channel.names(waves.channels());
    IdentityHashMap<Recording, Cutter> known = new IdentityHashMap<>();
    List<Cutter> cutters = new ArrayList<>();
    for (Anchor anchor : anchors) {
      cutters.add(
          known.computeIfAbsent(
              anchor.recording(),
              recording ->
                  new Cutter(
                      new Epocher(recording, anchor.epoching()),
                      ChannelNames.indicesOf(recording.channels(), names))));
    }
    return new MovableTrials(waves, anchors, cutters, settings);
  }

  public TrialTable table() {
    return waves.table();
  }

  /** The samples of the waves, of which scaleograms may keep fewer. */
  public TimeAxis time() {
    return waves.time();
  }

  public boolean becomeScaleograms() {
    return settings.scaleogram() != null;
  }

  /** The same trials with another table. */
  public MovableTrials withTable(TrialTable table) {
    return new MovableTrials(waves.withTable(table), anchors, cutters, settings);
  }

  /** The given trials, in that order. */
  public MovableTrials select(int[] trials) {
    return new MovableTrials(
        waves.select(trials),
        Arrays.stream(trials).mapToObj(anchors::get).toList(),
        Arrays.stream(trials).mapToObj(cutters::get).toList(),
        settings);
  }

  /** Whether the signal that a trial would need after this shift was recorded, unbroken. */
  public boolean fits(int trial, double seconds) {
    double samples = anchors.get(trial).samples(seconds);
    return cutters.get(trial).epocher.withinRoom(anchors.get(trial), samples) == samples;
  }

  /** The EEG after one shift for each trial. A trial that does not fit moves as far as it can. */
  public Trials moved(IntToDoubleFunction seconds, int threads, Progress progress) {
    List<Anchor> moved = new ArrayList<>();
    for (int trial = 0; trial < anchors.size(); trial++) {
      Anchor anchor = anchors.get(trial);
      moved.add(
          anchor.movedBy(
              cutters
                  .get(trial)
                  .epocher
                  .withinRoom(anchor, anchor.samples(seconds.applyAsDouble(trial)))));
    }
    List<float[]> planes =
        Workers.map(
            threads,
            moved.size(),
            trial -> {
              progress.checkCancelled();
              return plane(cutters.get(trial), moved.get(trial));
            });
    return Channels.eegOnly(
        new Pipeline(settings, threads, progress)
            .finish(
                new Cut(
                    waves.withTrials(planes, table()),
                    realEdges() ? moved : List.of(),
                    List.of(),
                    Findings.NONE)));
  }

  /**
   * The same trials, made ready for many shifts by whole samples: a trial that starts between two
   * samples is interpolated once, and not for every shift.
   */
  public MovableTrials readyFor(double longestSeconds) {
    int samples = (int) Math.ceil(longestSeconds * time().rateHz());
    return realEdges()
        ? this
        : new MovableTrials(
            waves,
            IntStream.range(0, anchors.size())
                .mapToObj(
                    trial -> cutters.get(trial).epocher.surroundings(anchors.get(trial), samples))
                .toList(),
            cutters,
            settings);
  }

  private boolean realEdges() {
    SuperletSettings scaleogram = settings.scaleogram();
    return scaleogram != null && scaleogram.realEdges();
  }

  private float[] plane(Cutter cutter, Anchor anchor) {
    float[] all = cutter.epocher.plane(anchor);
    int samples = time().samples();
    float[] plane = new float[cutter.channels.length * samples];
    for (int row = 0; row < cutter.channels.length; row++) {
      System.arraycopy(all, cutter.channels[row] * samples, plane, row * samples, samples);
    }
    return plane;
  }
}

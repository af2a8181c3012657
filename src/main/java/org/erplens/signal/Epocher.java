package org.erplens.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/** Cuts a trial around each event of a recording, and levels it. */
final class Epocher {

  static final String SPANS_GAP = "across a gap";

  private final Recording recording;
  private final Epoching epoching;
  private final Segments segments;
  private final TimeAxis axis;

  // These count samples from the trial's first; the span covers both trial and baseline.
  private final int baselineStart;
  private final int baselineEnd;
  private final int spanStart;
  private final int spanLength;

  Epocher(Recording recording, Epoching epoching) {
    this(recording, new Segments(recording), epoching);
  }

  private Epocher(Recording recording, Segments segments, Epoching epoching) {
    this.recording = recording;
    this.epoching = epoching;
    this.segments = segments;
    axis = epoching.axis(recording.rateHz());
    Interval baseline = epoching.baselineSeconds();
    if (baseline == null) {
      baselineStart = 0;
      baselineEnd = 0;
    } else {
      baselineStart =
          (int) Math.ceil((baseline.from() - axis.startSeconds()) * axis.rateHz() - 1e-6);
      int end = (int) Math.floor((baseline.to() - axis.startSeconds()) * axis.rateHz() + 1e-6) + 1;
      // A baseline that ends with the window must not ask for a sample beyond it.
      baselineEnd =
          baseline.to() <= epoching.windowSeconds().to() + 1e-9
              ? Math.min(end, axis.samples())
              : end;
      if (baselineEnd <= baselineStart) {
        throw UserError.of(
            "The baseline holds no sample at " + Text.number(axis.rateHz()) + " Hz.",
            "Widen --baseline.");
      }
    }
    spanStart = Math.min(0, baselineStart);
    spanLength = Math.max(axis.samples(), baselineEnd) - spanStart;
  }

  /** A trial that takes its stimulus's baseline has that baseline at a time of its own. */
  private Epocher of(Anchor anchor) {
    return anchor.epoching().equals(epoching)
        ? this
        : new Epocher(recording, segments, anchor.epoching());
  }

  /** Why the event gives no trial, if it gives none. */
  Optional<String> obstacle(Event event) {
    Anchor anchor = anchor(event);
    Epocher own = of(anchor);
    if (anchor.holds(own.spanStart, own.spanLength)) {
      return Rejection.reason(event);
    }
    double first = anchor.position() + own.spanStart;
    return Optional.of(
        first < 0 || Math.floor(first) + own.spanLength > recording.length()
            ? "beyond the recording's start or end"
            : SPANS_GAP);
  }

  Anchor anchor(Event event) {
    return Anchor.of(recording, segments, event, epoching.at(event));
  }

  /**
   * A shift in samples, cut back so that the trial and its baseline stay in the anchor's stretch.
   */
  double withinRoom(Anchor anchor, double samples) {
    Epocher own = of(anchor);
    if (anchor.movedBy(samples).holds(own.spanStart, own.spanLength)) {
      return samples;
    }
    int first = (int) Math.floor(anchor.position()) + own.spanStart;
    return samples < 0 ? anchor.start() - first : anchor.end() - first - own.spanLength;
  }

  /** A copy of all that the trial can need when it moves by up to so many samples. */
  Anchor surroundings(Anchor anchor, int samples) {
    Epocher own = of(anchor);
    return anchor.onSamples(samples - own.spanStart, own.spanStart + own.spanLength + samples);
  }

  /** One channel of a trial, after the linear trend and the baseline are removed. */
  double[] baselineCorrected(Anchor anchor, int channel) {
    return of(anchor).levelled(anchor, channel);
  }

  private double[] levelled(Anchor anchor, int channel) {
    double[] span = anchor.read(channel, spanStart, spanLength);
    if (epoching.detrend() == Epoching.Detrend.LINEAR) {
      removeLine(span);
    }
    if (baselineEnd > baselineStart) {
      Vectors.subtract(
          span, Vectors.mean(span, baselineStart - spanStart, baselineEnd - spanStart));
    }
    return spanLength == axis.samples()
        ? span
        : Arrays.copyOfRange(span, -spanStart, axis.samples() - spanStart);
  }

  Cut cut(boolean keepAnchors, int threads, Progress progress) {
    List<Anchor> anchors = new ArrayList<>();
    List<Map<String, String>> rows = new ArrayList<>();
    List<Cut.Dropped> dropped = new ArrayList<>();
    for (Event event : recording.events()) {
      Optional<String> obstacle = obstacle(event);
      if (obstacle.isPresent()) {
        Map<String, String> columns = new HashMap<>(event.columns());
        columns.put(TrialTable.LABEL, event.label());
        dropped.add(new Cut.Dropped(columns, obstacle.get()));
      } else {
        rows.add(event.row());
        anchors.add(anchor(event));
      }
    }
    List<float[]> planes =
        Workers.map(
            threads,
            anchors.size(),
            trial -> {
              progress.checkCancelled();
              return plane(anchors.get(trial));
            });
    Epochs epochs =
        new Epochs(
            planes,
            axis,
            recording.channels(),
            TrialTable.ofRows(rows, List.of()),
            recording.history());
    return new Cut(epochs, keepAnchors ? anchors : List.of(), dropped, Findings.NONE);
  }

  /** The steps that detrending and baseline correction add to the history. */
  static List<Step> baselineSteps(Epoching epoching) {
    List<Step> steps = new ArrayList<>();
    if (epoching.detrend() == Epoching.Detrend.LINEAR) {
      steps.add(
          new Step(
              "detrend",
              "The mean and linear trend of each channel were removed from each trial."));
    }
    Interval baseline = epoching.baselineSeconds();
    if (baseline != null) {
      steps.add(
          new Step(
                  "baseline",
                  "The mean "
                      + baseline.inMilliseconds()
                      + (epoching.stimulusBaseline() ? " around the stimulus" : "")
                      + " was subtracted as the baseline.")
              .with("seconds", baseline));
    }
    if (epoching.detrend() == Epoching.Detrend.MEAN) {
      steps.add(new Step("detrend", "The mean of each channel was removed from each trial."));
    }
    return steps;
  }

  /** The trial at an anchor, whose recording has the channels and rate of this one. */
  float[] plane(Anchor anchor) {
    int samples = axis.samples();
    float[] plane = new float[recording.channels().size() * samples];
    boolean plain =
        epoching.baselineSeconds() == null
            && epoching.detrend() == Epoching.Detrend.NONE
            && anchor.position() % 1 == 0;
    for (int channel = 0; channel < recording.channels().size(); channel++) {
      if (plain) {
        System.arraycopy(
            anchor.recording().samples(),
            channel * anchor.recording().length() + (int) anchor.position(),
            plane,
            channel * samples,
            samples);
        continue;
      }
      double[] values = baselineCorrected(anchor, channel);
      double level =
          epoching.detrend() == Epoching.Detrend.MEAN ? Vectors.mean(values, 0, samples) : 0;
      for (int sample = 0; sample < samples; sample++) {
        plane[channel * samples + sample] = (float) (values[sample] - level);
      }
    }
    return plane;
  }

  private static void removeLine(double[] values) {
    Vectors.subtract(values, Vectors.mean(values, 0, values.length));
    double middle = (values.length - 1) / 2.0;
    double moment = 0;
    double spread = 0;
    for (int index = 0; index < values.length; index++) {
      moment += (index - middle) * values[index];
      spread += (index - middle) * (index - middle);
    }
    for (int index = 0; spread > 0 && index < values.length; index++) {
      values[index] -= moment / spread * (index - middle);
    }
  }
}

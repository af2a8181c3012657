package org.erplens.explain.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.FrequencyBand;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.TimeAxis;
import org.erplens.explain.Maps;
import org.erplens.explain.Peak;
import org.erplens.explain.check.ClassEffects.Located;
import org.erplens.explain.findings.Change.Kind;
import org.jspecify.annotations.Nullable;

/** Whether a difference is too early, too local, too even or too broadband for the cortex. */
final class Artifacts {
  private static final Question QUESTION = Question.ARTIFACT;

  /** The cosines of 48°, which holds the neighbours of the 10–20 system, and of 120°. */
  private static final double CLOSE = 0.67;

  private static final double FAR = -0.5;

  /** The skull spreads a wave, so some close neighbour has more than this share of it. */
  private static final double LEAST_SPREAD = 0.15;

  /** Over a whole head, a wave's deviation is more than this share of its mean. */
  private static final double LEAST_UNEVEN = 0.1;

  private static final int FEWEST_FOR_EVEN = 8;
  private static final double RIM_HEIGHT = 0.4;
  private static final double LEAST_DECIBELS = 1;

  private final ControlTrials trials;
  private final Epochs erps;
  private final String name;
  private final List<Optional<Position>> places;
  private final Set<String> unjudged = new TreeSet<>();

  Artifacts(ControlTrials trials, Epochs erps, String name) {
    this.trials = trials;
    this.erps = erps;
    this.name = name;
    places = Montage.positions(erps.channels());
  }

  /** Judges the effects, and the onset unless the classes differ by {@code least} before it. */
  Check check(ClassEffects effects, double least) {
    boolean before = BeforeStimulus.check(trials, name, least).concern().isPresent();
    Check found = before || trials.atResponse() ? null : early(effects.size() / 2);
    for (Located one : effects.effects()) {
      boolean wave = one.effect().kind() == Kind.AMPLITUDE || one.effect().sign() == 0;
      found = found != null ? found : wave ? misplaced(one) : broadband(one);
    }
    String open = " These data cannot show whether it " + String.join(", or ", unjudged) + ".";
    String none = "No sign of an artifact was found in the difference.";
    return found != null ? found : QUESTION.answered(true, unjudged.isEmpty() ? none : none + open);
  }

  /** A jump with the stimulus. The first large response of a cortex comes after 40 ms. */
  private @Nullable Check early(double least) {
    TimeAxis time = erps.time();
    if (time.nearest(-0.05) < 0 || time.nearest(0.03) >= time.samples()) {
      unjudged.add("jumps with the stimulus");
      return null;
    }
    IntFunction<float @Nullable []> jumps =
        trial -> {
          double[] after =
              Maps.topography(erps, erps.trial(trial), time.nearest(0), time.nearest(0.03));
          double[] level =
              Maps.topography(erps, erps.trial(trial), time.nearest(-0.05), time.nearest(-0.02));
          return Maps.stacked(List.of(MathArrays.ebeSubtract(after, level)));
        };
    ClassTest test = ClassTest.of(erps.table(), name, jumps).orElse(null);
    int at = test == null ? 0 : test.strongest(Maps.allChannels(erps));
    if (test == null || test.p(at, erps.rows()) > ClassTest.LEVEL || test.along(at)[at] < least) {
      return null;
    }
    String jump = Check.size(test.along(at)[at], erps) + " at " + erps.channels().get(at).name();
    return raised(
        "Within 30 ms of the event the difference jumps by " + jump + ", too early for a cortex.",
        "If the trigger or the stimulator leaks into the amplifier, start --window at 0.1 s. If the events are marked late, correct them with --event-shift.");
  }

  private @Nullable Check misplaced(Located one) {
    int at = one.channel();
    Peak peak = one.peak().moved(trials.input().time(), erps.time());
    ClassTest test = ClassTest.inWindow(erps, name, peak).orElse(null);
    if (test == null || test.p(at, erps.rows()) > ClassTest.LEVEL) {
      return null;
    }
    double[] sizes = Maps.doubles(test.along(at));
    String place = erps.channels().get(at).name();
    String seen =
        "Around " + one.effect().peakMs() + " ms the difference of " + Check.size(sizes[at], erps);
    int rows = erps.rows();
    int[] close =
        IntStream.range(0, rows).filter(to -> to != at && cosine(at, to) > CLOSE).toArray();
    if (close.length < 2) {
      unjudged.add("sits on one electrode");
    } else if (Arrays.stream(close).allMatch(other -> sizes[other] < LEAST_SPREAD * sizes[at])) {
      return raised(
          seen + " sits on " + place + ", and its close neighbours have next to none.",
          "Check that electrode and its cable, and run again with --interpolate " + place + ".");
    }
    if (rows < FEWEST_FOR_EVEN
        || IntStream.range(0, rows * rows)
            .noneMatch(pair -> cosine(pair / rows, pair % rows) < FAR)) {
      unjudged.add("is the same all over the head");
    } else if (Math.sqrt(StatUtils.variance(sizes)) < LEAST_UNEVEN * StatUtils.mean(sizes)) {
      return raised(
          seen + " is much the same at all electrodes, as one at the reference is.",
          "See whether it stays with --reference average.");
    }
    return null;
  }

  private @Nullable Check broadband(Located one) {
    Epochs fast = Objects.requireNonNull(trials.fast());
    String place = one.effect().channels().get(0);
    int at = ChannelNames.indexOf(fast.channels(), place);
    Position position = places.get(one.channel()).orElse(null);
    if (position == null || erps.time().rateHz() <= 2 * FrequencyBand.GAMMA.fromHz()) {
      unjudged.add("is broadband at the rim");
      return null;
    }
    boolean power = one.effect().kind() == Kind.POWER;
    double least =
        Math.max(LEAST_DECIBELS, power ? Math.abs(one.effect().changes().get(0).size()) / 2 : 0);
    return position.z() < RIM_HEIGHT
            && ClassTest.differs(fast.table(), name, trial -> fast.trial(trial)[at], least)
        ? raised(
            "At "
                + place
                + ", on the rim of the cap, the power differs above 30 Hz as well, as that of a muscle does.",
            "Leave the rim out with --drop-channels, and see whether an effect is left.")
        : null;
  }

  /** Zero, as for a right angle, where a place is unknown. */
  private double cosine(int one, int other) {
    return places.get(one).flatMap(own -> places.get(other).map(own::cosine)).orElse(0.0);
  }

  private static Check raised(String seen, String remedy) {
    return QUESTION.answered(false, seen).withRemedy(remedy);
  }
}

package org.erplens.explain.check;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.TimeAxis;
import org.erplens.explain.ClassMaps;

/** Attribution in places where no brain response to the stimulus can be. */
final class Artefacts {
  private static final String EYES = "Does the attribution stay off the eye channels?";
  private static final String EARLY = "Does the attribution stay after the stimulus?";
  private static final Set<String> NEAR_EYES =
      Stream.of("Fp1", "Fp2", "Fpz", "AF7", "AF8", "AFp1", "AFp2", "AFp7", "AFp8", "Nz")
          .map(ChannelNames::canonical)
          .collect(Collectors.toUnmodifiableSet());

  private Artefacts() {}

  static Check eyes(ClassMaps maps) {
    List<Channel> channels = maps.axes().channels();
    IntPredicate nearEyes =
        index ->
            channels.get(index).type() == ChannelType.EOG
                || NEAR_EYES.contains(ChannelNames.canonical(channels.get(index).name()));
    int[] eyes = IntStream.range(0, channels.size()).filter(nearEyes).toArray();
    if (eyes.length == 0) {
      return new Check(EYES, Check.Answer.NOT_TESTED, "No channel is known to lie near the eyes.");
    }
    int size = maps.attribution().mean().length / channels.size();
    double share = energyShare(maps, cell -> nearEyes.test(cell / size));
    double even = (double) eyes.length / channels.size();
    boolean peak = nearEyes.test(maps.strongestChannels(maps.mainPeak(), 1)[0]);
    boolean clean = share < Math.min(2 * even, (1 + even) / 2) && !peak;
    return new Check(
        EYES,
        clean,
        "The channels near the eyes ("
            + maps.names(eyes)
            + ") are "
            + percent(even)
            + " of all and hold "
            + percent(share)
            + " of the squared attribution"
            + (peak ? ", and its peak." : ".")
            + (clean
                ? ""
                : " The decoder may rely on blinks or eye movements, or use these channels to cancel them; remove them with ICA and compare."));
  }

  static Check beforeStimulus(ClassMaps maps) {
    TimeAxis time = maps.axes().time();
    int early = Math.min(time.samples(), time.nearest(0));
    if (early < 2) {
      return new Check(
          EARLY, Check.Answer.NOT_TESTED, "The trials hold no time before the stimulus.");
    }
    double share = energyShare(maps, cell -> cell % time.samples() < early);
    double even = (double) early / time.samples();
    boolean clean = share < even / 2 && maps.mainPeak().sample() >= early;
    return new Check(
        EARLY,
        clean,
        "The time before the stimulus is "
            + percent(even)
            + " of the trial and holds "
            + percent(share)
            + " of the squared attribution."
            + (clean
                ? ""
                : " The class may be foreseeable from earlier stimuli, or filters may have smeared the response back in time."));
  }

  private static double energyShare(ClassMaps maps, IntPredicate chosen) {
    float[] map = maps.attribution().mean();
    IntToDoubleFunction energy = cell -> (double) map[cell] * map[cell];
    return IntStream.range(0, map.length).filter(chosen).mapToDouble(energy).sum()
        / Math.max(Double.MIN_NORMAL, IntStream.range(0, map.length).mapToDouble(energy).sum());
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}

package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.erplens.data.Progress;
import org.erplens.data.Trials;
import org.erplens.decoder.DecoderSpec;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;

/**
 * A decoder and the way in which it is to be tested, before any trials are known.
 *
 * @param name tells it from the others in tables and figures
 */
public record Contender(String name, DecoderSpec spec, SplitSettings settings) {
  /**
   * The contenders as entries. Those with equal settings get the very same splits.
   *
   * @param negotiable schemes that only a recipe asked for, and that give way, with a warning, if
   *     the trials have too few subjects or experiments for them
   * @param placeOf the files of a subject, for refusals
   */
  public static List<DecoderRun> entries(
      List<Contender> contenders,
      Trials trials,
      long seed,
      Set<Scheme> negotiable,
      UnaryOperator<String> placeOf,
      Progress progress) {
    Predicate<Contender> givesWay =
        one ->
            negotiable.contains(one.settings.scheme())
                && !one.settings.scheme().hasGroupsIn(trials.table());
    boolean othersRemain = !contenders.stream().allMatch(givesWay);
    Scheme nearest = Scheme.LOSO.hasGroupsIn(trials.table()) ? Scheme.LOSO : Scheme.BLOCKS;
    Map<SplitSettings, Splits> splits = new HashMap<>();
    List<DecoderRun> entries = new ArrayList<>();
    for (Contender one : contenders) {
      SplitSettings settings = one.settings;
      if (givesWay.test(one)) {
        progress.warn(
            "The recipe's scheme "
                + settings.scheme().id()
                + " needs more "
                + (settings.scheme() == Scheme.LEAVE_EXPERIMENT_OUT ? "experiments" : "subjects")
                + " than the input has, so "
                + (othersRemain ? "it was left out." : nearest.id() + " was used in its place."));
        if (othersRemain) {
          continue;
        }
        settings = settings.withScheme(nearest);
      }
      entries.add(
          new DecoderRun(
              one.name,
              one.spec,
              splits.computeIfAbsent(
                  settings, key -> Splits.of(trials, key, seed, placeOf, progress))));
    }
    return entries;
  }
}

package org.erplens.io.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.io.parse.Faults;
import org.erplens.util.Medians;
import org.erplens.util.Text;

/** Compares how many trials of each class the subjects have. */
public final class CountChecks {
  private static final double WILD = 3;
  private static final int FEWEST = 15;

  private CountChecks() {}

  /** A sentence for each doubt, given the count of each label by subject. */
  public static List<String> of(Map<String, Map<String, Long>> counts, String noun) {
    Map<String, Long> totals = new LinkedHashMap<>();
    counts.forEach(
        (subject, own) ->
            totals.put(subject, own.values().stream().mapToLong(count -> count).sum()));
    // The upper median, since events are more often lost than gained.
    double usual = Medians.upperMedian(totals.values().stream().mapToDouble(total -> total));
    if (counts.size() < 2 || usual < FEWEST) {
      return List.of();
    }
    List<String> doubts = new ArrayList<>();
    List<String> odd =
        totals.keySet().stream()
            .filter(
                subject ->
                    totals.getOrDefault(subject, 0L) * WILD < usual
                        || totals.getOrDefault(subject, 0L) > WILD * usual)
            .map(subject -> subject + " has " + totals.getOrDefault(subject, 0L))
            .toList();
    if (!odd.isEmpty()) {
      doubts.add(
          "The subjects differ wildly in their "
              + noun
              + "s: the median is "
              + Text.number(usual)
              + ", but "
              + Faults.some(odd)
              + ". Files or markers may be missing.");
    }
    // Where the classes are kinds of people, each subject rightly has only one.
    if (counts.values().stream().anyMatch(own -> own.size() > 1)) {
      doubts.addAll(ofShares(counts, totals, noun));
    }
    return doubts;
  }

  /** Codes that were swapped, or sent on another cable, change the shares and not the total. */
  private static List<String> ofShares(
      Map<String, Map<String, Long>> counts, Map<String, Long> totals, String noun) {
    for (String label :
        counts.values().stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .sorted(Text.NATURAL_ORDER)
            .toList()) {
      Map<String, Double> shares = new LinkedHashMap<>();
      totals.forEach(
          (subject, total) -> {
            if (total >= FEWEST) {
              shares.put(
                  subject,
                  (double) counts.getOrDefault(subject, Map.of()).getOrDefault(label, 0L) / total);
            }
          });
      double share = Medians.upperMedian(shares.values().stream().mapToDouble(own -> own));
      // The difference must also be far more than chance gives in so many trials.
      List<String> apart =
          shares.entrySet().stream()
              .filter(
                  own ->
                      (own.getValue() * WILD < share || own.getValue() > WILD * share)
                          && Math.abs(own.getValue() - share)
                              > 4
                                  * Math.sqrt(
                                      share * (1 - share) / totals.getOrDefault(own.getKey(), 1L)))
              .map(own -> Text.fixed(100 * own.getValue(), 0) + "% for " + own.getKey())
              .toList();
      if (share >= 0.05 && !apart.isEmpty()) {
        return List.of(
            "'"
                + label
                + "' is "
                + Text.fixed(100 * share, 0)
                + "% of the "
                + noun
                + "s in the median subject, but "
                + Faults.some(apart)
                + ". The codes may not mean the same for everyone.");
      }
    }
    return List.of();
  }
}

package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.erplens.data.TrialTable;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;
import org.erplens.stats.TimeLines;
import org.erplens.stats.design.Design;
import org.erplens.util.Text;

/**
 * Whether the class can be told from a trial's place among its subject's trials: by a trend, or by
 * the share of the class in each of up to ten equal parts, which shows blocks in any order.
 */
final class TimeOnTask {
  private static final int MOST_PARTS = 10;
  private static final int FEWEST_TRIALS_PER_PART = 10;

  /** A weaker association, as Cramér's V, lets a decoder gain next to nothing. */
  private static final double LEAST_ASSOCIATION = 0.15;

  /**
   * One subject's Pearson χ², the part of it that a trend explains, and the class's share per part.
   */
  private record Spread(String subject, int trials, double all, double trend, double[] shares) {
    int freedom() {
      return shares.length - 1;
    }
  }

  private TimeOnTask() {}

  static Check check(TrialTable table, String name) {
    if (Design.of(table).classIsBetween()) {
      return Question.TIME_ON_TASK.untested("Each subject has trials of one class only.");
    }
    int label = table.classes().indexOf(name);
    int[] labels = table.classIndices();
    TimeLines time = new TimeLines(table, 1);
    List<Spread> spreads = new ArrayList<>();
    Subjects.groups(table)
        .forEach(
            (subject, own) -> {
              double[] inClass =
                  Arrays.stream(time.inOrder(own))
                      .filter(trial -> labels[trial] == 0 || labels[trial] == label)
                      .mapToDouble(trial -> labels[trial] == label ? 1 : 0)
                      .toArray();
              if (inClass.length >= 2 * FEWEST_TRIALS_PER_PART && StatUtils.variance(inClass) > 0) {
                spreads.add(spread(subject, inClass));
              }
            });
    if (spreads.isEmpty()) {
      return Question.TIME_ON_TASK.untested(Check.TOO_FEW);
    }
    double trials = spreads.stream().mapToInt(Spread::trials).sum();
    double all = spreads.stream().mapToDouble(Spread::all).sum();
    double freedom = spreads.stream().mapToInt(Spread::freedom).sum();
    double trend = spreads.stream().mapToDouble(own -> own.trend * own.trend).sum();
    double common = Math.pow(spreads.stream().mapToDouble(Spread::trend).sum(), 2) / spreads.size();
    double p =
        Math.min(
            1,
            3
                * Math.min(
                    tail(all, freedom), Math.min(tail(trend, spreads.size()), tail(common, 1))));
    double association =
        Math.sqrt(Math.max(0, Math.max(all - freedom, trend - spreads.size())) / trials);
    String order =
        time.onsetsKnown()
            ? ""
            : " The trials have no onsets, so this takes them to be in the order of recording.";
    if (p > ClassTest.LEVEL) {
      return Question.TIME_ON_TASK.answered(
          true, "No change in the share of " + name + " was found over the session." + order);
    }
    Spread worst =
        Collections.max(
            spreads, Comparator.comparingDouble(own -> (own.all - own.freedom()) / own.trials));
    return Question.TIME_ON_TASK.answered(
        association < LEAST_ASSOCIATION,
        "The share of "
            + name
            + " changes over the session (Cramér's V = "
            + Text.fixed(association, 2)
            + ", "
            + Text.probability(p)
            + ")"
            + (association < LEAST_ASSOCIATION
                ? ", but too little to matter."
                : ". In "
                    + worst.shares.length
                    + " equal parts"
                    + (spreads.size() > 1 ? " of the trials of " + worst.subject : "")
                    + " it is "
                    + Arrays.stream(worst.shares)
                        .mapToObj(Check::percent)
                        .collect(Collectors.joining(", "))
                    + ".")
            + order);
  }

  private static Spread spread(String subject, double[] inClass) {
    int count = inClass.length;
    int[] places = IntStream.range(0, count).toArray();
    double share = StatUtils.mean(inClass);
    // The rarer class must be expected a few times in each part, or χ² has too heavy a tail.
    int parts =
        (int)
            Math.max(
                2,
                Math.min(
                    Math.min(MOST_PARTS, count / FEWEST_TRIALS_PER_PART),
                    count * Math.min(share, 1 - share) / 3));
    double[] shares = new double[parts];
    double all = 0;
    for (int part = 0; part < parts; part++) {
      int[] own = Indices.part(places, part, parts);
      shares[part] = StatUtils.mean(inClass, own[0], own.length);
      all += own.length * Math.pow(shares[part] - share, 2) / (share * (1 - share));
    }
    double r =
        new PearsonsCorrelation()
            .correlation(inClass, Arrays.stream(places).asDoubleStream().toArray());
    return new Spread(subject, count, all, r * Math.sqrt(count - 1), shares);
  }

  private static double tail(double chiSquared, double freedom) {
    return Gamma.regularizedGammaQ(freedom / 2, chiSquared / 2);
  }
}

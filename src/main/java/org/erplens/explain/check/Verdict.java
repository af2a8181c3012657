package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.runtime.ForwardingProgress;

/**
 * Whether an explanation can be trusted, and why.
 *
 * @param reason a sentence that follows the level's headline
 * @param significance for each checked class, in order
 */
public record Verdict(
    Level level,
    String reason,
    List<Check> checks,
    List<Deletion> deletions,
    List<Significance> significance) {
  public static final Step STEP =
      new Step(
              "checks",
              "The maps were checked against those of decoders with random weights (Adebayo et al., 2018), by removing the samples that they rank highest, and by the agreement of folds.")
          .citing(
              "Adebayo, J., Gilmer, J., Muelly, M., Goodfellow, I., Hardt, M., & Kim, B. (2018). Sanity checks for saliency maps. Advances in Neural Information Processing Systems, 31.");

  private static final Step CLUSTER_STEP =
      new Step(
              "cluster-test",
              "Positive attribution was tested across subjects by a one-sided cluster permutation test with sign flips (Maris & Oostenveld, 2007), forming and accepting clusters at p ≤ 0.05.")
          .citing(
              "Maris, E., & Oostenveld, R. (2007). Nonparametric statistical testing of EEG- and MEG-data. Journal of Neuroscience Methods, 164(1), 177–190.");

  /** How far the map may be read. */
  public enum Level {
    SOUND("The map can be interpreted."),
    DOUBTFUL("Interpret the map with care."),
    MEANINGLESS("The map is not to be interpreted.");

    private final String headline;

    Level(String headline) {
      this.headline = headline;
    }

    public String headline() {
      return headline;
    }
  }

  /** Runs every check on the maps of these classes. Artefacts also draw a warning. */
  public static Verdict of(
      Explanation explanation,
      List<ClassMaps> classes,
      Check aboveChance,
      int threads,
      Progress progress) {
    Progress quiet = ForwardingProgress.withoutAdvance(progress);
    boolean decodes =
        aboveChance.answer() == Check.Answer.YES || aboveChance.answer() == Check.Answer.UNCLEAR;
    List<List<Check>> byClass = new ArrayList<>();
    List<Deletion> deletions = new ArrayList<>();
    List<Significance> significance = new ArrayList<>();
    for (ClassMaps maps : classes) {
      progress.advance("Checking", byClass.size(), classes.size());
      Optional<Deletion> deletion = Deletion.of(explanation, maps, threads, quiet);
      deletion.ifPresent(deletions::add);
      Significance where =
          decodes
              ? Significance.of(
                  maps, explanation.decodersAreOwn(), explanation.settings().seed(), quiet)
              : Significance.none(maps, "The decoder is not known to be above chance.");
      significance.add(where);
      byClass.add(
          List.of(
              Randomization.of(explanation, maps, threads, quiet),
              deletion.map(Deletion::check).orElseGet(Deletion::untested),
              Agreement.of(explanation, maps),
              where.check(),
              Artefacts.eyes(maps),
              Artefacts.beforeStimulus(maps)));
    }
    progress.advance("Checking", classes.size(), classes.size());
    List<String> names = classes.stream().map(ClassMaps::name).toList();
    List<Check> joined =
        IntStream.range(0, byClass.get(0).size())
            .mapToObj(
                index -> Check.joined(names, byClass.stream().map(own -> own.get(index)).toList()))
            .toList();
    joined.subList(joined.size() - 2, joined.size()).stream()
        .filter(check -> check.answer() == Check.Answer.NO)
        .forEach(check -> progress.warn(check.evidence().replace('\n', ' ')));
    List<Check> checks = Stream.concat(Stream.of(aboveChance), joined.stream()).toList();
    // Weak evidence against chance counts only if removing what the map points to bears it out.
    boolean borneOut =
        aboveChance.answer() == Check.Answer.YES
            || deletions.stream()
                .anyMatch(deletion -> deletion.check().answer() == Check.Answer.YES);
    String fatal =
        !decodes || !borneOut
            ? "The decoder is not shown to be above chance, so the map may show nothing but noise."
            : joined.get(0).answer() == Check.Answer.NO
                ? "Untrained decoders give much the same map, so it shows the input rather than what was learned."
                : "";
    if (!fatal.isEmpty()) {
      return new Verdict(Level.MEANINGLESS, fatal, checks, deletions, significance);
    }
    long passed = checks.stream().filter(check -> check.answer() == Check.Answer.YES).count();
    long tested =
        checks.stream().filter(check -> check.answer() != Check.Answer.NOT_TESTED).count();
    return new Verdict(
        passed == tested ? Level.SOUND : Level.DOUBTFUL,
        "It passed "
            + (passed == tested ? "all " : passed + " of the ")
            + tested
            + " checks that these data allow."
            + doubts(checks),
        checks,
        deletions,
        significance);
  }

  /** The verdict in two sentences. */
  public String text() {
    return level.headline() + " " + reason;
  }

  public Table table() {
    return new Table(
        "Checks",
        List.of("question", "answer", "evidence"),
        checks.stream()
            .map(
                check ->
                    List.<Object>of(
                        check.question(),
                        check.answer().text(),
                        check.evidence().replace('\n', ' ')))
            .toList());
  }

  /** For a methods paragraph. */
  public List<Step> steps() {
    return significance.stream()
            .allMatch(where -> where.check().answer() == Check.Answer.NOT_TESTED)
        ? List.of(STEP)
        : List.of(STEP, CLUSTER_STEP);
  }

  private static String doubts(List<Check> checks) {
    return checks.stream()
        .filter(
            check -> check.answer() == Check.Answer.NO || check.answer() == Check.Answer.UNCLEAR)
        .map(
            check ->
                " " + check.question() + (check.answer() == Check.Answer.NO ? " No." : " Unclear."))
        .collect(Collectors.joining());
  }
}

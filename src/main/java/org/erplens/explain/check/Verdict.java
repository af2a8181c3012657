package org.erplens.explain.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.explain.ActivationPattern;
import org.erplens.explain.ClassMaps;
import org.erplens.explain.Explanation;
import org.erplens.explain.FrequencyMaps;
import org.erplens.explain.findings.Effect;
import org.erplens.explain.findings.Findings;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.stats.ClusterTest;

/**
 * Whether an explanation can be trusted, and why.
 *
 * @param reason a sentence that follows the level's headline
 * @param significance for each checked class, in order, as {@code effects} are
 */
public record Verdict(
    Level level,
    String reason,
    List<Check> checks,
    List<Deletion> deletions,
    List<Significance> significance,
    List<ClassEffects> effects) {
  private static final String ADEBAYO =
      "Adebayo, J., Gilmer, J., Muelly, M., Goodfellow, I., Hardt, M., & Kim, B. (2018). Sanity checks for saliency maps. Advances in Neural Information Processing Systems, 31.";

  private static final Step CLUSTER_STEP =
      new Step(
              "cluster-test",
              "Difference waves (two-sided) and, with enough subjects, attributions (one-sided; gradients two-sided) were tested by cluster permutation tests with sign flips (Maris & Oostenveld, 2007), forming and accepting clusters at p ≤ 0.05.")
          .citing(ClusterTest.REFERENCE);

  private static final Step PATTERN_STEP =
      new Step(
              "activation-pattern",
              "A decoder's activation pattern was the covariance of its input with its output (Haufe et al., 2014).")
          .citing(ActivationPattern.REFERENCE);

  /** How far the map may be read. */
  public enum Level {
    SOUND(Findings.Verdict.INTERPRET, "The map can be interpreted."),
    DOUBTFUL(Findings.Verdict.CARE, "Interpret the map with care."),
    MEANINGLESS(Findings.Verdict.NO, "The map is not to be interpreted.");

    private final Findings.Verdict stored;
    private final String headline;

    Level(Findings.Verdict stored, String headline) {
      this.stored = stored;
      this.headline = headline;
    }

    public String headline() {
      return headline;
    }
  }

  /**
   * Runs every check on the maps of these classes.
   *
   * @param frequencies for each class, or none if the attributions have no frequencies
   * @param ofScores what {@link AboveChance} says
   */
  public static Verdict of(
      Explanation explanation,
      List<ClassMaps> classes,
      List<FrequencyMaps> frequencies,
      List<Check> ofScores,
      ControlTrials trials,
      int threads,
      Progress progress) {
    Progress quiet = ForwardingProgress.withoutAdvance(progress);
    Check.Answer aboveChance = ofScores.get(0).answer();
    boolean decodes = aboveChance == Check.Answer.YES || aboveChance == Check.Answer.UNCLEAR;
    Epochs erps = trials.erps().orElse(null);
    Controls controls = new Controls(explanation, trials, erps, ofScores, threads, quiet);
    List<List<Check>> byClass = new ArrayList<>();
    List<Deletion> deletions = new ArrayList<>();
    List<Significance> significance = new ArrayList<>();
    List<ClassEffects> effects = new ArrayList<>();
    for (ClassMaps maps : classes) {
      progress.advance("Checking", byClass.size(), classes.size());
      ClassEffects found =
          ClassEffects.of(
              explanation,
              maps,
              frequencies.stream().skip(byClass.size()).findFirst(),
              trials,
              erps,
              quiet);
      Optional<Deletion> deletion = Deletion.of(explanation, maps, threads, quiet);
      Significance where =
          decodes
              ? Significance.of(
                  maps, explanation.decodersAreOwn(), explanation.settings().seed(), quiet)
              : Significance.none(maps, "The decoder is not known to be above chance.");
      deletion.ifPresent(deletions::add);
      significance.add(where);
      effects.add(found);
      byClass.add(controls.of(found, deletion, where));
    }
    progress.advance("Checking", classes.size(), classes.size());
    List<String> names = classes.stream().map(ClassMaps::name).toList();
    List<Check> checks =
        IntStream.range(0, byClass.get(0).size())
            .mapToObj(at -> Check.joined(names, byClass.stream().map(own -> own.get(at)).toList()))
            .toList();
    String fatal = fatal(checks, byClass, effects);
    boolean doubted = checks.stream().anyMatch(check -> check.concern().isPresent());
    return new Verdict(
        !fatal.isEmpty() ? Level.MEANINGLESS : doubted ? Level.DOUBTFUL : Level.SOUND,
        fatal.isEmpty() ? reason(checks) : fatal,
        checks,
        deletions,
        significance,
        effects);
  }

  /** The conclusion, for programs. */
  public Findings findings() {
    return new Findings(
        level.stored,
        concerns().stream().map(Check::asConcern).toList(),
        level == Level.MEANINGLESS
            ? List.of()
            : effects.stream()
                .flatMap(own -> own.effects().stream())
                .sorted(Comparator.comparingDouble(located -> -located.weight()))
                .map(ClassEffects.Located::effect)
                .toList(),
        checks.stream()
            .filter(check -> !check.answer().passed() && check.concern().isEmpty())
            .map(check -> check.asked().id())
            .toList());
  }

  /**
   * The checks that lower the verdict. Where the decoder is at chance, its map fails the checks of
   * maps as a matter of course, so only the controls are added.
   */
  public List<Check> concerns() {
    Check chance = checks.get(0);
    boolean atChance = level == Level.MEANINGLESS && chance.answer() != Check.Answer.YES;
    return checks.stream()
        .filter(check -> check.concern().isPresent() || (atChance && check.equals(chance)))
        .filter(check -> !atChance || !check.asked().isOfMap())
        .toList();
  }

  /** For a terminal: the verdict, each concern in full, and every effect. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(text()));
    findings()
        .concerns()
        .forEach(concern -> lines.add("Concern (" + concern.name() + "): " + concern.text()));
    findings().effects().forEach(effect -> lines.add(effect.text()));
    lines.addAll(remarks());
    return lines;
  }

  /** What was allowed for, and the classes whose reported peak is not their highest. */
  public List<String> remarks() {
    Stream<String> allowed =
        checks.stream()
            .filter(check -> check.answer() == Check.Answer.HARMLESS)
            .map(Check::evidence);
    Stream<String> peaks =
        effects.stream()
            .filter(own -> own.effects().size() == 1)
            .filter(own -> own.effects().get(0).peak().equals(own.maps().mainPeak()))
            .flatMap(own -> own.maps().higherPeakRemark().stream());
    return level == Level.MEANINGLESS ? List.of() : Stream.concat(allowed, peaks).toList();
  }

  /** The strongest effect of each class; none if the map is not to be interpreted. */
  public List<Effect> mainEffects() {
    Set<String> seen = new HashSet<>();
    return findings().effects().stream().filter(effect -> seen.add(effect.className())).toList();
  }

  /** The verdict in one line, for a window. */
  public String brief() {
    if (level == Level.MEANINGLESS) {
      return level.headline()
          + (checks.get(0).answer() == Check.Answer.NO
              ? " The decoder is at chance."
              : " " + reason);
    }
    return level.headline() + list("Concerns", checks, check -> check.concern().isPresent());
  }

  /** The verdict in a few sentences. */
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

  /** For a methods paragraph, which names only the checks that were run. */
  public List<Step> steps() {
    List<Question> run =
        checks.stream()
            .filter(check -> check.answer() != Check.Answer.NOT_TESTED)
            .map(Check::asked)
            .toList();
    Step step =
        new Step(
            "checks",
            run.stream()
                .map(Question::method)
                .collect(
                    Collectors.joining(
                        "; ",
                        "The result was checked by ",
                        ". A confound counted from p ≤ 0.001, with Bonferroni's correction.")));
    return List.of(
        run.contains(Question.RANDOM_WEIGHTS) ? step.citing(ADEBAYO) : step,
        PATTERN_STEP,
        CLUSTER_STEP,
        Kinds.STEP);
  }

  /** Why the map is not to be interpreted, or nothing. */
  private static String fatal(
      List<Check> checks, List<List<Check>> byClass, List<ClassEffects> effects) {
    Check.Answer aboveChance = checks.get(0).answer();
    // Weak evidence against chance counts only if the waves and the deletion bear it out.
    boolean borneOut =
        aboveChance == Check.Answer.UNCLEAR
            && byClass.stream().anyMatch(own -> is(own, Question.DELETION, Check.Answer.YES))
            && effects.stream().anyMatch(ClassEffects::clustered);
    if (aboveChance != Check.Answer.YES && !borneOut) {
      return "The decoder is not shown to be above chance, so the map may show nothing but noise.";
    } else if (is(checks, Question.RANDOM_WEIGHTS, Check.Answer.NO)) {
      return "Untrained decoders give much the same map, so it shows the input rather than what was learned.";
    }
    // Now and then noise passes the test against chance, but seldom these as well.
    return byClass.stream()
            .allMatch(
                own ->
                    is(own, Question.DIFFERENCE_WAVE, Check.Answer.NO)
                        && (is(own, Question.FOLDS, Check.Answer.NO)
                            || is(own, Question.GROUP_MAP, Check.Answer.NO)))
        ? "Neither the waves nor their power confirm the map, and the folds or the subjects disagree on it."
        : "";
  }

  private static boolean is(List<Check> checks, Question question, Check.Answer answer) {
    return checks.stream().anyMatch(check -> check.asked() == question && check.answer() == answer);
  }

  private static String reason(List<Check> checks) {
    long passed = checks.stream().filter(check -> check.answer().passed()).count();
    long tested =
        checks.stream().filter(check -> check.answer() != Check.Answer.NOT_TESTED).count();
    return "It passed "
        + (passed == tested ? "all " : passed + " of the ")
        + tested
        + " checks that these data allow."
        + list("Concerns", checks, check -> check.concern().isPresent())
        + list("Inconclusive", checks, check -> check.answer() == Check.Answer.INCONCLUSIVE)
        + list("Not tested", checks, check -> check.answer() == Check.Answer.NOT_TESTED);
  }

  /** A sentence that names the chosen checks, or nothing. */
  private static String list(String title, List<Check> checks, Predicate<Check> chosen) {
    List<String> ids = checks.stream().filter(chosen).map(check -> check.asked().id()).toList();
    return ids.isEmpty() ? "" : " " + title + ": " + String.join(", ", ids) + ".";
  }
}

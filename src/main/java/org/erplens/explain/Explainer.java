package org.erplens.explain;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.evaluate.Evaluation;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Plugins;
import org.erplens.runtime.Workers;
import org.erplens.signal.Decibels;
import org.erplens.stats.score.Predicted;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Explains trials one by one. The result does not depend on the number of threads. */
public final class Explainer {
  /** How the unit of a gradient begins. */
  static final String PER_UNIT = "logit per ";

  /** Bounds the memory that a batch takes, and the time between two reports of progress. */
  private static final int VALUES_PER_BATCH = 1 << 20;

  private static final int MOST_TRIALS_PER_BATCH = 256;
  private static final double WORRYING_ERROR = 0.01;

  private final Trials trials;
  private final ExplainSettings settings;
  private final AttributionMethod method;
  private final Progress progress;
  private final List<String> classes;
  private final int[] explained;
  private final float[][] values;
  private final float[][] starts;
  private final double[][] probabilities;
  private final double[] errors;
  private final AtomicInteger done = new AtomicInteger();

  private Explainer(
      Trials trials, ExplainSettings settings, AttributionMethod method, Progress progress) {
    this.trials = trials;
    this.settings = settings;
    this.method = method;
    this.progress = progress;
    classes = trials.table().classes();
    settings.checkClass(classes);
    explained = trials.table().classIndices();
    if (!settings.explainedClass().isEmpty()) {
      Arrays.fill(explained, classes.indexOf(settings.explainedClass()));
    }
    values = new float[trials.count()][];
    starts =
        new float[method.isInputTimesGradient() && trials instanceof Epochs ? trials.count() : 0][];
    probabilities = new double[trials.count()][];
    errors = new double[trials.count()];
    Arrays.fill(errors, Double.NaN);
  }

  /**
   * Explains each tested trial by the decoder that held it out, with baselines from its training.
   */
  public static Explanation heldOut(
      Trials trials,
      Evaluation evaluation,
      ExplainSettings settings,
      int threads,
      Progress progress) {
    List<Part> parts = Part.heldOut(trials, evaluation);
    if (parts.isEmpty()) {
      throw UserError.of(
          "No fold gave a decoder, so there is nothing to explain.",
          "See the warnings for the reasons.");
    }
    return run(trials, parts, "training trials", settings, threads, progress);
  }

  /**
   * Explains all the trials by one decoder, whose classes their table must have.
   *
   * @param baselineTrials what baselines are made from; null takes the explained trials
   */
  public static Explanation of(
      Decoder decoder,
      Trials trials,
      @Nullable Trials baselineTrials,
      ExplainSettings settings,
      int threads,
      Progress progress) {
    Part all =
        new Part(
            0,
            () -> decoder,
            () -> baselineTrials == null ? trials : baselineTrials,
            IntStream.range(0, trials.count()).toArray(),
            1,
            false);
    return run(
        trials,
        List.of(all),
        baselineTrials == null ? "explained trials" : "baseline trials",
        settings,
        threads,
        progress);
  }

  /** The same trials by the same decoders and method, all for one class. */
  public static Attribution forClass(Explanation done, String name, Progress progress) {
    ExplainSettings own = done.settings();
    ExplainSettings settings =
        new ExplainSettings(
            own.method(), own.output(), name, own.baseline(), own.steps(), own.seed());
    return run(done.trials(), done.parts(), "same trials", settings, 0, progress).attribution();
  }

  private static Explanation run(
      Trials input,
      List<Part> given,
      String baselineTrials,
      ExplainSettings asked,
      int threads,
      Progress progress) {
    ExplainSettings settings = asked;
    if (input.unit().equals(Decibels.ABSOLUTE)
        && asked.baseline() == Baseline.ZERO
        && asked.methodFor(given.get(0).decoder().get()).usesBaseline()) {
      progress.note(
          "Zero decibels do not stand for no signal, so attributions start from the usual power: "
              + Baseline.MEAN.describe(baselineTrials)
              + ".");
      settings =
          new ExplainSettings(
              asked.method(),
              asked.output(),
              asked.explainedClass(),
              Baseline.MEAN,
              asked.steps(),
              asked.seed());
    }
    int[] numbers =
        given.stream().flatMapToInt(part -> Arrays.stream(part.members())).sorted().toArray();
    List<Part> parts = given.stream().map(part -> part.within(numbers)).toList();
    Trials trials = input.select(numbers);
    Explainer explainer =
        new Explainer(trials, settings, settings.methodFor(parts.get(0).decoder().get()), progress);
    long unlabelled = Arrays.stream(explainer.explained).filter(label -> label < 0).count();
    if (unlabelled > 0) {
      progress.note(
          "For "
              + Text.count(unlabelled, "trial")
              + " of no class, the predicted class is explained.");
    }
    if (!explainer.method.usesBaseline() && settings.baseline() != Baseline.ZERO) {
      progress.warn(
          "The method "
              + settings.method()
              + " has no baseline, so --attribution-baseline has no effect.");
    }
    if (settings.method().isEmpty() && !explainer.method.needsGradients()) {
      progress.note(
          "This decoder has no gradients, so it is explained by occlusion, which decodes each trial once for every channel and time window."
              + " The methods occlusion-time and occlusion-channels are quicker.");
    }
    progress.advance("Explaining", 0, trials.count());
    explainer.explain(parts, threads);
    Attribution attribution = explainer.attribution(baselineTrials, unlabelled > 0);
    boolean again =
        needsReference(attribution)
            && !mirrored(attribution)
            && settings.explainedClass().isEmpty();
    Explanation explanation =
        new Explanation(
            trials,
            attribution,
            numbers,
            explainer.probabilities,
            parts,
            settings,
            again ? explainer.references(parts, baselineTrials, threads) : null,
            Arrays.asList(explainer.starts),
            Decibels.readable(trials));
    if (explanation.completenessError() > WORRYING_ERROR) {
      progress.warn(
          "The attributions miss the decoder's output by "
              + Text.fixed(100 * explanation.completenessError(), 1)
              + "% on average. Raise --steps, or choose another --attribution-baseline.");
    }
    return explanation;
  }

  /**
   * Whether attributions carry the waves that the classes share, which are then to be subtracted.
   */
  static boolean needsReference(Attribution attribution) {
    return !attribution.unit().startsWith(PER_UNIT)
        && !attribution.baseline().equals(Baseline.CLASS_MEAN.id());
  }

  /** Whether a trial's attribution for one class is that for the other with its sign changed. */
  public static boolean mirrored(Attribution attribution) {
    return attribution.values().table().classes().size() == 2
        && attribution.output().startsWith(Output.LOG_ODDS.describe("", 2).strip());
  }

  private Explanation.@Nullable References references(
      List<Part> parts, String baselineTrials, int threads) {
    ReferenceTrials chosen = ReferenceTrials.choose(trials.table(), parts);
    if (chosen.origins().length == 0) {
      return null;
    }
    Explainer other = new Explainer(trials.select(chosen.origins()), settings, method, progress);
    System.arraycopy(chosen.classes(), 0, other.explained, 0, other.explained.length);
    other.explain(chosen.parts(), threads);
    return new Explanation.References(
        other.attribution(baselineTrials, false), chosen.origins(), Arrays.asList(other.starts));
  }

  /** What a method is asked about these trials, each for the given class. */
  static AttributionMethod.Question question(
      Decoder decoder,
      Trials trials,
      int[] explained,
      Baseline.Source baselines,
      ExplainSettings settings,
      boolean rough,
      long stream) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(settings.seed()).nextLong() + stream).split();
    int classes = trials.table().classes().size();
    return new AttributionMethod.Question(
        decoder,
        trials,
        Arrays.stream(explained)
            .mapToObj(label -> settings.output().mix(label, classes))
            .toArray(double[][]::new),
        Arrays.stream(explained).mapToObj(label -> baselines.draw(label, random)).toList(),
        settings.steps(),
        rough,
        random.nextLong());
  }

  static Baseline.Source baselines(
      AttributionMethod method, ExplainSettings settings, Part part, Trials axes) {
    return (method.usesBaseline() ? settings.baseline() : Baseline.ZERO)
        .from(part.baselineTrials(), axes.rows() * axes.time().samples());
  }

  private void explain(List<Part> parts, int threads) {
    Workers.run(
        threads, parts.size(), index -> explain(parts.get(index), parts.size() == 1 ? threads : 1));
  }

  private void explain(Part part, int threads) {
    Decoder decoder = part.decoder().get();
    int size = trials.rows() * trials.time().samples();
    Baseline.Source baselines = baselines(method, settings, part, trials);
    int batch = Math.max(1, Math.min(MOST_TRIALS_PER_BATCH, VALUES_PER_BATCH / size));
    int[] all = part.members();
    Workers.run(
        threads,
        (all.length + batch - 1) / batch,
        index ->
            explain(
                decoder,
                Arrays.copyOfRange(all, index * batch, Math.min(all.length, (index + 1) * batch)),
                baselines,
                part.scale()));
  }

  private void explain(Decoder decoder, int[] members, Baseline.Source baselines, double scale) {
    progress.checkCancelled();
    Progress quiet = ForwardingProgress.withoutAdvance(progress);
    Trials batch = trials.select(members);
    double[][] predicted = decoder.probabilities(batch, quiet);
    for (int row = 0; row < members.length; row++) {
      probabilities[members[row]] = predicted[row];
      if (explained[members[row]] < 0) {
        explained[members[row]] = Predicted.decision(predicted[row]);
      }
    }
    int[] labels = Arrays.stream(members).map(trial -> explained[trial]).toArray();
    AttributionMethod.Question asked =
        question(decoder, batch, labels, baselines, settings, false, members[0]);
    AttributionMethod.Answer answer = method.explain(asked, quiet);
    for (int row = 0; row < members.length; row++) {
      // A method may hand out one array for several trials, so it is not scaled in place.
      float[] map = answer.values().get(row);
      values[members[row]] = scale == 1 ? map : Maps.times(map, 1 / scale);
      if (starts.length > 0) {
        starts[members[row]] = asked.baselines().get(row);
      }
      if (answer.completenessErrors().length > 0) {
        errors[members[row]] = answer.completenessErrors()[row];
      }
    }
    progress.advance("Explaining", done.addAndGet(members.length), trials.count());
  }

  private Attribution attribution(String baselineTrials, boolean anyUnlabelled) {
    TrialTable table =
        trials
            .table()
            .withColumn(
                Attribution.EXPLAINED, Arrays.stream(explained).mapToObj(classes::get).toList());
    for (int label = 0; label < classes.size(); label++) {
      int column = label;
      table =
          table.withColumn(
              "p_" + classes.get(label),
              Arrays.stream(probabilities).map(row -> Text.exact(row[column])).toList());
    }
    if (Arrays.stream(errors).anyMatch(error -> !Double.isNaN(error))) {
      table =
          table.withColumn(
              Explanation.COMPLETENESS, Arrays.stream(errors).mapToObj(Text::number).toList());
    }
    String whose =
        !settings.explainedClass().isEmpty()
            ? "the class " + settings.explainedClass()
            : anyUnlabelled
                ? "each trial's own class, or else its predicted class"
                : "each trial's own class";
    String output = settings.output().describe(whose, classes.size());
    String name = Plugins.about(method).name();
    String baseline = method.usesBaseline() ? settings.baseline().id() : "";
    Step about = method.describe(settings.steps());
    String sentence =
        "Trials were explained by "
            + about.sentence()
            + ". The explained output was "
            + output
            + (baseline.isEmpty()
                ? "."
                : ", and the baseline was " + settings.baseline().describe(baselineTrials) + ".");
    Step step =
        new Step("attribution", sentence, about.settings(), about.references())
            .with("method", name);
    String unit = !method.perUnitOfInput() ? "logit" : PER_UNIT + trials.unit();
    return new Attribution(
        trials.withTrials(Arrays.asList(values), table).withStep(step),
        name,
        output,
        baseline,
        unit);
  }
}

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.timecourse.AucMap;
import org.erplens.evaluate.timecourse.TimeDecoding;
import org.erplens.evaluate.timecourse.TimecourseSettings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.stats.split.Scheme;
import org.erplens.stats.split.SplitSettings;
import org.erplens.stats.split.Splits;

/**
 * How often timecourse finds a significant cluster where the classes differ in nothing. Each study
 * draws people from 40 simulated ones who have no P3, and shuffles their labels anew.
 *
 * <p>After {@code ./erplens --version} has built the project, run {@code java -cp
 * "target/quick/classes:$(cat target/quick/classpath)" benchmarks/FalseClusters.java [STUDIES]}.
 */
public class FalseClusters {
  public static void main(String[] arguments) {
    int studies = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    List<Epochs> apart = people(1);
    TimecourseSettings plain = TimecourseSettings.DEFAULT;
    count("6 subjects", apart, 6, plain.withGeneralize(true).withSearchlight(true), studies);
    List<Epochs> few = apart.stream().map(one -> one.selectChannels(new int[] {0, 2, 4})).toList();
    count("8 subjects, 3 channels", few, 8, plain, studies);
    count("16 subjects", apart, 16, plain, studies);
    count("8 subjects, overlapping trials", people(0.2), 8, plain, studies);
    count("8 subjects, pseudo-trials", apart, 8, plain.withAverage(3, 2), studies);
    count("1 subject, 39 permutations", apart, 1, plain.withPermutations(39), studies);
    count(
        "4 subjects, loso, 19 permutations",
        apart,
        4,
        plain.withSplits(SplitSettings.of(Scheme.LOSO)).withPermutations(19),
        studies);
  }

  private static List<Epochs> people(double intervalSeconds) {
    SimulationSettings settings =
        new SimulationSettings(
            40,
            160,
            128,
            Montage.cap("8"),
            intervalSeconds,
            0,
            1,
            1,
            "",
            Set.of(SimulationSettings.Extra.BLINKS, SimulationSettings.Extra.LINE_NOISE),
            1);
    Pipeline pipeline =
        new Pipeline(Preprocessing.DEFAULT.with(Resampling.to(40)), 1, Progress.NONE);
    List<Epochs> people = new ArrayList<>();
    for (int index = 0; index < settings.subjects(); index++) {
      Recording raw = Simulator.subject(settings, index, Progress.NONE).recording();
      Epochs cut = pipeline.cut(pipeline.continuous(raw).recording()).epochs();
      people.add(cut.withTable(cut.table().withConstant(TrialTable.SUBJECT, "s" + index)));
    }
    return people;
  }

  private static void count(
      String name, List<Epochs> people, int subjects, TimecourseSettings settings, int studies) {
    Random random = new Random(name.hashCode());
    Map<String, Integer> found = new TreeMap<>();
    for (int study = 0; study < studies; study++) {
      Epochs trials = draw(people, subjects, random);
      Splits splits = Splits.of(trials, settings.splits(), study, Progress.NONE);
      TimeDecoding result =
          TimeDecoding.of(trials, splits, settings.withSeed(study), 0, Progress.NONE);
      found.merge("time course", any(result.curve()), Integer::sum);
      result.generalization().ifPresent(map -> found.merge("matrix", any(map), Integer::sum));
      result.searchlight().ifPresent(map -> found.merge("searchlight", any(map), Integer::sum));
    }
    found.forEach(
        (map, count) ->
            System.out.printf(
                "%s, %s: %.1f%% of %d%n", name, map, 100.0 * count / studies, studies));
  }

  private static int any(AucMap map) {
    return map.significant().isEmpty() ? 0 : 1;
  }

  private static Epochs draw(List<Epochs> people, int subjects, Random random) {
    List<Epochs> order = new ArrayList<>(people);
    Collections.shuffle(order, random);
    List<float[]> planes = new ArrayList<>();
    List<TrialTable> tables = new ArrayList<>();
    for (Epochs person : order.subList(0, subjects)) {
      List<String> labels = new ArrayList<>(person.table().labels());
      Collections.shuffle(labels, random);
      planes.addAll(person.planes());
      tables.add(person.table().withColumn(TrialTable.LABEL, labels));
    }
    List<String> classes = Arrays.asList(Simulator.STANDARD, Simulator.TARGET);
    return people.get(0).withTrials(planes, TrialTable.join(tables).withClasses(classes));
  }
}

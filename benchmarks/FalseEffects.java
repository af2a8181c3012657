import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.explain.cells.CellMaps;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.stats.Subjects;
import org.erplens.stats.design.Design;
import org.erplens.stats.design.DesignRequest;

/**
 * How often the cluster test of an effect is significant where there is no effect. Each study draws
 * people from a pool, and deals them into groups and their trials into three classes at random. The
 * pool is 60 simulated people without a P3, or the epochs in a folder.
 *
 * <p>After {@code ./erplens --version} has built the project, run {@code java -cp
 * "target/quick/classes:$(cat target/quick/classpath)" benchmarks/FalseEffects.java STUDIES
 * [FOLDER]}.
 */
public class FalseEffects {
  public static void main(String[] arguments) {
    int studies = Integer.parseInt(arguments[0]);
    List<Epochs> pool = arguments.length > 1 ? read(Path.of(arguments[1])) : simulated();
    count("4 and 4", pool, new int[] {4, 4}, new int[] {24, 24}, false, studies);
    count("10 and 10", pool, new int[] {10, 10}, new int[] {24, 24}, false, studies);
    count("6 and 14", pool, new int[] {6, 14}, new int[] {24, 24}, false, studies);
    count("6 and 14, with age", pool, new int[] {6, 14}, new int[] {24, 24}, true, studies);
    count(
        "10 and 10, a quarter of the trials",
        pool,
        new int[] {10, 10},
        new int[] {6, 24},
        false,
        studies);
    count(
        "6 with a quarter of the trials, and 14",
        pool,
        new int[] {6, 14},
        new int[] {6, 24},
        false,
        studies);
    count(
        "6, and 14 with a quarter of the trials",
        pool,
        new int[] {6, 14},
        new int[] {24, 6},
        false,
        studies);
  }

  private static ErpLens lens(Settings.Builder settings) {
    return ErpLens.of(settings.resample(32).threads(1).build()).reportingTo(Progress.NONE);
  }

  private static List<Epochs> read(Path folder) {
    Epochs all =
        lens(Settings.builder().channels("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"))
            .epoch(folder);
    return Subjects.groups(all.table()).values().stream().map(all::select).toList();
  }

  private static List<Epochs> simulated() {
    SimulationSettings settings =
        SimulationSettings.DEFAULT.withSize(60, 120).withAmplifier("8", 128).withStrength(0, 1);
    ErpLens lens = lens(Settings.builder());
    return IntStream.range(0, settings.subjects())
        .mapToObj(index -> Simulator.subject(settings, index, Progress.NONE))
        .map(one -> lens.epoch(one.recording()))
        .toList();
  }

  private static void count(
      String name, List<Epochs> pool, int[] sizes, int[] trials, boolean withAge, int studies) {
    Random random = new Random(name.hashCode());
    Map<String, Integer> found = new LinkedHashMap<>();
    for (int study = 0; study < studies; study++) {
      List<Epochs> people = new ArrayList<>(pool);
      Collections.shuffle(people, random);
      List<float[]> planes = new ArrayList<>();
      List<Map<String, String>> rows = new ArrayList<>();
      for (int person = 0; person < sizes[0] + sizes[1]; person++) {
        int group = person < sizes[0] ? 0 : 1;
        List<float[]> own = new ArrayList<>(people.get(person).planes());
        Collections.shuffle(own, random);
        String age = String.valueOf(40 + 10 * group + 10 * random.nextGaussian());
        for (int trial = 0; trial < trials[group]; trial++) {
          planes.add(own.get(trial));
          rows.add(
              Map.of(
                  "subject",
                  "s" + person,
                  "label",
                  "c" + trial % 3,
                  "group",
                  "g" + group,
                  "age",
                  age));
        }
      }
      Epochs epochs = pool.get(0).withTrials(planes, TrialTable.ofRows(rows, List.of()));
      DesignRequest request =
          new DesignRequest(List.of("group"), withAge ? List.of("age") : List.of());
      CellMaps.of(Design.of(epochs.table(), request, Progress.NONE), epochs)
          .clusters(study, 1, Progress.NONE)
          .forEach(
              effect ->
                  found.merge(
                      effect.effect(), effect.significant().isEmpty() ? 0 : 1, Integer::sum));
    }
    System.out.print(name + ":");
    found.forEach(
        (effect, count) -> System.out.printf("  %s %.1f%%", effect, 100.0 * count / studies));
    System.out.println();
  }
}

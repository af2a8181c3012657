package org.erplens.evaluate.scan;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.signal.Cut;

/**
 * A decoder's output around each of some events.
 *
 * @param planes one per trial: class after class, lag after lag; NaN where the window does not fit
 * @param trainedOn in rising order, the trials that the model was trained on
 * @param dropped the events that gave no trial
 */
public record Sweeps(
    TimeAxis lags,
    TrialTable table,
    List<float[]> planes,
    int[] trainedOn,
    List<Cut.Dropped> dropped) {
  /** The parts end to end. */
  public static Sweeps join(TimeAxis lags, List<String> classes, List<Sweeps> parts) {
    IntStream.Builder seen = IntStream.builder();
    List<float[]> planes = new ArrayList<>();
    for (Sweeps part : parts) {
      Arrays.stream(part.trainedOn).forEach(trial -> seen.add(planes.size() + trial));
      planes.addAll(part.planes);
    }
    return new Sweeps(
        lags,
        TrialTable.join(parts.stream().map(Sweeps::table).toList()).withClasses(classes),
        planes,
        seen.build().toArray(),
        parts.stream().flatMap(part -> part.dropped.stream()).toList());
  }

  /** One trial's probability of one class, at every lag. */
  public float[] row(int trial, int label) {
    return Arrays.copyOfRange(
        planes.get(trial), label * lags.samples(), (label + 1) * lags.samples());
  }

  /** The trials of each label, those of the classes first and in their order. */
  public Map<String, int[]> byLabel() {
    Map<String, int[]> groups = table.groups(TrialTable.LABEL);
    Map<String, int[]> ordered = new LinkedHashMap<>();
    Stream.concat(table.classes().stream(), groups.keySet().stream())
        .filter(groups::containsKey)
        .forEach(label -> ordered.put(label.isEmpty() ? "unlabelled" : label, groups.get(label)));
    return ordered;
  }

  public MeanCourse mean(int[] trials, int label) {
    return MeanCourse.of(lags, Arrays.stream(trials).mapToObj(trial -> row(trial, label)).toList());
  }

  /**
   * A trial-by-lag image for each class but the reference. Its rows are the trials, label by label.
   */
  public Epochs image() {
    int[] order = byLabel().values().stream().flatMapToInt(Arrays::stream).toArray();
    List<String> numbers = table.column("index");
    List<Channel> rows =
        Arrays.stream(order)
            .mapToObj(
                trial ->
                    new Channel(
                        (table.labels().get(trial) + " " + numbers.get(trial)).strip(),
                        ChannelType.MISC,
                        null,
                        false))
            .toList();
    List<String> names = table.classes().stream().skip(1).map(name -> "p_" + name).toList();
    return new Epochs(
        IntStream.range(1, table.classes().size()).mapToObj(label -> matrix(order, label)).toList(),
        lags,
        rows,
        TrialTable.ofLabels(names, List.of()),
        List.of());
  }

  /** The rows of these trials, one after the other. */
  public float[] matrix(int[] trials, int label) {
    FloatBuffer values = FloatBuffer.allocate(trials.length * lags.samples());
    Arrays.stream(trials).forEach(trial -> values.put(row(trial, label)));
    return values.array();
  }
}

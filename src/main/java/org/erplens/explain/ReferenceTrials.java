package org.erplens.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.erplens.data.TrialTable;
import org.erplens.stats.Indices;
import org.erplens.stats.Subjects;

/**
 * Trials of the first class that are explained again, for each other class. Their attributions hold
 * the waves that the classes share.
 *
 * @param origins the number of each among the explained trials
 * @param classes the class that each is explained for
 * @param parts with their members numbered by their place in {@code origins}
 */
record ReferenceTrials(int[] origins, int[] classes, List<Part> parts) {
  private static final int FEWEST = 24;

  /** For each decoder and subject, twice as many as the other class has, but at least a few. */
  static ReferenceTrials choose(TrialTable table, List<Part> parts) {
    int[] labels = table.classIndices();
    List<String> subjects = Subjects.names(table);
    IntStream.Builder origins = IntStream.builder();
    IntStream.Builder classes = IntStream.builder();
    List<Part> again = new ArrayList<>();
    int count = 0;
    for (Part part : parts) {
      int first = count;
      for (int[] own : Indices.groups(part.members(), subjects::get).values()) {
        Map<Integer, int[]> byClass = Indices.groups(own, trial -> labels[trial]);
        for (int label = 1; label < table.classes().size(); label++) {
          int most = Math.max(FEWEST, 2 * byClass.getOrDefault(label, own).length);
          for (int trial : Maps.spread(byClass.getOrDefault(0, new int[0]), most)) {
            origins.add(trial);
            classes.add(label);
            count++;
          }
        }
      }
      again.add(part.withMembers(IntStream.range(first, count).toArray()));
    }
    return new ReferenceTrials(origins.build().toArray(), classes.build().toArray(), again);
  }
}

package org.erplens.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Hierarchical clustering with complete linkage. Items are the nodes 0 to n - 1, and merge number i
 * makes node n + i, as in SciPy.
 */
public record Dendrogram(List<Merge> merges) {
  /** Two nodes joined at the greatest distance between their items. */
  public record Merge(int first, int second, double height) {}

  /** Clusters the items of a symmetric matrix of distances. */
  public static Dendrogram completeLinkage(double[][] distances) {
    int count = distances.length;
    double[][] apart = Arrays.stream(distances).map(double[]::clone).toArray(double[][]::new);
    int[] nodes = IntStream.range(0, count).toArray();
    List<Integer> open = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    List<Merge> merges = new ArrayList<>();
    while (open.size() > 1) {
      int kept = open.get(0);
      int gone = open.get(1);
      for (int one : open) {
        for (int other : open) {
          if (one < other && apart[one][other] < apart[kept][gone]) {
            kept = one;
            gone = other;
          }
        }
      }
      merges.add(
          new Merge(
              Math.min(nodes[kept], nodes[gone]),
              Math.max(nodes[kept], nodes[gone]),
              apart[kept][gone]));
      nodes[kept] = count + merges.size() - 1;
      open.remove(Integer.valueOf(gone));
      for (int other : open) {
        apart[kept][other] = Math.max(apart[kept][other], apart[gone][other]);
        apart[other][kept] = apart[kept][other];
      }
    }
    return new Dendrogram(List.copyOf(merges));
  }

  public int items() {
    return merges.size() + 1;
  }

  /** The items under a node, in the order in which the tree is drawn. */
  public int[] leaves(int node) {
    if (node < items()) {
      return new int[] {node};
    }
    Merge merge = merges.get(node - items());
    return IntStream.concat(Arrays.stream(leaves(merge.first)), Arrays.stream(leaves(merge.second)))
        .toArray();
  }

  /** The items of each of this many clusters, the largest cluster first. */
  public List<int[]> cut(int clusters) {
    Set<Integer> tops = new TreeSet<>(IntStream.range(0, items()).boxed().toList());
    for (int step = 0; step < items() - clusters; step++) {
      tops.remove(merges.get(step).first);
      tops.remove(merges.get(step).second);
      tops.add(items() + step);
    }
    return tops.stream()
        .map(node -> Arrays.stream(leaves(node)).sorted().toArray())
        .sorted(
            Comparator.<int[]>comparingInt(members -> -members.length)
                .thenComparingInt(members -> members[0]))
        .toList();
  }
}

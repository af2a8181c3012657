package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Step;
import org.erplens.data.Table;
import org.erplens.stats.Dendrogram;
import org.erplens.stats.Rows;
import org.erplens.util.Text;

/**
 * Subjects grouped by the temporal pattern of one class's attributions, as Borra and Magosso (2021)
 * do: complete linkage, with 1 - Pearson's r as the distance.
 *
 * @param clusters the largest first
 */
public record SubjectClusters(ClassMaps maps, Dendrogram tree, List<Cluster> clusters) {
  /** Two subjects can only be one cluster or two, which tells nothing. */
  public static final int FEWEST_SUBJECTS = 3;

  private static final int PAPERS_COUNT = 4;

  /**
   * Subjects by their place in {@link Averages#subjects()}.
   *
   * @param typical the member whose pattern correlates best with the cluster's mean
   */
  public record Cluster(int[] members, int typical) {}

  /** Why these maps cannot be put into so many clusters, if they cannot. 0 asks for no number. */
  public static Optional<String> obstacle(ClassMaps maps, int count) {
    int subjects = maps.attribution().subjects().size();
    int needed = Math.max(FEWEST_SUBJECTS, count);
    return subjects >= needed
        ? Optional.empty()
        : Optional.of(
            "Clustering needs at least "
                + needed
                + " subjects, and the class "
                + maps.name()
                + " has "
                + subjects
                + ".");
  }

  /**
   * Clusters the subjects. A count of 0 takes four, but no more than one for every two subjects.
   */
  public static SubjectClusters of(ClassMaps maps, int count) {
    List<double[]> patterns = maps.subjectPatterns();
    double[][] distances =
        patterns.stream()
            .map(
                one ->
                    patterns.stream()
                        .mapToDouble(other -> Math.max(0, 1 - Maps.correlation(one, other)))
                        .toArray())
            .toArray(double[][]::new);
    Dendrogram tree = Dendrogram.completeLinkage(distances);
    List<Cluster> clusters = new ArrayList<>();
    for (int[] members :
        tree.cut(count > 0 ? count : Math.max(2, Math.min(PAPERS_COUNT, patterns.size() / 2)))) {
      double[] mean = Curve.of(Arrays.stream(members).mapToObj(patterns::get).toList()).mean();
      clusters.add(
          new Cluster(
              members,
              members[
                  Rows.largest(
                      members.length, at -> Maps.correlation(patterns.get(members[at]), mean))]));
    }
    return new SubjectClusters(maps, tree, List.copyOf(clusters));
  }

  /** One row for each class and subject. */
  public static Table table(List<SubjectClusters> classes) {
    List<List<Object>> rows = new ArrayList<>();
    for (SubjectClusters found : classes) {
      List<String> subjects = found.maps.attribution().subjects();
      for (int index = 0; index < found.clusters.size(); index++) {
        Cluster cluster = found.clusters.get(index);
        for (int member : cluster.members) {
          rows.add(
              List.of(
                  found.maps.name(),
                  subjects.get(member),
                  index + 1,
                  member == cluster.typical ? "yes" : "no"));
        }
      }
    }
    return new Table("Clusters", List.of("class", "subject", "cluster", "typical"), rows);
  }

  public Step step() {
    return new Step(
        "clustering",
        "Subjects were grouped into "
            + Text.count(clusters.size(), "cluster")
            + " by their temporal patterns, with complete linkage and one minus Pearson's r as the distance.");
  }
}

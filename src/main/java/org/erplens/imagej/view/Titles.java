package org.erplens.imagej.view;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Words for the names that figures and tables have as files. */
final class Titles {
  private static final Map<String, String> STARTS =
      Map.ofEntries(
          Map.entry("erp", "ERPs"),
          Map.entry("roc", "ROC curves"),
          Map.entry("overview", "Overview"),
          Map.entry("attribution", "Attribution"),
          Map.entry("frequencies", "Time and frequency"),
          Map.entry("grand average", "All channels"),
          Map.entry("reliability", "Calibration"),
          Map.entry("deletion", "AUC as samples are removed"),
          Map.entry("subjects", "All subjects"),
          Map.entry("subject", "Subject"),
          Map.entry("trials", "Trial images"),
          Map.entry("single trials", "Single trials"),
          Map.entry("outcomes", "Hits and errors"),
          Map.entry("clusters", "Clusters of subjects"),
          Map.entry("dendrogram", "Tree of subjects"),
          Map.entry("typical subjects", "Typical subjects"));

  private Titles() {}

  /** "Attribution: target" for attribution-target. */
  static String ofFigure(String name) {
    String words = name.replace('-', ' ');
    return STARTS.keySet().stream()
        .filter(start -> (words + " ").startsWith(start + " "))
        .findFirst()
        .map(
            start ->
                STARTS.get(start)
                    + name.substring(start.length())
                        .replaceFirst("^-", ": ")
                        .replaceFirst("(: .*)-", "$1, "))
        .orElseGet(() -> capitals(words));
  }

  /** "AUC per subject" for auc per subject. */
  static String capitals(String words) {
    String spelt =
        Pattern.compile("(?i)\\b(auc|erp|anova|roc|ica)(?=s?\\b)")
            .matcher(words)
            .replaceAll(found -> found.group().toUpperCase(Locale.ROOT));
    return spelt.isEmpty()
        ? spelt
        : spelt.substring(0, 1).toUpperCase(Locale.ROOT) + spelt.substring(1);
  }
}

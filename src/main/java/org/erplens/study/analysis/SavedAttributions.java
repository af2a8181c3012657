package org.erplens.study.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.explain.ClassMaps;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.io.Source;

/** Reads attributions that were written earlier, and joins those of several files. */
public final class SavedAttributions {
  /**
   * Beside a result folder's attributions: its reference trials, explained for the other classes.
   */
  static final String REFERENCES = "attributions-reference.npz";

  private SavedAttributions() {}

  /** Trials that name no subject take their file's. Warns if no differences can be made of them. */
  public static Attribution read(List<Source> sources, Progress progress) {
    List<Attribution> parts = new ArrayList<>();
    List<TrialTable> tables = new ArrayList<>();
    for (Source source : withReferences(sources)) {
      if (!(source.read(progress) instanceof Attribution part)
          || !part.values().table().columns().containsKey(Attribution.EXPLAINED)) {
        throw UserError.of(
                "This holds no attributions.",
                "Give a file that explain wrote, or a result folder of analyze.")
            .at(source.place());
      } else if (!parts.isEmpty() && !alike(parts.get(0), part)) {
        throw UserError.of(
                "Its method, channels or times differ from those of "
                    + sources.get(0).place()
                    + ".",
                "Give attributions that were made alike.")
            .at(source.place());
      }
      TrialTable table = part.values().table();
      parts.add(part);
      tables.add(
          table.subjects().stream().allMatch(String::isEmpty)
              ? table.withConstant(TrialTable.SUBJECT, source.subject())
              : table);
    }
    List<float[]> trials =
        parts.stream()
            .map(Attribution::values)
            .flatMap(values -> IntStream.range(0, values.count()).mapToObj(values::trial))
            .toList();
    Attribution all =
        parts.get(0).withValues(parts.get(0).values().withTrials(trials, TrialTable.join(tables)));
    if (ClassMaps.main(all).stream().anyMatch(maps -> maps.lacksReference(all))) {
      progress.warn(
          "These attributions hold no reference trials that were explained for the other classes, so each class's map also shows the waves that all classes share. Give a result folder of analyze, or explain with --explained-class.");
    }
    return all;
  }

  private static List<Source> withReferences(List<Source> sources) {
    List<Source> all = new ArrayList<>(sources);
    for (Source source : sources) {
      Path path = source.path();
      if (path != null
          && path.endsWith(StudyAnalysis.ATTRIBUTIONS)
          && Files.exists(path.resolveSibling(REFERENCES))) {
        all.add(
            source.withContent(
                heard ->
                    Formats.read(path.resolveSibling(REFERENCES), ReadSettings.DEFAULT, heard)));
      }
    }
    return all;
  }

  private static boolean alike(Attribution one, Attribution other) {
    return one.method().equals(other.method())
        && one.values().rows() == other.values().rows()
        && one.time().matches(other.time())
        && Channel.names(one.channels()).equals(Channel.names(other.channels()));
  }
}

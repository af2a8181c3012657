package org.erplens.io.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.erplens.io.parse.FileNames;
import org.erplens.util.Text;

/**
 * The parts of a name such as {@code sub-01_task-oddball_eeg.edf}.
 *
 * @param entities {@code sub} to {@code 01}, and so on, in order
 * @param suffix {@code eeg}
 */
public record BidsName(Map<String, String> entities, String suffix) {
  private static final Pattern NAME = Pattern.compile("((?:[a-zA-Z]+-[^_]+_)*+)([a-zA-Z0-9]+)");

  /** The parts of a file's name, if it is built in this way. */
  static Optional<BidsName> of(Path file) {
    Matcher name = NAME.matcher(FileNames.stem(file));
    if (!name.matches()) {
      return Optional.empty();
    }
    Map<String, String> entities = new LinkedHashMap<>();
    for (String pair : Text.split(name.group(1), '_')) {
      entities.put(pair.substring(0, pair.indexOf('-')), pair.substring(pair.indexOf('-') + 1));
    }
    return Optional.of(new BidsName(entities, name.group(2)));
  }

  /** The parts of a file's name, if it is that of some subject's data. */
  public static Optional<BidsName> ofData(Path file) {
    return of(file).filter(name -> name.entities.containsKey("sub"));
  }

  /** Whether a folder is the root of a data set. */
  public static boolean isRoot(Path folder) {
    return Files.isRegularFile(folder.resolve("dataset_description.json"));
  }

  /** The value of an entity, or empty text. */
  public String entity(String key) {
    return entities.getOrDefault(key, "");
  }

  /** Whether a sidecar of this name describes the data of that name. */
  boolean appliesTo(BidsName data) {
    // The space tells in which coordinates electrodes are given, and is no part of the data's name.
    return entities.entrySet().stream()
        .allMatch(
            entity ->
                entity.getKey().equals("space")
                    || data.entity(entity.getKey()).equals(entity.getValue()));
  }
}

package org.erplens.study.options;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.io.Source;
import org.erplens.io.parse.TextFile;
import org.erplens.runtime.Version;
import org.erplens.study.prepare.Experiment;
import org.erplens.util.Text;

/**
 * A JSON file that joins several experiments into one study. Each has a name, its inputs, and any
 * options of its own under their flags; an option at the top of the file holds for all of them.
 */
final class StudyFile {
  private static final int FORMAT_VERSION = 1;
  private static final long MOST_BYTES = 4 << 20;

  /** The options that an experiment may have. */
  private static final class Own extends OptionGroup {
    final EventOptions events = new EventOptions();
    final WindowOption window = new WindowOption("");
    final ReadOptions reading = new ReadOptions();
    final ConditionOptions conditions = new ConditionOptions();

    Own() {
      super("");
    }
  }

  private final Path file;
  private final JsonObject top;
  private final JsonObject entry;
  private final Own own = new Own();
  private final OptionSet options = OptionSet.of("study file", own, flag -> false);

  private StudyFile(Path file, JsonObject top, JsonObject entry) {
    this.file = file;
    this.top = top;
    this.entry = entry;
  }

  /** Whether the inputs are to be read as a study file, which stands alone. */
  static boolean isAmong(List<Path> inputs) {
    Optional<Path> study =
        inputs.stream()
            .filter(
                input ->
                    Text.lower(input.toString()).endsWith(".json") && !Files.isDirectory(input))
            .findFirst();
    if (study.isPresent() && inputs.size() > 1) {
      throw UserError.in(
          study.get(),
          "A study file cannot be given together with other inputs.",
          "Add them to it as experiments.");
    }
    return study.isPresent();
  }

  /**
   * The recordings of all experiments; {@link Experiment#of} tells the rest.
   *
   * @param usual holds where the file is silent
   */
  static List<Source> sources(Path file, ReadOptions usual, Progress progress) {
    JsonObject top = read(file);
    List<Source> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Map<Path, String> owners = new HashMap<>();
    for (JsonElement entry : top.getAsJsonArray("experiments")) {
      if (!entry.isJsonObject()) {
        throw notAStudy(file);
      }
      StudyFile reader = new StudyFile(file, top, entry.getAsJsonObject());
      String name = reader.name();
      if (!names.add(name)) {
        throw UserError.in(
            file, "Two experiments are named '" + name + "'.", "Give each a name of its own.");
      }
      for (Source source : reader.find(name, usual, progress)) {
        String other =
            owners.put(Objects.requireNonNull(source.path()).toAbsolutePath().normalize(), name);
        if (other != null) {
          throw UserError.in(
              file,
              source.place()
                  + " is in both '"
                  + other
                  + "' and '"
                  + name
                  + "', so it would be both trained and tested on.",
              "List it once.");
        }
        all.add(source);
      }
    }
    return all;
  }

  private static JsonObject read(Path file) {
    JsonElement content;
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw UserError.in(
            file,
            "It is larger than the " + (MOST_BYTES >> 20) + " MB that a study file may have.",
            "Check that it is the right file.");
      }
      content = Json.parse(TextFile.read(file), JsonElement.class, file);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
    JsonObject top = content.isJsonObject() ? content.getAsJsonObject() : new JsonObject();
    double version =
        Text.parse(
            top.get("format_version") instanceof JsonPrimitive stated ? stated.getAsString() : "");
    if (!(version >= 1)) {
      throw notAStudy(file);
    }
    Version.checkFormat(file, "study file", (int) version, FORMAT_VERSION);
    if (!(top.get("experiments") instanceof JsonArray experiments) || experiments.isEmpty()) {
      throw notAStudy(file);
    }
    return top;
  }

  /** The experiment's name, once its entries are known to mean something. */
  private String name() {
    refuseUnknown(top, "The study", "format_version", "experiments", "montage", "note");
    String name = String.join(",", list("name"));
    if (name.isEmpty() || list("input").isEmpty()) {
      throw UserError.in(
          file,
          "An experiment lacks its name or its input.",
          "Write each as {\"name\": \"oddball\", \"input\": \"folder\"}.");
    } else if (name.matches("\\.+|.*[/\\\\:].*")) {
      // It becomes the first folder in the names of its files.
      throw UserError.in(
          file,
          "'" + name + "' cannot name an experiment.",
          "Choose a word without slashes or colons.");
    }
    refuseUnknown(entry, "The experiment '" + name + "'", "name", "input", "note");
    return name;
  }

  private List<Source> find(String name, ReadOptions usual, Progress progress) {
    try {
      // The user's task picks among all the experiments, which need not each have it.
      usual.options.stream()
          .filter(option -> !option.flag().equals("task"))
          .forEach(option -> options.get(option.flag()).give(option.value()));
      for (Option option : options.list()) {
        String text =
            String.join(
                own.events.options.contains(option) || own.conditions.options.contains(option)
                    ? ";"
                    : ",",
                list(option.flag()));
        if (!text.isEmpty()) {
          option.give(option.namesFiles() ? path(text) : text);
        }
      }
      Experiment experiment =
          new Experiment(
              file,
              name,
              own.events.choice(),
              own.window.seconds(),
              Montage.cap(String.join(",", list("montage"))),
              own.conditions.design());
      List<Source> found =
          own.reading.find(list("input").stream().map(this::path).toList(), progress);
      return own.reading.ofTask(found).stream().map(experiment::adopt).toList();
    } catch (UserError error) {
      throw error.at(Experiment.place(file, name));
    }
  }

  /** Paths count from the study file, so that it can be moved with its data. */
  private Path path(String text) {
    return file.resolveSibling(OptionText.path(text));
  }

  private List<String> list(String key) {
    JsonElement value = entry.has(key) ? entry.get(key) : top.get(key);
    if (value == null) {
      return List.of();
    }
    List<JsonElement> items =
        value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
    if (!items.stream().allMatch(JsonElement::isJsonPrimitive)) {
      throw UserError.in(
          file,
          "The value of '" + key + "' is neither text, a number, nor a list of those.",
          "Write it as on the command line, in quotes.");
    }
    return items.stream()
        .map(item -> item.getAsString().strip())
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private void refuseUnknown(JsonObject object, String what, String... ownKeys) {
    List<String> known =
        Stream.concat(Stream.of(ownKeys), options.list().stream().map(Option::flag)).toList();
    for (String key : object.keySet()) {
      if (!known.contains(key)) {
        throw UserError.in(
            file,
            what + " has an entry '" + key + "' that means nothing there.",
            "It may have: " + String.join(", ", known) + ".");
      }
    }
  }

  private static UserError notAStudy(Path file) {
    return UserError.in(
        file,
        "This is neither a recording nor a study file.",
        "A study file reads {\"format_version\": 1, \"experiments\": [{\"name\": \"oddball\", \"input\": \"folder\"}]}.");
  }
}

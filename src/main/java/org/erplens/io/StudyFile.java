package org.erplens.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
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
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.TextFile;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/**
 * A JSON file that joins several experiments into one study. Each has a name, its inputs, and any
 * options of its own under their flags; an option at the top of the file holds for all of them.
 */
public final class StudyFile {
  private static final int FORMAT_VERSION = 1;
  private static final long MOST_BYTES = 4 << 20;
  private static final List<String> OPTIONS =
      List.of(
          "classes",
          "window",
          "responses",
          "select",
          "rate",
          "unit",
          "channel-names",
          "positions",
          "signal",
          "trigger",
          "axes",
          "events",
          "label-column",
          "task",
          "subject-pattern");
  private static final List<String> UNITS = List.of("auto", "V", "mV", "uV", "nV");

  private final Path file;
  private final JsonObject top;
  private final JsonObject own;

  private StudyFile(Path file, JsonObject top, JsonObject own) {
    this.file = file;
    this.top = top;
    this.own = own;
  }

  /** Whether the inputs are to be read as a study file, which stands alone. */
  public static boolean isAmong(List<Path> inputs) {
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
   * @param settings these and the pattern hold where the file is silent
   */
  public static List<Source> sources(
      Path file, ReadSettings settings, String subjectPattern, Progress progress) {
    JsonObject top = read(file);
    List<Source> all = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Map<Path, String> owners = new HashMap<>();
    for (JsonElement entry : top.getAsJsonArray("experiments")) {
      if (!entry.isJsonObject()) {
        throw notAStudy(file);
      }
      StudyFile reader = new StudyFile(file, top, entry.getAsJsonObject());
      Experiment experiment = reader.experiment();
      if (!names.add(experiment.name())) {
        throw UserError.in(
            file,
            "Two experiments are named '" + experiment.name() + "'.",
            "Give each a name of its own.");
      }
      for (Source source : reader.find(experiment, settings, subjectPattern, progress)) {
        String other =
            owners.put(
                Objects.requireNonNull(source.path()).toAbsolutePath().normalize(),
                experiment.name());
        if (other != null) {
          throw UserError.in(
              file,
              source.place()
                  + " is in both '"
                  + other
                  + "' and '"
                  + experiment.name()
                  + "', so it would be both trained and tested on.",
              "List it once.");
        }
        all.add(experiment.adopt(source));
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
    if (!top.has("experiments")
        || !top.get("experiments").isJsonArray()
        || top.getAsJsonArray("experiments").isEmpty()) {
      throw notAStudy(file);
    }
    refuseUnknown(
        file, top, "The study", List.of("format_version", "experiments", "montage", "note"));
    return top;
  }

  private Experiment experiment() {
    String name = text("name");
    if (name.isEmpty() || list("input").isEmpty()) {
      throw UserError.in(
          file,
          "An experiment lacks its name or its input.",
          "Write each as {\"name\": \"oddball\", \"input\": \"folder\"}.");
    }
    if (name.matches("\\.+|.*[/\\\\:].*")) {
      // It becomes the first folder in the names of its files.
      throw UserError.in(
          file,
          "'" + name + "' cannot name an experiment.",
          "Choose a word without slashes or colons.");
    }
    refuseUnknown(file, own, "The experiment '" + name + "'", List.of("name", "input", "note"));
    return new Experiment(
        file,
        name,
        text("classes"),
        text("window"),
        text("responses"),
        text("select"),
        text("montage"));
  }

  private List<Source> find(
      Experiment experiment, ReadSettings usual, String subjectPattern, Progress progress) {
    try {
      List<Source> found =
          Sources.find(
              list("input").stream().map(this::path).toList(),
              settings(usual),
              textOr("subject-pattern", subjectPattern),
              progress);
      return text("task").isEmpty() ? found : Sources.ofTask(found, text("task"));
    } catch (UserError error) {
      throw error.at(experiment.place());
    }
  }

  private ReadSettings settings(ReadSettings usual) {
    double rateHz = text("rate").isEmpty() ? usual.rateHz() : Text.parse(text("rate"));
    if (!text("rate").isEmpty() && !(rateHz > 0 && Double.isFinite(rateHz))) {
      throw UserError.of(
          "'" + text("rate") + "' is no sampling rate.", "Give one in Hz, such as 256.");
    }
    String unit = textOr("unit", usual.unit());
    if (!unit.isEmpty() && !UNITS.contains(unit)) {
      throw UserError.of(
          "'" + unit + "' is no unit.", "Choose one of: " + String.join(", ", UNITS) + ".");
    }
    return new ReadSettings(
        rateHz,
        unit.equals("auto") ? "" : unit,
        textOr("signal", usual.signal()),
        textOr("trigger", usual.trigger()),
        textOr("axes", usual.axes()),
        text("channel-names").isEmpty()
            ? usual.channelNames()
            : Text.split(text("channel-names"), ','),
        text("positions").isEmpty() ? usual.positions() : path(text("positions")),
        text("events").isEmpty() ? usual.events() : path(text("events")),
        textOr("label-column", usual.labelColumn()));
  }

  /** Paths count from the study file, so that it can be moved with its data. */
  private Path path(String text) {
    try {
      return file.resolveSibling(text);
    } catch (InvalidPathException failure) {
      throw UserError.in(
          file,
          "'" + text + "' cannot be a path here (" + failure.getReason() + ").",
          "Check its spelling.");
    }
  }

  private String textOr(String key, String usual) {
    return text(key).isEmpty() ? usual : text(key);
  }

  private String text(String key) {
    return String.join(
        List.of("classes", "responses", "select").contains(key) ? ";" : ",", list(key));
  }

  private List<String> list(String key) {
    JsonElement value = own.has(key) ? own.get(key) : top.get(key);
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

  private static void refuseUnknown(
      Path file, JsonObject object, String what, List<String> ownKeys) {
    List<String> known = Stream.concat(ownKeys.stream(), OPTIONS.stream()).toList();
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

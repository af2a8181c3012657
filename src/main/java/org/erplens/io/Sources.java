package org.erplens.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.bids.BidsName;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;

/** Finds the recordings in files and folders, and tells whose they are. */
public final class Sources {
  /** The column that holds a BIDS recording's task. */
  public static final String TASK = "task";

  // BCI2000 names its files <subject>S<session>R<run>.
  private static final Pattern BCI2000 = Pattern.compile("(.+)S(\\d{3})R(\\d{2,3})");

  private Sources() {}

  /**
   * The recordings among the inputs, in a fixed order. At most their headers are read, so a damaged
   * one is refused only by {@link Source#read}.
   *
   * @param subjectPattern a regular expression that picks the subject out of a path, or empty
   */
  public static List<Source> find(
      List<Path> inputs, ReadSettings settings, String subjectPattern, Progress progress) {
    return find(inputs, settings, subjectPattern, Optional.empty(), progress);
  }

  /** The same, with a table of people in place of any participants.tsv among the inputs. */
  public static List<Source> find(
      List<Path> inputs,
      ReadSettings settings,
      String subjectPattern,
      Optional<Path> participants,
      Progress progress) {
    Map<Path, Source> found = new LinkedHashMap<>();
    Set<Path> given = new HashSet<>();
    for (Path input : inputs) {
      boolean folder = Files.isDirectory(input) && !Formats.isRecordingFolder(input);
      if (!folder && !Files.exists(input) && !Files.isSymbolicLink(input)) {
        throw UserError.io(input, new NoSuchFileException(input.toString()));
      }
      for (Path file : folder ? Folders.recordingsIn(input, progress) : List.of(input)) {
        if (!folder) {
          given.add(file.toAbsolutePath().normalize());
        }
        Path below = folder ? input.relativize(file) : Objects.requireNonNull(file.getFileName());
        found.putIfAbsent(
            file.toAbsolutePath().normalize(),
            identify(file, below, settings, subjectPattern.isEmpty() ? progress : Progress.NONE));
      }
    }
    found.keySet().removeAll(Stages.surplus(found.keySet(), given, progress));
    boolean chosen = !subjectPattern.isEmpty();
    List<Source> sources =
        StatedSubjects.applyTo(namesakesApart(List.copyOf(found.values())), chosen, progress);
    if (settings.events() != null && sources.size() > 1) {
      throw UserError.of(
          "One table of --events cannot serve " + sources.size() + " recordings.",
          "Put a table beside each and name it after the recording, as run1_events.csv for run1.edf.");
    }
    if (!chosen) {
      SubjectNames.warnOfSplitPeople(sources, progress);
    }
    Participants people = new Participants(inputs, participants, progress);
    return withDistinctRuns(
            chosen
                ? sources.stream().map(new SubjectPattern(subjectPattern)::applyTo).toList()
                : sources)
        .stream()
        .map(source -> described(source, people.of(source, chosen), settings))
        .toList();
  }

  private static Source described(Source source, Person person, ReadSettings settings) {
    Path file = Objects.requireNonNull(source.path());
    Source.Content content = new FileContent(file, settings, person);
    return new Source(
        source.name(),
        file,
        source.subject(),
        source.session(),
        source.run(),
        "",
        person.columns(),
        person.fixed() ? new OfSubject(content, source.subject()) : content);
  }

  /** The sources of one BIDS task. */
  public static List<Source> ofTask(List<Source> sources, String task) {
    List<Source> chosen =
        sources.stream()
            .filter(source -> task.equalsIgnoreCase(source.columns().get(TASK)))
            .toList();
    if (chosen.isEmpty()) {
      throw UserError.of(
          "No recording is of the task '" + task + "'.",
          tasks(sources).isEmpty()
              ? "Leave out --task, which is for BIDS folders."
              : "Choose one of: " + Faults.some(tasks(sources)) + ".");
    }
    return chosen;
  }

  /** The BIDS tasks among the sources. */
  public static List<String> tasks(List<Source> sources) {
    return sources.stream()
        .map(source -> source.columns().get(TASK))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Source identify(
      Path file, Path inInput, ReadSettings settings, Progress progress) {
    Path below = Stages.belowStage(inInput);
    String name = inInput.toString().replace(File.separatorChar, '/');
    Source source =
        new Source(
            name,
            file,
            FileNames.stem(file),
            "",
            "",
            "",
            Map.of(),
            new FileContent(file, settings));
    BidsName bids = BidsName.ofData(file).orElse(null);
    Matcher bci2000 = BCI2000.matcher(FileNames.stem(file));
    if (bids != null) {
      Map<String, String> columns = new LinkedHashMap<>();

      Stream.of(TASK, "acq")
          .filter(key -> !bids.entity(key).isEmpty())
          .forEach(key -> columns.put(key, bids.entity(key)));
      return new Source(
          name,
          file,
          bids.entity("sub"),
          bids.entity("ses"),
          bids.entity("run"),
          "",
          columns,
          source.content());
    } else if (below.getNameCount() > 1) {
      String session =
          below.getNameCount() > 2
              ? below.getName(1).toString()
              : bci2000.matches() ? bci2000.group(2) : "";
      return source.withIdentity(below.getName(0).toString(), session, "");
    } else if (bci2000.matches()) {
      progress.note(
          "Names such as AAS010R02 were read as BCI2000 writes them: subject AA, session 010, run 02. --subject-pattern overrides the subject.");
      return source.withIdentity(bci2000.group(1), bci2000.group(2), bci2000.group(3));
    }
    return source;
  }

  /** Files that are their own subjects, and share a name but not a folder, are different people. */
  private static List<Source> namesakesApart(List<Source> sources) {
    Map<String, List<Source>> byName =
        sources.stream().collect(Collectors.groupingBy(Source::name));
    return sources.stream()
        .map(
            source -> {
              if (byName.getOrDefault(source.name(), List.of()).size() < 2) {
                return source;
              }
              Path file = Objects.requireNonNull(source.path());
              String subject =
                  source.subject().equals(FileNames.stem(file))
                      ? FileNames.name(FileNames.folder(file.toAbsolutePath().normalize()))
                      : source.subject();
              return new Source(
                  source.place(),
                  file,
                  subject,
                  source.session(),
                  source.run(),
                  "",
                  source.columns(),
                  source.content());
            })
        .toList();
  }

  private static List<Source> withDistinctRuns(List<Source> sources) {
    Set<List<String>> taken = new HashSet<>();
    List<Source> distinct = new ArrayList<>();
    for (Source source : sources) {
      String run = source.run().isEmpty() ? "1" : source.run();
      for (int number = 2; !taken.add(List.of(source.subject(), source.session(), run)); number++) {
        run = (source.run().isEmpty() ? "" : source.run() + "-") + number;
      }
      distinct.add(source.withIdentity(source.subject(), source.session(), run));
    }
    return distinct;
  }

  /** Content whose trials belong to a subject that the user chose, whatever the file says. */
  private record OfSubject(Source.Content content, String subject) implements Source.Content {
    @Override
    public Signals read(Progress progress) {
      return Overrides.changeTrials(
          content.read(progress),
          trials ->
              trials.table().groups(TrialTable.SUBJECT).size() > 1
                  ? trials
                  : trials.withTable(trials.table().withConstant(TrialTable.SUBJECT, subject)));
    }

    @Override
    public Signals readUnmarked(Progress progress) {
      return content.readUnmarked(progress);
    }

    @Override
    public List<Path> files() {
      return content.files();
    }
  }
}

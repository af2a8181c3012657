package org.erplens.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.bids.Sidecars;

/** Finds the tables of people that apply to each recording, and reads each of them once. */
final class Participants {
  private final List<Path> inputs;
  private final Optional<PeopleTable> given;
  private final Progress progress;
  private final Map<Path, Optional<PeopleTable>> read = new HashMap<>();

  /** A file that the user gave takes the place of every participants.tsv, and must be sound. */
  Participants(List<Path> inputs, Optional<Path> file, Progress progress) {
    this.inputs = inputs.stream().map(input -> input.toAbsolutePath().normalize()).toList();
    this.progress = progress;
    given = file.map(path -> new PeopleTable(path, false));
    if (given.isPresent() && !given.get().conflicts().isEmpty()) {
      throw UserError.in(
          file.get(),
          given.get().conflicts().get(0),
          "Keep one row for each person, or for each person and session.");
    }
  }

  /** What the tables and its own columns say of the person in a source. */
  Person of(Source source, boolean fixed) {
    Path file = Objects.requireNonNull(source.path());
    Optional<Sidecars> bids;
    try {
      bids = Sidecars.of(file);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
    Optional<PeopleTable> people =
        given.or(
            () ->
                bids.flatMap(Sidecars::participants)
                    .or(() -> nearest(file.toAbsolutePath().normalize()))
                    .flatMap(path -> found(path, false)));
    Optional<PeopleTable> sessions =
        bids.flatMap(Sidecars::sessions).flatMap(path -> found(path, true));
    Person person =
        new Person(
            source.subject(),
            source.session(),
            source.run(),
            fixed,
            source.columns(),
            Stream.of(people, sessions).flatMap(Optional::stream).toList());
    source
        .columns()
        .forEach(
            (name, value) ->
                people
                    .map(table -> table.cells(source.subject(), source.session()).get(name))
                    .filter(listed -> !listed.equalsIgnoreCase(value) && !name.equals(Sources.TASK))
                    .ifPresent(
                        listed ->
                            progress.warn(
                                String.format(
                                    "%s: Its path or header gives the %s '%s', which is used, but %s has '%s'.",
                                    file, name, value, people.get().file(), listed))));
    return person;
  }

  /** In the file's own folder, or in one above it that is still part of the input. */
  private Optional<Path> nearest(Path file) {
    return Stream.iterate(
            file.getParent(),
            folder ->
                folder != null
                    && (folder.equals(file.getParent())
                        || inputs.stream().anyMatch(folder::startsWith)),
            Path::getParent)
        .flatMap(folder -> Stream.of("participants.tsv", "participants.csv").map(folder::resolve))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Most work needs no such table, so one that nobody asked for never stops it. */
  private Optional<PeopleTable> found(Path file, boolean ofSessions) {
    return read.computeIfAbsent(
        file,
        key -> {
          try {
            PeopleTable table = new PeopleTable(file, ofSessions);
            table
                .conflicts()
                .forEach(conflict -> progress.warn(file + ": " + conflict + " Neither is used."));
            return Optional.of(table);
          } catch (UserError unreadable) {
            progress.warn(unreadable.getMessage() + " The table is not used.");
            return Optional.empty();
          }
        });
  }
}

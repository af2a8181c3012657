package org.erplens.io;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.io.bids.Sidecars;
import org.erplens.io.marks.MarkFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Origin;
import org.erplens.io.parse.Pauses;
import org.erplens.io.parse.TimedReader;
import org.erplens.io.sidecar.EventTable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** A file together with all that describes it: sidecars, and what the user says. */
record FileContent(Path file, ReadSettings settings, Person person) implements Source.Content {
  // What Cyrillic, East Asian or partly UTF-8 text looks like when it is read as Latin-1.
  private static final Pattern GARBLED =
      Pattern.compile("[\\xa0-\\xff\\u0152-\\u0192\\u2018-\\u2122]{4}|\\xc3[\\xa0-\\xbf]");

  FileContent(Path file, ReadSettings settings) {
    this(file, settings, Person.UNKNOWN);
  }

  @Override
  public Signals read(Progress progress) {
    return MarkFile.heeded(readUnmarked(progress), file, progress);
  }

  @Override
  public Signals readUnmarked(Progress listener) {
    Progress progress =
        new ForwardingProgress(listener) {
          @Override
          public void warn(String message) {
            super.warn(file + ": " + message);
          }
        };
    try {
      return described(Formats.requireReader(file), progress);
    } catch (IOException failure) {
      listener.checkCancelled();
      throw UserError.io(file, failure);
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  @Override
  public List<Path> files() {
    Set<Path> files = new LinkedHashSet<>(List.of(file));
    Stream.of(settings.events(), settings.positions()).filter(Objects::nonNull).forEach(files::add);
    person.tables().forEach(table -> files.add(table.file()));
    Optional.of(MarkFile.beside(file)).filter(Files::exists).ifPresent(files::add);
    try {
      Sidecars.of(file).ifPresent(sidecars -> files.addAll(sidecars.files()));
      EventTable.beside(file).ifPresent(files::add);
      files.addAll(Formats.requireReader(file).companions(file));
    } catch (IOException | UserError unreadable) {
      // Reading it will say what is wrong.
      return List.copyOf(files);
    }
    // A recording that is a folder counts by the files in it.
    files.removeIf(Files::isDirectory);
    return List.copyOf(files);
  }

  private Signals described(FormatReader reader, Progress progress) throws IOException {
    Sidecars bids = Sidecars.of(file).orElse(null);
    double sidecarHz = bids == null ? Double.NaN : bids.rateHz();
    TimedReader.Timed stored =
        stored(
            reader,
            settings.rateHz() == 0 && sidecarHz > 0 ? settings.withRate(sidecarHz) : settings,
            progress);
    Signals data = paused(stored.data(), progress);
    double expectedHz = settings.rateHz() > 0 ? settings.rateHz() : sidecarHz;
    if (Math.abs(expectedHz / data.time().rateHz() - 1) > 1e-3) {
      progress.warn(
          "It states "
              + Text.number(data.time().rateHz())
              + " Hz, which was used, not the "
              + Text.number(expectedHz)
              + " Hz of "
              + (settings.rateHz() > 0 ? "--rate." : "its JSON sidecar."));
    }
    List<Channel> channels =
        bids == null ? data.channels() : bids.describe(data.channels(), progress);
    data = Overrides.withChannels(data, Overrides.channels(channels, settings, progress));
    if (!reader.statesUnits()) {
      Overrides.applyUnit(data, settings);
    }
    if (bids != null && settings.unit().isEmpty()) {
      SampleChecks.heedUnits(data, bids.units(data.channels()), progress);
    }
    data =
        Overrides.masked(withEvents(data, stored.origin(), bids, progress), settings.triggerMask());
    data =
        Overrides.labelled(
            person.described(data, progress), settings.labelColumn(), person.cells());
    warnOfGarbledText(data, progress);
    data = SampleChecks.checked(data, progress);
    return bids == null ? data : bids.withReference(data);
  }

  private Signals withEvents(
      Signals data, Origin origin, @Nullable Sidecars bids, Progress progress) throws IOException {
    Optional<Path> table = Optional.ofNullable(settings.events());
    if (table.isEmpty() && settings.trigger().isEmpty()) {
      table =
          bids != null && bids.events().isPresent()
              ? bids.events()
              : data instanceof Recording ? EventTable.beside(file) : table;
    }
    if (table.isEmpty() && !settings.onsetColumn().isEmpty()) {
      throw UserError.of(
          "It has no table of events for --onset-column to apply to.", "Give one with --events.");
    } else if (table.isEmpty()) {
      return data;
    } else if (data instanceof Recording recording) {
      return paused(
          EventTable.apply(table.get(), recording, origin, settings.onsetColumn(), progress),
          progress);
    }
    // Our own trials have been through selection and rejection, which the table knows nothing of.
    if (settings.events() == null && !data.history().isEmpty()) {
      return data;
    }
    Optional<Trials> labelled =
        data instanceof Trials trials
            ? EventTable.label(table.get(), trials, settings.onsetColumn(), progress)
            : Optional.empty();
    String fault =
        "It is cut into trials already, and "
            + FileNames.name(table.get())
            + " has neither an event at time 0 of each nor a row for each.";
    if (labelled.isPresent()) {
      return labelled.get();
    } else if (settings.events() != null) {
      throw UserError.of(fault, "Correct the table, or leave out --events.");
    }
    progress.warn(fault + " The trials keep their own labels.");
    return data;
  }

  private static Signals paused(Signals data, Progress progress) {
    return data instanceof Recording recording ? Pauses.heeded(recording, progress) : data;
  }

  private TimedReader.Timed stored(FormatReader reader, ReadSettings given, Progress progress)
      throws IOException {
    try {
      return reader instanceof TimedReader timed
          ? timed.readTimed(file, given, progress)
          : new TimedReader.Timed(reader.read(file, given, progress), Origin.UNKNOWN);
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | NegativeArraySizeException
        | BufferUnderflowException failure) {
      // A library, or another lab's reader, that trusted a damaged file.
      UserError error = Faults.damaged("its parts do not fit together");
      error.initCause(failure);
      throw error;
    }
  }

  private static void warnOfGarbledText(Signals data, Progress progress) {
    Stream<String> labels =
        data instanceof Recording recording
            ? recording.events().stream().map(Event::label)
            : data instanceof Trials trials ? trials.table().labels().stream() : Stream.of();
    Stream.concat(Channel.names(data.channels()).stream(), labels)
        .filter(GARBLED.asPredicate())
        .findFirst()
        .ifPresent(
            text ->
                progress.warn(
                    "Its text was read as Latin-1, but "
                        + Faults.quote(text)
                        + " suggests another encoding. Save it, or its table of events, as UTF-8."));
  }
}

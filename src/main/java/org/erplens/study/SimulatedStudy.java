package org.erplens.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.io.Formats;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.io.bids.BidsWriter;
import org.erplens.io.marks.MarkFile;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.simulate.SimulatedDesign;
import org.erplens.simulate.SimulatedSubject;
import org.erplens.simulate.SimulationSettings;
import org.erplens.simulate.Simulator;
import org.erplens.simulate.Wave;
import org.erplens.util.Text;

/** Writes a simulated study to a folder, with its ground truth beside it. */
public final class SimulatedStudy {
  /** The name of the ground truth's file. */
  public static final String TRUTH = "ground-truth.json";

  private static final int FORMAT_VERSION = 1;
  private static final String BIDS = "bids";
  private static final Set<String> BIDS_ROOT =
      Set.of("dataset_description.json", "participants.tsv");

  private static final Map<String, String> MEANINGS =
      Map.of(
          "group", "The group whose wave the subject was given.",
          "age", "The age in years, with which the planted wave shrinks.",
          "true_latency", "The latency of the planted wave, in seconds.",
          "true_amplitude", "The amplitude of the planted wave, in microvolts.");

  private record Component(Wave wave, String evokedBy, Map<String, Double> pattern) {}

  private record Trial(
      double onsetSeconds, String label, double latencySeconds, double amplitudeMicrovolts) {}

  private record Person(SimulatedSubject.Truth planted, int session, List<Trial> trials) {}

  private record GroundTruth(
      int formatVersion,
      SimulationSettings settings,
      SimulatedDesign design,
      List<Component> components,
      List<Person> subjects) {}

  private SimulatedStudy() {}

  /**
   * Simulates and writes one subject at a time, and returns what was planted in each.
   *
   * @param format {@code bids}, or a file ending without its dot, such as {@code npz}
   */
  public static Table write(
      SimulationSettings settings, Path folder, String format, int threads, Progress progress) {
    return write(settings, SimulatedDesign.NONE, folder, format, threads, progress);
  }

  /** The same for a study with patients or sessions. */
  public static Table write(
      SimulationSettings settings,
      SimulatedDesign design,
      Path folder,
      String format,
      int threads,
      Progress progress) {
    checkFolder(folder, settings, design, format);
    AtomicInteger done = new AtomicInteger();
    int sessions = design.sessions();
    List<Person> people =
        Workers.map(
            threads,
            settings.subjects() * sessions,
            index -> {
              int session = index % sessions;
              SimulatedSubject subject =
                  Simulator.session(settings, design, index / sessions, session, progress);
              Progress quiet = ForwardingProgress.withoutAdvance(progress);
              if (format.equals(BIDS)) {
                BidsWriter.write(
                    folder,
                    subject.name(),
                    sessions > 1 ? String.valueOf(session + 1) : "",
                    "oddball",
                    subject.recording(),
                    quiet);
              } else {
                Formats.write(subject.recording(), place(folder, design, index, format), quiet);
              }
              progress.advance(
                  "Simulating", done.incrementAndGet(), (long) settings.subjects() * sessions);
              return new Person(subject.truth(), session + 1, trials(subject.recording()));
            });
    Map<String, Map<String, String>> participants = new LinkedHashMap<>();
    for (int index = 0; index < settings.subjects(); index++) {
      Map<String, String> columns = new LinkedHashMap<>();
      columns.put("group", String.valueOf(people.get(index * sessions).planted().group()));
      if (design.patients() > 0) {
        columns.put("group", design.isPatient(index) ? "patient" : "control");
        columns.put("age", String.valueOf(design.age(index)));
      }
      participants.put(Simulator.name(index), columns);
    }
    if (format.equals(BIDS)) {
      Map<String, String> meanings = new HashMap<>(MEANINGS);
      meanings.keySet().removeIf(column -> column.equals("age") && design.patients() == 0);
      BidsWriter.describe(
          folder, "A simulated oddball study", participants, meanings, List.of(TRUTH));
    } else if (design.patients() > 0) {
      BidsWriter.writeParticipants(folder, participants);
    }
    List<Component> components =
        new ArrayList<>(List.of(component(Wave.P3B, Simulator.TARGET, settings)));
    if (settings.has(SimulationSettings.Extra.DISTRACTORS)) {
      components.add(component(Wave.P3A, Simulator.DISTRACTOR, settings));
    }
    WholeFile.writeText(
        folder.resolve(TRUTH),
        Json.text(new GroundTruth(FORMAT_VERSION, settings, design, components, people)));
    return planted(people, participants, sessions > 1);
  }

  private static Table planted(
      List<Person> people, Map<String, Map<String, String>> participants, boolean bySession) {
    List<String> headings =
        new ArrayList<>(
            List.of("subject", "group", "P3b latency (s)", "P3b amplitude (µV)", "blinks"));
    headings.addAll(2, bySession ? List.of("session") : List.of());
    List<List<Object>> rows = new ArrayList<>();
    for (Person person : people) {
      SimulatedSubject.Truth truth = person.planted();
      String group = participants.getOrDefault(truth.subject(), Map.of()).getOrDefault("group", "");
      List<Object> row =
          new ArrayList<>(
              List.of(
                  truth.subject(),
                  Double.isNaN(Text.parse(group)) ? group : truth.group(),
                  truth.p3b().latencySeconds(),
                  truth.p3b().amplitudeMicrovolts(),
                  truth.blinkSeconds().size()));
      row.addAll(2, bySession ? List.of(person.session()) : List.of());
      rows.add(row);
    }
    return new Table("Planted", headings, rows);
  }

  /** Of a recording, counted session after session within each subject. */
  private static Path place(Path folder, SimulatedDesign design, int recording, String format) {
    String subject = "sub-" + Simulator.name(recording / design.sessions());
    String session = "ses-" + (recording % design.sessions() + 1);
    if (format.equals(BIDS)) {
      return folder.resolve(subject).resolve(design.sessions() > 1 ? session : "eeg");
    }
    return folder.resolve(
        subject + (design.sessions() > 1 ? "_" + session + "_eeg." : ".") + format);
  }

  /**
   * An earlier simulation may be replaced whole; real subjects never, and none may be left over.
   */
  private static void checkFolder(
      Path folder, SimulationSettings settings, SimulatedDesign design, String format) {
    Set<Path> replaced = new HashSet<>();
    if (Files.exists(folder.resolve(TRUTH))) {
      for (int recording = 0; recording < settings.subjects() * design.sessions(); recording++) {
        replaced.addAll(Formats.filesWritten(place(folder, design, recording, format)));
      }
      // Marks know the samples that they were made on, and are refused if those change.
      List.copyOf(replaced).forEach(file -> replaced.add(MarkFile.beside(file)));
      BIDS_ROOT.stream()
          .filter(name -> format.equals(BIDS) || (design.patients() > 0 && name.endsWith(".tsv")))
          .forEach(name -> replaced.add(folder.resolve(name)));
    }
    for (Path entry : entries(folder)) {
      String name = entry.toFile().getName();
      boolean ours =
          replaced.contains(entry)
              || (!entries(entry).isEmpty() && replaced.containsAll(entries(entry)));
      if ((name.startsWith("sub-") || BIDS_ROOT.contains(name)) && !ours) {
        throw UserError.in(
            folder,
            "This folder holds " + name + ", which belongs to another study.",
            "Choose a new folder, or empty this one.");
      }
    }
  }

  private static List<Path> entries(Path folder) {
    return Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> !name.startsWith("."))
        .map(folder::resolve)
        .toList();
  }

  private static Component component(Wave wave, String evokedBy, SimulationSettings settings) {
    Map<String, Double> pattern = new LinkedHashMap<>();
    settings.channels().forEach(name -> pattern.put(name, wave.weight(name)));
    return new Component(
        new Wave(
            wave.name(),
            wave.latencySeconds(),
            wave.widthSeconds(),
            settings.effect() * wave.amplitudeMicrovolts(),
            wave.centre()),
        evokedBy,
        pattern);
  }

  private static List<Trial> trials(Recording recording) {
    return recording.events().stream()
        .filter(event -> event.columns().containsKey(Simulator.TRUE_LATENCY))
        .map(
            event ->
                new Trial(
                    event.onsetSeconds(),
                    event.label(),
                    Text.parse(event.columns().getOrDefault(Simulator.TRUE_LATENCY, "")),
                    Text.parse(event.columns().getOrDefault(Simulator.TRUE_AMPLITUDE, ""))))
        .toList();
  }
}

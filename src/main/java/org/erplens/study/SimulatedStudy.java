package org.erplens.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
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

  private record Component(Wave wave, String evokedBy, Map<String, Double> pattern) {}

  private record Trial(
      double onsetSeconds, String label, double latencySeconds, double amplitudeMicrovolts) {}

  private record Person(SimulatedSubject.Truth planted, List<Trial> trials) {}

  private record GroundTruth(
      int formatVersion,
      SimulationSettings settings,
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
    checkFolder(folder, settings, format);
    AtomicInteger done = new AtomicInteger();
    List<Person> people =
        Workers.map(
            threads,
            settings.subjects(),
            index -> {
              SimulatedSubject subject = Simulator.subject(settings, index, progress);
              Progress quiet = ForwardingProgress.withoutAdvance(progress);
              if (format.equals(BIDS)) {
                BidsWriter.write(folder, subject.name(), "oddball", subject.recording(), quiet);
              } else {
                Formats.write(subject.recording(), place(folder, index, format), quiet);
              }
              progress.advance("Simulating", done.incrementAndGet(), settings.subjects());
              return new Person(subject.truth(), trials(subject.recording()));
            });
    if (format.equals(BIDS)) {
      Map<String, Map<String, String>> participants = new LinkedHashMap<>();
      people.forEach(
          person ->
              participants.put(
                  person.planted().subject(),
                  Map.of("group", String.valueOf(person.planted().group()))));
      BidsWriter.describe(
          folder,
          "A simulated oddball study",
          participants,
          Map.of(
              "group",
              "The group whose latency the subject was given.",
              "true_latency",
              "The latency of the planted wave, in seconds.",
              "true_amplitude",
              "The amplitude of the planted wave, in microvolts."),
          List.of(TRUTH));
    }
    List<Component> components =
        new ArrayList<>(List.of(component(Wave.P3B, Simulator.TARGET, settings)));
    if (settings.has(SimulationSettings.Extra.DISTRACTORS)) {
      components.add(component(Wave.P3A, Simulator.DISTRACTOR, settings));
    }
    WholeFile.writeText(
        folder.resolve(TRUTH),
        Json.text(new GroundTruth(FORMAT_VERSION, settings, components, people)));
    return new Table(
        "Planted",
        List.of("subject", "group", "P3b latency (s)", "P3b amplitude (µV)", "blinks"),
        people.stream()
            .map(Person::planted)
            .map(
                truth ->
                    List.<Object>of(
                        truth.subject(),
                        truth.group(),
                        truth.p3b().latencySeconds(),
                        truth.p3b().amplitudeMicrovolts(),
                        truth.blinkSeconds().size()))
            .toList());
  }

  private static Path place(Path folder, int subject, String format) {
    return folder.resolve(
        "sub-" + Simulator.name(subject) + (format.equals(BIDS) ? "" : "." + format));
  }

  /**
   * An earlier simulation may be replaced whole; real subjects never, and none may be left over.
   */
  private static void checkFolder(Path folder, SimulationSettings settings, String format) {
    Set<String> replaced = new HashSet<>();
    if (Files.exists(folder.resolve(TRUTH))) {
      for (int subject = 0; subject < settings.subjects(); subject++) {
        Formats.filesWritten(place(folder, subject, format))
            .forEach(file -> replaced.add(file.toFile().getName()));
      }
      replaced.addAll(format.equals(BIDS) ? BIDS_ROOT : Set.of());
    }
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if ((name.startsWith("sub-") || BIDS_ROOT.contains(name)) && !replaced.contains(name)) {
        throw UserError.in(
            folder,
            "This folder holds " + name + ", which belongs to another study.",
            "Choose a new folder, or empty this one.");
      }
    }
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

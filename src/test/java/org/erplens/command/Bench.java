package org.erplens.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.io.Formats;
import org.erplens.io.WholeFile;

/**
 * Simulated recordings and quick models in a folder, for the tests of the commands that apply
 * models.
 */
record Bench(Path folder) {
  Path write(Signals data, String name) {
    Formats.write(data, folder.resolve(name), Progress.NONE);
    return folder.resolve(name);
  }

  Path text(String name, String content) {
    WholeFile.writeText(folder.resolve(name), content);
    return folder.resolve(name);
  }

  /** Trains a decoder, by default lda. */
  Path train(String name, Path input, Object... options) {
    Path model = folder.resolve(name + ".erpmodel");
    Object[] kind =
        List.of(options).contains("--model") ? new Object[0] : new Object[] {"--model", "lda"};
    Cli.ok(
        Stream.of(new Object[] {"train", "--input", input, "--output", model}, kind, options)
            .flatMap(Arrays::stream)
            .toArray());
    return model;
  }

  /** Runs a command that applies a model, and returns the CSV file that it wrote. */
  TrialTable csv(String command, Path model, Path input, Object... options) {
    Path file = folder.resolve("out.csv");
    Cli.ok(
        words(
            command,
            model,
            input,
            Stream.concat(Stream.of("--output", file), Arrays.stream(options)).toArray()));
    return read(file);
  }

  static Object[] words(String command, Path model, Path input, Object... options) {
    return Stream.concat(
            Stream.of(command, "--model-file", model, "--input", input), Arrays.stream(options))
        .toArray();
  }

  /** A CSV file without quoted cells. */
  static TrialTable read(Path file) {
    try {
      List<String[]> lines =
          Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
      Map<String, List<String>> columns = new LinkedHashMap<>();
      IntStream.range(0, lines.get(0).length)
          .forEach(
              column ->
                  columns.put(
                      lines.get(0)[column],
                      lines.stream().skip(1).map(cells -> cells[column]).toList()));
      return new TrialTable(columns, List.of());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Recording recording(int trials, String cap, double rateHz, long seed) {
    return Simulated.recording(
        Simulated.small(1, trials).withAmplifier(cap, rateHz).withSeed(seed));
  }

  static Recording changed(Recording recording, UnaryOperator<Event> change) {
    return recording.withEvents(recording.events().stream().map(change).toList());
  }

  /** Markers that are written early, so that the response comes so much later. */
  static Recording delayed(Recording recording, double seconds) {
    return changed(
        recording,
        event -> new Event(event.onsetSeconds() - seconds, event.label(), event.columns()));
  }

  static Recording shuffled(Recording recording, long seed) {
    List<String> labels = new ArrayList<>(recording.events().stream().map(Event::label).toList());
    Collections.shuffle(labels, new Random(seed));
    Iterator<String> next = labels.iterator();
    return changed(recording, event -> new Event(event.onsetSeconds(), next.next()));
  }
}

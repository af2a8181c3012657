package org.erplens.imagej;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.erplens.Cli;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.Formats;
import org.erplens.io.ReadSettings;
import org.erplens.study.options.Option;

/** A tiny study, and for any command some options that make it run quickly on that. */
final class Examples {
  static final String CLASSES = "standard=standard;target=target";

  private static final Pattern ENDING = Pattern.compile("\\.(npz|erpmodel|csv|json|html|png)\\b");

  final Path study;
  final Path model;
  private final Path folder;

  Examples(Path folder) {
    this.folder = folder;
    study = folder.resolve("my study");
    model = folder.resolve("my model.erpmodel");
    // Some commands refuse the trials that a model was trained on.
    Path others = folder.resolve("other people");
    simulate(study, 3, 1);
    simulate(others, 2, 2);
    Cli.ok("train", "--input", others, "--classes", CLASSES, "--passes", 2, "--output", model);
  }

  private static void simulate(Path output, int subjects, int seed) {
    Cli.ok(
        "simulate",
        "--subjects",
        subjects,
        "--trials",
        70,
        "--montage",
        8,
        "--rate",
        128,
        "--distractors",
        false,
        "--seed",
        seed,
        "--output",
        output);
  }

  /**
   * The values by flag. Whatever is written goes into {@code out}; with windows, results that can
   * be shown are not written. A command that needs more than these rules give it gets a case below.
   */
  Map<String, String> values(LensCommand command, Path out, boolean windows) throws IOException {
    Map<String, String> wanted =
        new HashMap<>(
            Map.of(
                "input",
                study.toString(),
                "classes",
                CLASSES,
                "passes",
                "2",
                "folds",
                "2",
                "steps",
                "4",
                "other-models",
                "lda"));
    Path first = study.resolve("sub-01.npz");
    switch (command.name()) {
      case "analyze", "check", "clean", "convert", "erp", "explain", "scan", "traces" ->
          wanted.put("input", first.toString());
      case "simulate" ->
          wanted.putAll(Map.of("subjects", "1", "trials", "40", "montage", "8", "blinks", "false"));
      case "superlet" -> wanted.putAll(Map.of("input", first.toString(), "freqs", "4:20:5"));
      case "demo" -> wanted.putAll(Map.of("subjects", "1", "trials", "70"));
      case "contrast" -> {
        wanted.remove("passes");
        wanted.putAll(
            Map.of(
                "model-file",
                model.toString(),
                "conditions",
                "true_amplitude:median",
                "subsets",
                "3",
                "range",
                "-0.1:0.1"));
      }
      case "calibrate" ->
          wanted.putAll(
              Map.of("input", first.toString(), "model-file", model.toString(), "sizes", "30"));
      case "spell" ->
          wanted.putAll(
              Map.of("input", speller(first).toString(), "matrix", "AB/CD", "repetitions", "4"));
      case "timecourse" -> wanted.put("generalize", "true");
      case "mark" -> wanted.put("input", first.toString());
      case "compare" -> wanted.put("models", "lda,swfp");
      case "recipes" -> wanted.put("recipe", "borra2021");
      case "install" ->
          wanted.put(
              "into", Files.createDirectories(out.resolve("plugins")).getParent().toString());
      case "cluster" -> wanted.putAll(Map.of("input", attributions().toString(), "clusters", "2"));
      default -> {}
    }
    return forOptions(command, wanted, out, windows);
  }

  private Map<String, String> forOptions(
      LensCommand command, Map<String, String> wanted, Path out, boolean windows) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : command.options()) {
      if (wanted.containsKey(option.flag())) {
        values.put(option.flag(), wanted.get(option.flag()));
      } else if (option.flag().equals("model-file") && option.required()) {
        values.put(option.flag(), model.toString());
      } else if (option.flag().equals("output")
          && !(windows && option.has(Style.NEEDED_WITHOUT_WINDOWS))) {
        Matcher ending = ENDING.matcher(option.description());
        values.put(
            option.flag(),
            out.resolve(
                    option.has(Style.FOLDER)
                        ? "result"
                        : "result"
                            + (ending.find()
                                ? ending.group()
                                : option.has(Style.NEEDED_WITHOUT_WINDOWS) ? ".npz" : ".csv"))
                .toString());
      }
    }
    return values;
  }

  /** The recording as if the second column and the second row of four symbols were its targets. */
  private Path speller(Path recording) {
    Recording raw = (Recording) Formats.read(recording, ReadSettings.DEFAULT, Progress.NONE);
    List<Event> flashes = new ArrayList<>();
    for (int flash = 0; flash < 32; flash++) {
      flashes.add(
          new Event(
              2 + flash,
              flash % 2 == 1 ? "target" : "standard",
              Map.of("StimulusCode", String.valueOf(1 + flash % 4))));
    }
    Path file = folder.resolve("speller.npz");
    Formats.write(raw.withEvents(flashes), file, Progress.NONE);
    return file;
  }

  Path attributions() {
    Path file = folder.resolve("attributions.npz");
    if (!Files.exists(file)) {
      Cli.ok(
          "explain",
          "--input",
          study,
          "--model-file",
          model,
          "--method",
          "saliency",
          "--output",
          file);
    }
    return file;
  }

  /** The files in a folder, with the content of those that hold no times of day or durations. */
  static Map<String, String> written(Path out) throws IOException {
    Map<String, String> files = new TreeMap<>();
    if (Files.isDirectory(out)) {
      try (Stream<Path> all = Files.walk(out)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          String name = out.relativize(file).toString();
          files.put(
              name, name.matches(".*(predictions|result)\\.csv") ? Files.readString(file) : "");
        }
      }
    }
    return files;
  }
}

package org.erplens.study.job;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.explain.findings.Findings;
import org.erplens.figure.Figure;
import org.erplens.io.CsvTables;
import org.erplens.io.Formats;
import org.erplens.io.Json;
import org.erplens.io.ReadSettings;
import org.erplens.io.marks.MarkFile;
import org.erplens.io.parse.FileNames;
import org.erplens.runtime.Version;
import org.erplens.study.analysis.FindingsFile;
import org.erplens.study.analysis.StudyAnalysis;
import org.erplens.study.results.InputFile;
import org.erplens.study.results.MetricsFile;
import org.erplens.study.results.RunRecord;
import org.erplens.util.Text;

/** What a folder of earlier results holds, to be shown as if they had just been made. */
public record SavedResults(Path folder) {
  private record Scored(double auc) {}

  /** A figure that has been drawn already, at two pixels to the point. */
  private record Picture(Path file, int width, int height) implements Figure {
    @Override
    public String name() {
      return FileNames.stem(file);
    }

    @Override
    public String caption() {
      return "The report has this figure's caption, and " + file.getParent() + " has it as SVG.";
    }

    @Override
    public void draw(Graphics2D graphics) {
      try {
        graphics.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        graphics.drawImage(ImageIO.read(file.toFile()), 0, 0, width, height, null);
      } catch (IOException failure) {
        throw UserError.io(file, failure);
      }
    }
  }

  public JobResult read() {
    Path page = folder.resolve("report.html");
    if (!Files.isRegularFile(page) || record().filter(run -> !run.finished()).isPresent()) {
      throw UserError.in(
          folder,
          "It holds no finished report.",
          "Give a folder that has report.html. An interrupted study goes on when its command is run again.");
    }
    try {
      List<Figure> figures = new ArrayList<>();
      for (Path file : files(".png", "figures")) {
        // A PNG states its size in bytes 16 to 23.
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
          in.skipNBytes(16);
          figures.add(
              new Picture(file, Math.max(1, in.readInt() / 2), Math.max(1, in.readInt() / 2)));
        }
      }
      return JobResult.of(String.join("\n", headline()), tables(), figures)
          .reportedIn(Optional.of(page));
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  /** Every table in the folder. */
  public List<Table> tables() {
    try {
      return files(".csv", "tables", "").stream().map(CsvTables::read).toList();
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  public Optional<Attribution> attribution(Progress progress) {
    return Optional.of(folder.resolve(StudyAnalysis.ATTRIBUTIONS))
        .filter(Files::exists)
        .map(file -> (Attribution) Formats.read(file, ReadSettings.DEFAULT, progress));
  }

  /**
   * The run's record, if the same trials can be cut again: by this release, from files that have
   * not changed.
   */
  public Optional<Path> repeatableRun(Progress progress) {
    return record()
        .filter(run -> run.version().equals(Version.NUMBER) && run.options().containsKey("input"))
        .filter(
            run -> {
              List<Path> files = run.inputs().stream().map(input -> Path.of(input.path())).toList();
              Set<String> now =
                  InputFile.of(List.of(), Map.of("input", files), 0, progress).stream()
                      .map(InputFile::sha256)
                      .collect(Collectors.toSet());
              return run.inputs().stream().allMatch(input -> now.contains(input.sha256()))
                  && files.stream()
                      .map(MarkFile::beside)
                      .filter(Files::exists)
                      .allMatch(files::contains);
            })
        .map(run -> folder.resolve(RunRecord.FILE));
  }

  private Optional<RunRecord> record() {
    return RunRecord.read(folder.resolve(RunRecord.FILE));
  }

  /** The verdict, the score, the effects and the concerns, as far as the folder has them. */
  public List<String> headline() {
    List<String> lines = new ArrayList<>();
    Path metrics = folder.resolve(MetricsFile.FILE);
    try {
      if (Files.exists(metrics)) {
        lines.add(
            "The mean AUC on held-out trials is "
                + Text.fixed(Json.parse(Files.readString(metrics), Scored.class, metrics).auc(), 3)
                + ".");
      }
    } catch (IOException failure) {
      throw UserError.io(metrics, failure);
    }
    if (Files.exists(folder.resolve(FindingsFile.FILE))) {
      Findings findings = FindingsFile.read(folder.resolve(FindingsFile.FILE));
      lines.add(
          0,
          switch (findings.verdict()) {
            case INTERPRET -> "The result can be interpreted.";
            case CARE -> "The result must be read with care.";
            case NO -> "The result should not be interpreted.";
          });
      findings.effects().forEach(effect -> lines.add(effect.text()));
      findings.concerns().forEach(concern -> lines.add(concern.text()));
      if (!findings.notTested().isEmpty()) {
        lines.add("These could not be tested: " + String.join(", ", findings.notTested()) + ".");
      }
    } else if (Files.exists(folder.resolve(StudyAnalysis.ATTRIBUTIONS))) {
      lines.add(
          "This analysis is from a release that ran no controls for eye movements, drift or responses. Run it again before you rely on its verdict.");
    }
    return lines;
  }

  private List<Path> files(String ending, String... subfolders) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : subfolders) {
      if (Files.isDirectory(folder.resolve(name))) {
        FileNames.list(folder.resolve(name)).stream()
            .filter(file -> FileNames.endsWith(file, List.of(ending)))
            .forEach(files::add);
      }
    }
    return files;
  }
}

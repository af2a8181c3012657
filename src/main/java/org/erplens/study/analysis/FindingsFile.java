package org.erplens.study.analysis;

import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.erplens.data.UserError;
import org.erplens.explain.findings.Change;
import org.erplens.explain.findings.Concern;
import org.erplens.explain.findings.Effect;
import org.erplens.explain.findings.Findings;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.runtime.Version;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Writes and reads {@code findings.json}. */
public final class FindingsFile {
  public static final String FILE = "findings.json";
  private static final int FORMAT_VERSION = 1;

  private record Header(int formatVersion) {}

  private record StoredEffect(
      @SerializedName("class") String className,
      int peakMs,
      int fromMs,
      int toMs,
      List<String> channels,
      int sign,
      int resolutionMs,
      @Nullable Double peakHz,
      Change.@Nullable Kind kind,
      double shiftMs,
      @Nullable List<Change> changes) {
    StoredEffect(Effect one) {
      this(
          one.className(),
          one.peakMs(),
          one.fromMs(),
          one.toMs(),
          one.channels(),
          one.sign(),
          one.resolutionMs(),
          one.peakHz(),
          one.kind(),
          one.shiftMs(),
          one.changes());
    }

    Effect read() {
      return new Effect(
          className,
          peakMs,
          fromMs,
          toMs,
          channels,
          sign,
          resolutionMs,
          Objects.requireNonNullElse(peakHz, Double.NaN),
          Objects.requireNonNullElse(changes, List.of()));
    }
  }

  private record Stored(
      int formatVersion,
      String verdict,
      List<String> concerns,
      List<StoredEffect> effects,
      List<String> notTested,
      List<Concern> details) {}

  private FindingsFile() {}

  static void write(Findings findings, Path folder) {
    WholeFile.writeText(
        folder.resolve(FILE),
        Json.text(
            new Stored(
                FORMAT_VERSION,
                Text.lower(findings.verdict().name()),
                findings.concerns().stream().map(Concern::name).toList(),
                findings.effects().stream().map(StoredEffect::new).toList(),
                findings.notTested(),
                findings.concerns())));
  }

  /** Reads such a file. */
  public static Findings read(Path file) {
    String text;
    try {
      text = Files.readString(file);
    } catch (IOException failure) {
      throw UserError.io(file, failure);
    }
    Version.checkFormat(
        file, "findings", Json.parse(text, Header.class, file).formatVersion(), FORMAT_VERSION);
    Stored stored = Json.parse(text, Stored.class, file);
    try {
      return new Findings(
          Findings.Verdict.valueOf(stored.verdict.toUpperCase(Locale.ROOT)),
          stored.details,
          stored.effects.stream().map(StoredEffect::read).toList(),
          stored.notTested);
    } catch (IllegalArgumentException | NullPointerException damaged) {
      throw UserError.in(
          file, "Its verdict, effects or concerns are missing or unknown.", "Run analyze again.");
    }
  }
}

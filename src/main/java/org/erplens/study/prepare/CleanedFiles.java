package org.erplens.study.prepare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.signal.Findings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.events.TrialChoice;

/**
 * Cleans files one by one, without cutting them into trials.
 *
 * @param findings by the name of the file
 * @param history every step that any file went through
 */
public record CleanedFiles(Map<String, Findings> findings, List<Step> history, int cleaned) {
  private static final Pattern UNSAFE = Pattern.compile("^\\.|[^\\p{L}\\p{N}._-]");

  private record Done(String name, Findings findings, List<Step> history) {}

  /** Hands each cleaned file to the sink, from any thread, and keeps none of them. */
  public static CleanedFiles run(
      List<Source> sources,
      Pipeline pipeline,
      boolean skipUnreadable,
      BiConsumer<Source, Signals> sink) {
    List<Done> all =
        new Preparer(
                CleanedFiles::everyEvent,
                pipeline.settings(),
                Set.of(),
                skipUnreadable,
                pipeline.progress())
            .map(
                sources,
                pipeline.threads(),
                run -> {
                  Recording result = run.recording();
                  List<Step> history = StoredPreprocessing.in(result.history(), run.applied());
                  sink.accept(
                      run.source(),
                      new Recording(
                          result.samples(),
                          result.rateHz(),
                          result.channels(),
                          result.events(),
                          result.gaps(),
                          history));
                  return new Done(run.source().name(), run.findings(), result.history());
                },
                part -> {
                  sink.accept(part.source(), StudyLoader.stamped(part.trials(), part.applied()));
                  return new Done(part.source().name(), part.findings(), part.trials().history());
                });
    Map<String, Findings> findings = new LinkedHashMap<>();
    all.forEach(done -> findings.put(done.name(), done.findings()));
    return new CleanedFiles(
        findings, TrialJoiner.merged(all.stream().map(Done::history).toList()), all.size());
  }

  /** Where a source goes in a folder: under its subject, so that the folder is the same study. */
  public static Path fileIn(Path folder, Source source, String format) {
    String stem = source.name().replaceFirst("\\.[^./\\\\]*$", "");
    return folder.resolve(safe(source.subject())).resolve(safe(stem) + "." + format);
  }

  private static String safe(String name) {
    return UNSAFE.matcher(name).replaceAll("_");
  }

  private static Optional<TrialChoice> everyEvent(Source source, Signals data) {
    if (data instanceof Scaleograms) {
      throw UserError.of(
          "It holds neither a recording nor epochs.", "Clean the data that it was made from.");
    }
    return Optional.empty();
  }
}

package org.erplens.study.prepare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.Cleaned;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.Pipeline;
import org.erplens.signal.Preprocessing;

/**
 * Cleans files one by one, without cutting them into trials.
 *
 * @param findings by the name of the file
 * @param history every step that any file went through
 */
public record CleanedFiles(Map<String, Findings> findings, List<Step> history, int cleaned) {
  private static final Pattern UNSAFE = Pattern.compile("^\\.|[^\\p{L}\\p{N}._-]");

  private record Done(Findings findings, List<Step> history, String fault) {}

  /** Hands each cleaned file to the sink, from any thread, and keeps none of them. */
  public static CleanedFiles run(
      List<Source> sources,
      Pipeline pipeline,
      boolean skipUnreadable,
      BiConsumer<Source, Signals> sink) {
    Progress progress = pipeline.progress();
    Pipeline inner =
        new Pipeline(
            pipeline.settings(),
            Math.max(1, pipeline.threads() / sources.size()),
            ForwardingProgress.withoutAdvance(progress));
    AtomicInteger count = new AtomicInteger();
    List<Done> all =
        Workers.map(
            pipeline.threads(),
            sources.size(),
            index -> {
              Done done = clean(sources.get(index), inner, sink);
              progress.advance("Cleaning", count.incrementAndGet(), sources.size());
              return done;
            });
    List<String> faults = all.stream().map(Done::fault).filter(fault -> !fault.isEmpty()).toList();
    Unreadable.settle(faults, sources.size(), skipUnreadable, progress);
    Map<String, Findings> findings = new LinkedHashMap<>();
    IntStream.range(0, all.size())
        .forEach(index -> findings.put(sources.get(index).name(), all.get(index).findings()));
    return new CleanedFiles(
        findings,
        TrialJoiner.merged(all.stream().map(Done::history).toList()),
        sources.size() - faults.size());
  }

  /** Where a source goes in a folder: under its subject, so that the folder is the same study. */
  public static Path fileIn(Path folder, Source source, String format) {
    String stem = source.name().replaceFirst("\\.[^./\\\\]*$", "");
    return folder.resolve(safe(source.subject())).resolve(safe(stem) + "." + format);
  }

  private static String safe(String name) {
    return UNSAFE.matcher(name).replaceAll("_");
  }

  private static Done clean(Source source, Pipeline pipeline, BiConsumer<Source, Signals> sink) {
    Signals data;
    try {
      data = source.read(pipeline.progress());
      if (!(data instanceof Recording || data instanceof Epochs)) {
        throw UserError.of(
            "It holds neither a recording nor epochs.", "Clean the data that it was made from.");
      }
      pipeline.settings().cleaning().requireNumbers(data);
    } catch (UserError error) {
      return new Done(Findings.NONE, List.of(), error.at(source.place()).getMessage());
    }
    try {
      Preprocessing before = StoredPreprocessing.of(data, source);
      if (data instanceof Epochs epochs) {
        Preprocessing left = pipeline.settings().remainingAfter(before);
        Cut cut = new Pipeline(left, pipeline.threads(), pipeline.progress()).recut(epochs);
        sink.accept(source, StudyLoader.stamped(cut.epochs(), left.following(before)));
        return new Done(cut.findings(), cut.epochs().history(), "");
      }
      Cleaned cleaned = pipeline.continuous((Recording) data);
      Recording result = cleaned.recording();
      List<Step> history =
          StoredPreprocessing.in(result.history(), pipeline.settings().following(before));
      sink.accept(
          source,
          new Recording(
              result.samples(),
              result.rateHz(),
              result.channels(),
              result.events(),
              result.gaps(),
              history));
      return new Done(cleaned.findings(), result.history(), "");
    } catch (UserError error) {
      throw error.at(source.place());
    }
  }
}

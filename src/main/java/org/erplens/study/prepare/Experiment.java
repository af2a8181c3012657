package org.erplens.study.prepare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.ContrastDesign;
import org.erplens.io.Overrides;
import org.erplens.io.Source;
import org.erplens.signal.events.TrialChoice;

/**
 * What a study file says of one experiment, beyond how to read its files.
 *
 * @param file the study file
 * @param choice its classes, responses and selection; automatic where the file is silent
 * @param montage the channels onto which the whole study is to be interpolated, or none
 * @param design the conditions that are compared when it is left out
 */
public record Experiment(
    Path file,
    String name,
    TrialChoice choice,
    Optional<Interval> windowSeconds,
    List<String> montage,
    Optional<ContrastDesign> design) {
  private record Member(Source.Content content, Experiment experiment) implements Source.Content {
    @Override
    public Signals read(Progress progress) {
      return content.read(progress);
    }

    @Override
    public List<Path> files() {
      return Stream.concat(content.files().stream(), Stream.of(experiment.file)).toList();
    }
  }

  private record Derived(Source source, BiFunction<Signals, Progress, Signals> change)
      implements Source.Content {
    @Override
    public Signals read(Progress progress) {
      return change.apply(source.read(progress), progress);
    }

    @Override
    public List<Path> files() {
      return source.files();
    }
  }

  /** The experiment of a source that came from a study file. */
  public static Optional<Experiment> of(Source source) {
    return source.content() instanceof Member member
        ? Optional.of(member.experiment())
        : Optional.empty();
  }

  /**
   * The source, of whatever experiment it is, with a listener that sees its data as they are read.
   */
  public static Source watched(Source source, BiConsumer<Signals, Progress> listener) {
    return changed(
        source,
        (data, progress) -> {
          listener.accept(data, progress);
          return data;
        });
  }

  /** The source, of whatever experiment it is, with its data changed as they are read. */
  public static Source changed(Source source, BiFunction<Signals, Progress, Signals> change) {
    Source.Content content = new Derived(source, change);
    return source.withContent(
        of(source).<Source.Content>map(own -> new Member(content, own)).orElse(content));
  }

  /** For {@link UserError#at}. */
  public String place() {
    return place(file, name);
  }

  /** The same before the experiment is known. */
  public static String place(Path file, String name) {
    return file + ", experiment '" + name + "'";
  }

  /**
   * The source as part of this experiment. Two labs' sub-01 are two people, so names get a prefix.
   */
  public Source adopt(Source source) {
    Source.Content renamed =
        new Derived(
            source,
            (data, progress) ->
                Overrides.changeTrials(data, trials -> trials.withTable(adopt(trials.table()))));
    return new Source(
        qualified(source.name()),
        source.path(),
        qualified(source.subject()),
        source.session(),
        source.run(),
        name,
        source.columns(),
        new Member(renamed, this));
  }

  private TrialTable adopt(TrialTable table) {
    return table
        .withConstant(TrialTable.EXPERIMENT, name)
        .withColumn(TrialTable.SUBJECT, table.subjects().stream().map(this::qualified).toList());
  }

  private String qualified(String own) {
    return name + "/" + own;
  }
}

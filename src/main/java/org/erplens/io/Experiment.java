package org.erplens.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;

/**
 * What a study file says of one experiment, beyond how to read its files. Each text is written as
 * the option of that name, and is empty where the file is silent.
 *
 * @param file the study file
 * @param montage the channels onto which the whole study is to be interpolated
 */
public record Experiment(
    Path file,
    String name,
    String classes,
    String window,
    String responses,
    String select,
    String montage) {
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
    Source.Content content =
        new Derived(
            source,
            (data, progress) -> {
              listener.accept(data, progress);
              return data;
            });
    return source.withContent(
        of(source).<Source.Content>map(own -> new Member(content, own)).orElse(content));
  }

  /** For {@link UserError#at}. */
  public String place() {
    return file + ", experiment '" + name + "'";
  }

  /**
   * The source as part of this experiment. Two labs' sub-01 are two people, so names get a prefix.
   */
  Source adopt(Source source) {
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

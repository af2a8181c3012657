package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.check.ControlTrials;
import org.erplens.explain.check.Timing;
import org.erplens.signal.events.Responses;
import org.jspecify.annotations.Nullable;

/** The gentler copies of a study's files, which are joined for whichever trials remain. */
final class StudyControls {
  private static final List<String> RESPONSES =
      List.of(Responses.REACTION_TIME, Responses.RESPONSE);

  /** A file's copy, with the {@link LoadedStudy#INDEX} of its first trial. */
  private record Member(ControlCopy copy, String experiment, int firstIndex) {}

  private record Placed(ControlCopy.Pieces pieces, int firstIndex) {}

  private final List<Member> members = new ArrayList<>();

  /** Takes all the parts in their order, even those without trials. */
  StudyControls(List<Part> parts) {
    int first = 0;
    for (Part part : parts) {
      ControlCopy copy = part.controls();
      if (copy != null && part.trials().count() > 0) {
        members.add(new Member(copy, part.source().experiment(), first));
      }
      first += part.labels().offered();
    }
  }

  /** If the files' copies do not fit together, it warns and makes do with the decoder's trials. */
  ControlTrials of(Trials eeg, ToDoubleFunction<String> shiftOfExperiment, Progress progress) {
    if (members.isEmpty()) {
      return ControlTrials.of(eeg);
    }
    List<Placed> all =
        members.stream()
            .map(
                member ->
                    new Placed(
                        member.copy.cut(shiftOfExperiment.applyAsDouble(member.experiment)),
                        member.firstIndex))
            .toList();
    Map<String, int[]> rows = eeg.table().groups(LoadedStudy.INDEX);
    TrialTable table = withColumns(ControlTrials.numbered(eeg.table()), RESPONSES, all, rows);
    Trials input = eeg.withTable(withColumns(table, Timing.COLUMNS, all, rows));
    try {
      Epochs waves = joined(all, ControlCopy.Pieces::waves, table, rows);
      if (waves == null
          || 2 * waves.count() < input.count()
          || !Set.copyOf(waves.table().labels()).containsAll(Set.copyOf(table.labels()))) {
        // As when a recording holds nothing but the trials, with a gap after each.
        return ControlTrials.of(input);
      }
      ChannelNames.indicesOf(waves.channels(), Channel.names(eeg.channels()));
      Epochs modelled = joined(all, ControlCopy.Pieces::modelled, table, rows);
      return all.stream().anyMatch(one -> one.pieces.before() == null)
          ? ControlTrials.of(eeg, waves)
          : new ControlTrials(
              input,
              waves,
              joined(all, ControlCopy.Pieces::before, table, rows),
              joined(all, ControlCopy.Pieces::fast, table, rows),
              modelled != null && 2 * modelled.count() > waves.count() ? modelled : null);
    } catch (UserError error) {
      progress.warn(
          "The controls and ERPs have only the decoder's trials, with its filter and window, since longer ones could not be cut: "
              + error.getMessage());
      return ControlTrials.of(eeg);
    }
  }

  /** For each of a file's trials, its row in the study's table, or -1. */
  private static int[] rowsOf(TrialTable own, int firstIndex, Map<String, int[]> rows) {
    int[] none = {-1};
    return own.size() == 0
        ? new int[0]
        : Arrays.stream(LoadedStudy.places(own))
            .map(index -> rows.getOrDefault(String.valueOf(firstIndex + index), none)[0])
            .toArray();
  }

  private static TrialTable withColumns(
      TrialTable table, List<String> columns, List<Placed> all, Map<String, int[]> rows) {
    TrialTable answered = table;
    for (String column : columns) {
      List<String> cells =
          new ArrayList<>(
              table.columns().getOrDefault(column, Collections.nCopies(table.size(), "")));
      boolean any = false;
      for (Placed one : all) {
        TrialTable found = one.pieces.events();
        if (found != null && found.columns().containsKey(column)) {
          any = true;
          int[] places = rowsOf(found, one.firstIndex, rows);
          IntStream.range(0, places.length)
              .filter(trial -> places[trial] >= 0)
              .forEach(trial -> cells.set(places[trial], found.column(column).get(trial)));
        }
      }
      answered = any ? answered.withColumn(column, cells) : answered;
    }
    return answered;
  }

  /** On the channels that all files have; null if no trial is left. */
  private static @Nullable Epochs joined(
      List<Placed> all,
      Function<ControlCopy.Pieces, @Nullable Epochs> which,
      TrialTable table,
      Map<String, int[]> rows) {
    List<Trials> sets = new ArrayList<>();
    for (Placed one : all) {
      Epochs own = which.apply(one.pieces);
      if (own != null) {
        int[] places = rowsOf(own.table(), one.firstIndex, rows);
        int[] kept =
            IntStream.range(0, places.length).filter(trial -> places[trial] >= 0).toArray();
        if (kept.length > 0) {
          sets.add(
              own.select(kept)
                  .withTable(
                      table.select(Arrays.stream(kept).map(trial -> places[trial]).toArray())));
        }
      }
    }
    if (sets.isEmpty()) {
      return null;
    }
    TimeAxis time = sets.get(0).time();
    if (sets.stream()
        .anyMatch(
            set ->
                set.time().samples() != time.samples()
                    || Math.abs(set.time().startSeconds() - time.startSeconds()) * time.rateHz()
                        > 0.51)) {
      throw UserError.of("The files' epochs cover different times.", "Cut them alike.");
    }
    return (Epochs)
        TrialJoiner.join(
            sets, sets.stream().map(set -> set.table().subjects().get(0)).toList(), Progress.NONE);
  }
}

package org.erplens.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.FitJob;
import org.erplens.runtime.MessageLog;
import org.erplens.stats.split.Fold;

/**
 * Jobs of one decoder that are fitted in one go. Mostly that is a single job.
 *
 * @param fitted those whose training trials take part
 * @param wanted those of them whose results are asked for
 */
record FoldGroup(List<FoldJob> fitted, List<FoldJob> wanted) {

  /**
   * All jobs, in the sets that learn from each other. For a decoder that learns across subjects,
   * those are the first fold of every subject, then the second, and so on. A fold that has several
   * subjects stays alone, so no set trains on a test trial of any of its jobs.
   */
  static List<List<FoldJob>> joint(List<FoldJob> jobs, TrialTable table) {
    Map<Object, List<FoldJob>> sets = new LinkedHashMap<>();
    Map<Object, Integer> seen = new HashMap<>();
    for (FoldJob job : jobs) {
      Fold fold = job.fold();
      Object key = List.of(job.series(), fold.number());
      Optional<String> subject =
          job.spec().kind().learnsAcrossSubjects() ? onlySubject(fold, table) : Optional.empty();
      if (subject.isPresent()) {
        key =
            List.of(
                job.series(),
                fold.repeat(),
                seen.merge(List.of(job.series(), fold.repeat(), subject.get()), 1, Integer::sum));
      }
      sets.computeIfAbsent(key, unused -> new ArrayList<>()).add(job);
    }
    return List.copyOf(sets.values());
  }

  /** The groups that give the results of the open jobs, out of these {@link #joint} sets. */
  static List<FoldGroup> of(List<List<FoldJob>> sets, List<FoldJob> open, Progress progress) {
    Set<FoldJob> asked = new HashSet<>(open);
    Map<Integer, List<FoldJob>> sideBySide = new TreeMap<>();
    List<FoldGroup> groups = new ArrayList<>();
    for (List<FoldJob> set : sets) {
      List<FoldJob> wanted = set.stream().filter(asked::contains).toList();
      FoldJob first = set.get(0);
      if (wanted.isEmpty()) {
        continue;
      }
      // Folds with trials of their own would need the memory for all of them at once.
      if (first.own().equals(FoldTrials.SHARED)
          && first.spec().kind().fasterTogether(first.spec().device(), progress)) {
        sideBySide.computeIfAbsent(first.series(), unused -> new ArrayList<>()).addAll(wanted);
      } else {
        groups.add(new FoldGroup(set, wanted));
      }
    }
    for (List<FoldJob> series : sideBySide.values()) {
      for (int from = 0; from < series.size(); from += DecoderKind.MOST_TOGETHER) {
        List<FoldJob> some =
            series.subList(from, Math.min(series.size(), from + DecoderKind.MOST_TOGETHER));
        groups.add(new FoldGroup(some, some));
      }
    }
    return groups;
  }

  /** Fits, and returns the results of the wanted jobs. */
  Map<FoldJob, FoldResult> run(
      Trials trials, long studySeed, LongSupplier nanoTime, Progress progress) {
    record Ready(FoldJob job, Trials seen, FitJob fit) {}
    MessageLog log = new MessageLog(progress);
    Map<FoldJob, FoldResult> results = new LinkedHashMap<>();
    List<Ready> ready = new ArrayList<>();
    for (FoldJob job : fitted) {
      Trials seen = job.own().forTraining(trials, job.fold(), log);
      FitJob fit = job.fitJob(seen, studySeed);
      job.unfit(fit)
          .ifPresentOrElse(
              result -> results.put(job, result.withMessages(Messages.of(log))),
              () -> ready.add(new Ready(job, seen, fit)));
    }
    long start = nanoTime.getAsLong();
    List<Supplier<Decoder>> decoders =
        ready.isEmpty()
            ? List.of()
            : spec().fitTogether(ready.stream().map(Ready::fit).toList(), log);
    double seconds = (nanoTime.getAsLong() - start) / 1e9 / Math.max(1, ready.size());
    for (int index = 0; index < ready.size(); index++) {
      FoldJob job = ready.get(index).job();
      if (wanted.contains(job)) {
        FoldResult result =
            job.test(ready.get(index).seen(), decoders.get(index), seconds, nanoTime, log);
        results.put(job, result.withMessages(Messages.of(log)));
      }
    }
    results.keySet().retainAll(wanted);
    return results;
  }

  /** Its share of the work, in the passes that it will report. */
  int weight() {
    DecoderKind kind = spec().kind();
    return Math.max(1, kind.passes(spec().tuning()))
        * (kind.learnsAcrossSubjects() ? 1 : fitted.size());
  }

  private DecoderSpec spec() {
    return fitted.get(0).spec();
  }

  private static Optional<String> onlySubject(Fold fold, TrialTable table) {
    List<String> subjects = table.column(TrialTable.SUBJECT);
    List<String> found =
        Stream.of(fold.training(), fold.validation(), fold.test())
            .flatMapToInt(Arrays::stream)
            .mapToObj(subjects::get)
            .distinct()
            .limit(2)
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }
}

package org.erplens.study.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.explain.check.ControlTrials;
import org.erplens.io.Source;
import org.erplens.runtime.Workers;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Epoching;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Rejection;
import org.erplens.signal.events.TrialChoice;
import org.erplens.stats.Indices;
import org.erplens.study.prepare.LoadedStudy;
import org.erplens.study.prepare.StudyLoader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a study's files once more for the controls, whatever the decoder's window, filter and
 * channels were. The cleaning stays the study's. One recording at a time is held per thread.
 */
public final class ControlReader {
  private final LoadedStudy study;
  private final TrialTable table;
  private final Preprocessing settings;
  private final Progress silent;

  private ControlReader(LoadedStudy study, Progress progress) {
    this.study = study;
    table = ControlTrials.numbered(study.trials().table());
    settings =
        study
            .preprocessing()
            .withScaleogram(null)
            .with(Normalization.NONE)
            .with(Rejection.NONE)
            .with(ChannelChoice.ALL);
    silent = Waveforms.silent(progress);
  }

  /**
   * The control trials of a study that was loaded from these sources. If they cannot be read alike
   * once more, it warns and makes do with the decoder's trials.
   */
  public static ControlTrials read(
      LoadedStudy study, List<Source> sources, int threads, Progress progress) {
    ControlReader reader = new ControlReader(study, progress);
    try {
      List<Object> kinds = study.read().column("kind");
      if (kinds.contains("scaleograms")) {
        return ControlTrials.of(study.eeg());
      }
      return kinds.contains("epochs")
          ? reader.fromEpochs(sources, threads)
          : reader.fromRecordings(sources, threads, progress);
    } catch (UserError error) {
      progress.warn(
          "The controls and ERPs have only the decoder's trials, with its filter and window, since longer ones could not be cut: "
              + error.getMessage());
      return ControlTrials.of(study.eeg());
    }
  }

  /** Epochs are taken whole, and no default filter touches them. */
  private ControlTrials fromEpochs(List<Source> sources, int threads) {
    Filtering band = settings.filtering();
    Epochs whole =
        new StudyLoader(
                TrialChoice.of(study.classes()).leniently(),
                settings
                    .with(
                        new Filtering(
                            band.highPassHz(),
                            band.lowPassHz(),
                            band.order(),
                            band.notchHz(),
                            false))
                    .with(
                        new Epoching(
                            settings.epoching().windowSeconds(),
                            false,
                            null,
                            false,
                            Epoching.Detrend.NONE)),
                true,
                threads)
            .load(sources, silent)
            .epochs();
    Map<String, int[]> places = whole.table().groups(LoadedStudy.INDEX);
    int[] found =
        table.column(LoadedStudy.INDEX).stream()
            .mapToInt(index -> places.getOrDefault(index, new int[] {-1})[0])
            .toArray();
    if (Arrays.stream(found).anyMatch(place -> place < 0)
        || !whole.table().select(found).labels().equals(table.labels())) {
      throw UserError.of(
          "The files did not give the same trials again.", "Check that nothing changed them.");
    }
    ChannelNames.indicesOf(whole.channels(), Channel.names(study.eeg().channels()));
    return ControlTrials.of(study.eeg(), whole.select(found).withTable(table));
  }

  private ControlTrials fromRecordings(List<Source> sources, int threads, Progress progress) {
    List<String> identity =
        List.of(TrialTable.EXPERIMENT, TrialTable.SUBJECT, TrialTable.SESSION, TrialTable.RUN);
    Map<List<String>, int[]> trials =
        Indices.groups(
            IntStream.range(0, table.size()).toArray(),
            trial -> identity.stream().map(column -> table.column(column).get(trial)).toList());
    Function<Source, int[]> trialsOf =
        source ->
            trials.getOrDefault(
                identity.stream().map(source.trialColumns()::get).toList(), new int[0]);
    List<Source> used =
        sources.stream().filter(source -> trialsOf.apply(source).length > 0).toList();
    if (used.stream().mapToInt(source -> trialsOf.apply(source).length).sum() != table.size()) {
      throw UserError.of(
          "The files did not give the same trials again.", "Check that nothing changed them.");
    }
    AtomicInteger done = new AtomicInteger();
    int inner = Math.max(1, Workers.resolve(threads) / used.size());
    List<ControlCutter.Pieces> pieces =
        Workers.map(
            threads,
            used.size(),
            index -> {
              ControlCutter.Pieces own =
                  new ControlCutter(study, settings, silent)
                      .cut(used.get(index), table.select(trialsOf.apply(used.get(index))), inner);
              progress.advance("Reading for the controls", done.incrementAndGet(), used.size());
              return own;
            });
    TrialTable all = TrialTable.join(pieces.stream().map(ControlCutter.Pieces::table).toList());
    double[] rows = all.numbers(ControlTrials.ROW);
    int[] order = new int[rows.length];
    IntStream.range(0, rows.length).forEach(place -> order[(int) rows[place]] = place);
    Trials input = study.eeg().withTable(all.select(order));
    Epochs waves = joined(pieces, ControlCutter.Pieces::waves);
    if (waves == null
        || 2 * waves.count() < input.count()
        || !Set.copyOf(waves.table().labels()).containsAll(Set.copyOf(input.table().labels()))) {
      // As when a recording holds nothing but the trials, with a gap after each.
      return ControlTrials.of(input);
    }
    return new ControlTrials(
        input,
        waves,
        joined(pieces, ControlCutter.Pieces::before),
        joined(pieces, ControlCutter.Pieces::aroundResponse));
  }

  /** On the channels that all recordings have; null if no trial is left. */
  private static @Nullable Epochs joined(
      List<ControlCutter.Pieces> pieces, Function<ControlCutter.Pieces, Epochs> which) {
    List<Epochs> parts = pieces.stream().map(which).filter(part -> part.count() > 0).toList();
    if (parts.isEmpty()) {
      return null;
    }
    List<String> names =
        Channel.names(parts.get(0).channels()).stream()
            .filter(
                name ->
                    parts.stream()
                        .allMatch(part -> ChannelNames.indexOf(part.channels(), name) >= 0))
            .toList();
    List<Epochs> alike =
        parts.stream()
            .map(
                part ->
                    Channel.names(part.channels()).equals(names)
                        ? part
                        : part.selectChannels(ChannelNames.indicesOf(part.channels(), names)))
            .toList();
    return alike
        .get(0)
        .withTrials(
            alike.stream().flatMap(part -> part.planes().stream()).toList(),
            TrialTable.join(alike.stream().map(Epochs::table).toList()));
  }
}

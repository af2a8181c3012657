package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.erplens.signal.ChannelChoice;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Preprocessing;
import org.erplens.signal.Resampling;
import org.erplens.util.Text;

/**
 * Settles the window, channels and rate of a study's experiments before any is processed. Scaling
 * and rejection then see the very channels that they will see when a model is applied.
 */
public final class CommonAxes {
  private static final int FEWEST_CHANNELS = 4;

  /** What matters here of one file. */
  private record Layout(String experiment, List<Channel> eeg, double rateHz) {}

  private CommonAxes() {}

  /**
   * The first experiment's window is the study's, if all have their own and the command has none.
   */
  static Preprocessing window(Preprocessing asked, Collection<Experiment> experiments) {
    List<Interval> own =
        experiments.stream().flatMap(experiment -> experiment.windowSeconds().stream()).toList();
    return asked.epoching().windowAsked() || own.size() < experiments.size()
        ? asked
        : asked.with(asked.epoching().withWindow(own.get(0)));
  }

  static Preprocessing channelsAndRate(
      Preprocessing asked, Map<Experiment, List<Source>> members, int threads, Progress progress) {
    Experiment first = members.keySet().iterator().next();
    try {
      Preprocessing settings =
          asked.channels().keep().isEmpty() && !first.montage().isEmpty()
              ? asked.with(ChannelChoice.named(first.montage(), true))
              : asked;
      boolean openChannels = settings.channels().keep().isEmpty();
      boolean openRate = !settings.resampling().exact() && settings.resampling().rateHz() > 0;
      if (!openChannels && !openRate) {
        return settings;
      }
      List<Layout> layouts =
          layouts(
              members.values().stream().flatMap(List::stream).toList(),
              settings,
              threads,
              progress);
      if (openChannels && !layouts.isEmpty()) {
        settings = settings.with(shared(layouts, progress));
      }
      double[] rates = layouts.stream().mapToDouble(Layout::rateHz).distinct().sorted().toArray();
      if (openRate && rates.length > 1) {
        progress.note(
            "The experiments differ in rate, so all are brought to "
                + Text.number(rates[0])
                + " Hz.");
        settings = settings.with(Resampling.to(rates[0]));
      }
      return settings;
    } catch (UserError error) {
      throw error.at(first.file().toString());
    }
  }

  /**
   * The settings with the common reference spelled out. An average over all channels would be
   * another reference on every cap; a model that names its channels gets the same on any.
   */
  static Preprocessing commonReference(
      Preprocessing asked, List<Source> sources, int threads, Progress progress) {
    List<Layout> layouts = layouts(sources, asked, threads, progress);
    if (layouts.isEmpty()) {
      return asked;
    }
    List<String> common =
        new ArrayList<>(
            Channel.names(
                asked.channels().keep().isEmpty()
                    ? layouts.get(0).eeg()
                    : asked.channels().keep()));
    layouts.forEach(layout -> common.removeAll(ChannelNames.missing(layout.eeg(), common)));
    if (common.size() < 2) {
      throw UserError.of(
              "A common reference needs two or more EEG channels that all files have.",
              "Name the channels alike, or leave out --reference.")
          .at(StudyLoader.place(sources));
    }
    return asked.with(asked.cleaning().withReference(common));
  }

  private static List<Layout> layouts(
      List<Source> sources, Preprocessing settings, int threads, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    return Workers.map(
            threads,
            sources.size(),
            index -> {
              progress.checkCancelled();
              progress.advance("Comparing the experiments", done.getAndIncrement(), sources.size());
              return layout(
                  sources.get(index), settings, ForwardingProgress.withoutAdvance(progress));
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Layout> layout(Source source, Preprocessing settings, Progress progress) {
    Signals data;
    try {
      data = source.read(progress);
    } catch (UserError reportedWithTheOthersWhenItIsLoaded) {
      return Optional.empty();
    }
    double rateHz = data.time().rateHz();
    return Optional.of(
        new Layout(
            source.experiment(),
            eegAfter(settings.cleaning(), data),
            data instanceof Recording ? settings.resampling().rateFor(rateHz) : rateHz));
  }

  /** The EEG channels that a file has once it is cleaned. */
  public static List<Channel> eegAfter(Cleaning cleaning, Signals data) {
    List<Channel> recorded = data.channels();
    List<Channel> eeg =
        recorded.stream()
            .filter(channel -> channel.type() == ChannelType.EEG)
            .filter(
                channel ->
                    cleaning.dropChannels().stream()
                        .noneMatch(name -> ChannelNames.same(name, channel.name())))
            .toList();
    String recovered = cleaning.referenceOf(recorded, data.history());
    return recovered.isEmpty() || ChannelNames.indexOf(eeg, recovered) >= 0
        ? eeg
        : Stream.concat(eeg.stream(), Stream.of(Channel.named(recovered))).toList();
  }

  /** Whether the names are only the numbers that a reader gave to channels that had none. */
  public static boolean unnamed(List<Channel> channels) {
    return channels.stream().allMatch(channel -> channel.name().matches("Ch\\d+"));
  }

  private static ChannelChoice shared(List<Layout> layouts, Progress progress) {
    List<String> common = new ArrayList<>(Channel.names(layouts.get(0).eeg()));
    layouts.forEach(layout -> common.removeAll(ChannelNames.missing(layout.eeg(), common)));
    boolean same = layouts.stream().allMatch(layout -> layout.eeg().size() == common.size());
    List<String> nameless =
        layouts.stream()
            .filter(layout -> unnamed(layout.eeg()))
            .map(Layout::experiment)
            .distinct()
            .toList();
    if (!nameless.isEmpty() && !same) {
      throw UserError.of(
          "The channels of "
              + String.join(", ", nameless)
              + " have no names, so they cannot be matched with the others.",
          "Give that experiment its channel-names.");
    } else if (nameless.size() > 1) {
      progress.warn(
          "The channels have no names, so every experiment is taken to have the same electrodes in the same order.");
    }
    if (same) {
      return ChannelChoice.ALL;
    }
    List<Channel> smallest =
        layouts.stream().map(Layout::eeg).min(Comparator.comparingInt(List::size)).orElseThrow();
    if (common.size() < Math.max(1, Math.min(FEWEST_CHANNELS, smallest.size()))) {
      throw tooFew(layouts, common, smallest);
    }
    progress.warn(
        "Only the "
            + Text.count(common.size(), "channel")
            + " that all experiments have are used: "
            + String.join(", ", common)
            + ". A montage interpolates others.");
    return ChannelChoice.named(common, false);
  }

  private static UserError tooFew(
      List<Layout> layouts, List<String> common, List<Channel> smallest) {
    String lacking =
        layouts.stream()
            .map(
                layout ->
                    Map.entry(
                        layout.experiment(),
                        ChannelNames.missing(layout.eeg(), Channel.names(smallest))))
            .filter(entry -> !entry.getValue().isEmpty())
            .map(entry -> entry.getKey() + " lacks " + String.join(", ", entry.getValue()))
            .distinct()
            .collect(Collectors.joining("; "));
    return UserError.of(
        "The experiments have too few channels in common ("
            + (common.isEmpty() ? "none" : String.join(", ", common))
            + "). Of the smallest montage, "
            + lacking
            + ".",
        "Name the channels alike with channel-names, give a montage to interpolate onto, or list the channels to use with --channels.");
  }
}

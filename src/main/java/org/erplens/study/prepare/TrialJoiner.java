package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.util.Text;

/** Joins sets of trials on the channels that they share by name. */
public final class TrialJoiner {
  private TrialJoiner() {}

  /**
   * The trials end to end, on the first set's time axis.
   *
   * @param names one per set, for messages
   * @throws UserError if the sets differ in kind, rate, length or frequencies, or share no channel
   */
  public static Trials join(List<Trials> sets, List<String> names, Progress progress) {
    Trials first = sets.get(0);
    if (sets.size() == 1) {
      return first;
    }
    List<String> common = commonChannels(sets, names, progress);
    List<String> units = sets.stream().map(Trials::unit).distinct().toList();
    if (units.size() > 1) {
      progress.warn(
          "The files differ in unit ("
              + String.join(", ", units)
              + "), so their amplitudes cannot be compared or averaged. --normalize subject-mad puts them on one scale.");
    }
    List<float[]> planes = new ArrayList<>();
    for (int index = 0; index < sets.size(); index++) {
      Trials set = sets.get(index);
      if (!shape(set).equals(shape(first))) {
        throw UserError.of(
            names.get(0)
                + " gives "
                + shape(first)
                + ", but "
                + names.get(index)
                + " gives "
                + shape(set)
                + ".",
            "Bring them to one rate and length with --resample and --window, or analyze them apart.");
      }
      boolean same = Channel.names(set.channels()).equals(common);
      planes.addAll(
          (same ? set : set.selectChannels(ChannelNames.indicesOf(set.channels(), common)))
              .planes());
    }
    List<Channel> channels =
        Arrays.stream(ChannelNames.indicesOf(first.channels(), common))
            .mapToObj(first.channels()::get)
            .toList();
    TrialTable table = TrialTable.join(sets.stream().map(Trials::table).toList());
    return rebuilt(
        first, planes, channels, table, merged(sets.stream().map(Trials::history).toList()));
  }

  static Trials rebuilt(
      Trials like,
      List<float[]> planes,
      List<Channel> channels,
      TrialTable table,
      List<Step> history) {
    return like instanceof Scaleograms scaleograms
        ? new Scaleograms(
            planes,
            like.time(),
            scaleograms.frequenciesHz(),
            scaleograms.unit(),
            channels,
            table,
            history)
        : new Epochs(planes, like.time(), channels, table, history);
  }

  /** Every step once; one that only some sets had follows the step that it followed there. */
  static List<Step> merged(List<List<Step>> histories) {
    List<Step> steps = new ArrayList<>();
    for (List<Step> history : histories) {
      int place = 0;
      for (Step step : history) {
        if (!steps.contains(step)) {
          steps.add(place, step);
        }
        place = steps.indexOf(step) + 1;
      }
    }
    return steps;
  }

  private static String shape(Trials trials) {
    String kind =
        trials instanceof Scaleograms scaleograms
            ? "scaleograms ("
                + scaleograms.unit()
                + " at "
                + scaleograms.frequenciesHz().stream()
                    .map(Text::number)
                    .collect(Collectors.joining(" "))
                + " Hz)"
            : "epochs";
    return kind
        + " of "
        + Text.count(trials.time().samples(), "sample")
        + " at "
        + Text.number(trials.time().rateHz())
        + " Hz";
  }

  private static List<String> commonChannels(
      List<Trials> sets, List<String> names, Progress progress) {
    List<String> common = new ArrayList<>(Channel.names(sets.get(0).channels()));
    for (int index = 1; index < sets.size(); index++) {
      List<Channel> channels = sets.get(index).channels();
      List<String> before = List.copyOf(common);
      common.removeAll(ChannelNames.missing(channels, common));
      if (common.isEmpty()) {
        throw UserError.of(
            names.get(index)
                + " has the channels "
                + String.join(", ", Channel.names(channels))
                + ", and none of those of the files before it: "
                + String.join(", ", before)
                + ".",
            "Name the channels alike, interpolate onto one --montage, or analyze the files apart.");
      }
    }
    List<Channel> kept = common.stream().map(Channel::named).toList();
    Set<String> lost = new LinkedHashSet<>();
    for (Trials set : sets) {
      List<String> own = Channel.names(set.channels());
      List<String> extra = ChannelNames.missing(kept, own);
      extra.forEach(name -> lost.add(ChannelNames.canonical(name)));
      if (extra.isEmpty() && !own.equals(common)) {
        progress.note(
            "The files order or spell their channels differently; they were matched by name.");
      }
    }
    if (!lost.isEmpty()) {
      progress.warn(
          "Only the "
              + Text.count(common.size(), "channel")
              + " that all files have are used. Left out: "
              + String.join(", ", lost)
              + ".");
    }
    return common;
  }
}

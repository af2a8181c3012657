package org.erplens.study.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Position;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.decoder.TrainedModel;
import org.erplens.io.Source;
import org.erplens.io.parse.Faults;
import org.erplens.signal.Cleaning;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.study.prepare.CommonAxes;
import org.erplens.study.prepare.StoredPreprocessing;
import org.erplens.util.Text;

/**
 * Compares a file with what a model takes: says what will be adapted, and refuses what cannot be.
 */
record Adaptation(TrainedModel.Manifest model, Progress progress) {
  /** Neighbours on a 10-20 cap are 45° apart, and a spline says little beyond a neighbour. */
  private static final double REACH_DEGREES = 50;

  /** Two caps' electrodes of one name differ by less than this. */
  private static final double SAME_PLACE_DEGREES = 30;

  /** So many electrodes carry the smooth field of an ERP, however many the model has. */
  private static final int ENOUGH_ELECTRODES = 16;

  private static final int FEWEST_ELECTRODES = 4;

  void check(Signals data, Source source) {
    if (data instanceof Recording recording) {
      checkLength(recording);
    } else if (data instanceof Epochs) {
      checkFilter(StoredPreprocessing.of(data, source).filtering());
    } else {
      return;
    }
    checkUnit(data.unit());
    List<Channel> recorded = CommonAxes.eegAfter(model.preprocessing().cleaning(), data);
    checkReference(data, source);
    List<Channel> missing =
        model.channels().stream()
            .filter(channel -> ChannelNames.indexOf(recorded, channel.name()) < 0)
            .toList();
    if (!missing.isEmpty()) {
      checkInterpolation(recorded, missing);
    }
    describeMatch(recorded, missing.isEmpty());
    double rateHz = model.preprocessing().resampling().rateFor(data.time().rateHz());
    if (Math.abs(rateHz / data.time().rateHz() - 1) > 1e-9) {
      progress.note(
          "The input is resampled from "
              + Text.number(data.time().rateHz())
              + " Hz to the model's "
              + Text.number(rateHz)
              + " Hz.");
    }
  }

  /**
   * Cleaning comes before interpolation, so the channels of a reference must have been recorded.
   */
  private void checkReference(Signals data, Source source) {
    Cleaning own = model.preprocessing().cleaning();
    List<String> lacking =
        ChannelNames.missing(
            Stream.concat(data.channels().stream(), CommonAxes.eegAfter(own, data).stream())
                .toList(),
            own.reference());
    if (!lacking.isEmpty()
        && !own.reference().equals(Cleaning.AVERAGE)
        && !own.equals(StoredPreprocessing.of(data, source).cleaning())) {
      throw UserError.of(
          "It lacks " + String.join(", ", lacking) + ", which the model's reference needs.",
          "Train a model on the --channels that both have, with --reference common.");
    }
  }

  private void checkLength(Recording recording) {
    double needed = model.preprocessing().epoching().windowSeconds().length();
    int start = 0;
    int longest = 0;
    for (int end :
        Stream.concat(recording.gaps().stream(), Stream.of(recording.length())).toList()) {
      longest = Math.max(longest, end - start);
      start = end;
    }
    double seconds = longest / recording.rateHz();
    if (seconds < needed - 1e-9) {
      throw UserError.of(
          (recording.gaps().isEmpty() ? "The recording" : "Its longest unbroken stretch")
              + " lasts "
              + Text.number(seconds)
              + " s, and the model's window "
              + Text.number(needed)
              + " s: "
              + Text.number(needed - seconds)
              + " s are missing.",
          "Give a longer recording, or check --rate.");
    }
  }

  private void checkUnit(String unit) {
    boolean uncalibrated =
        model.history().stream()
            .anyMatch(step -> step.name().equals(Amplitudes.UNCALIBRATED.name()));
    String own = uncalibrated ? Amplitudes.ARBITRARY : Amplitudes.MICROVOLTS;
    if (model.preprocessing().normalization() == Normalization.NONE && !unit.equals(own)) {
      progress.warn(
          "The input is in "
              + unit
              + ", and the model was trained on "
              + own
              + ", so it may misjudge every trial. A model trained with --normalize subject-mad takes any unit.");
    }
  }

  private void checkFilter(Filtering done) {
    Filtering own = model.preprocessing().filtering();
    if (!own.bandAsked()
        && own.highPassHz() + own.lowPassHz() > 0
        && (own.highPassHz() != done.highPassHz() || own.lowPassHz() != done.lowPassHz())) {
      progress.warn(
          "The model was trained on filtered recordings, but epoched input is taken as it is. Unless it was filtered alike, give the recordings.");
    }
  }

  private void checkInterpolation(List<Channel> recorded, List<Channel> missing) {
    List<Optional<Position>> places = Montage.positions(recorded);
    List<Position> usable =
        IntStream.range(0, recorded.size())
            .filter(index -> !recorded.get(index).bad())
            .mapToObj(places::get)
            .flatMap(Optional::stream)
            .toList();
    List<Optional<Position>> wanted = Montage.positions(model.channels());
    List<String> unplaced = new ArrayList<>();
    List<String> far = new ArrayList<>();
    for (Channel channel : missing) {
      Optional<Position> place = wanted.get(model.channels().indexOf(channel));
      if (place.isEmpty()) {
        unplaced.add(channel.name());
      } else if (usable.stream().allMatch(other -> degrees(other, place.get()) > REACH_DEGREES)) {
        far.add(channel.name());
      }
    }
    int size = model.channels().size();
    int needed = Math.max(FEWEST_ELECTRODES, Math.min(ENOUGH_ELECTRODES, size / 2 + 1));
    String obstacle = "";
    if (!unplaced.isEmpty()) {
      obstacle = "the model has no position for " + Faults.some(unplaced);
    } else if (usable.size() < needed) {
      obstacle =
          "that takes " + needed + " electrodes with known positions, and it has " + usable.size();
    } else if (!far.isEmpty()) {
      obstacle =
          "no electrode is within " + Text.number(REACH_DEGREES) + "° of " + Faults.some(far);
    }
    if (!obstacle.isEmpty()) {
      throw UserError.of(
          "It lacks "
              + missing.size()
              + " of the model's "
              + Text.count(size, "channel")
              + ": "
              + String.join(", ", Channel.names(missing))
              + ". They cannot be interpolated from its own ("
              + Faults.some(Channel.names(recorded))
              + "), since "
              + obstacle
              + ".",
          "If it has them under other names, give --channel-names or --positions. Otherwise train a model on the channels that both have, with --channels.");
    } else if (4 * missing.size() > size) {
      progress.warn(
          missing.size()
              + " of the model's "
              + Text.count(size, "channel")
              + " are interpolated. A model trained on the recorded --channels may do better.");
    }
  }

  private void describeMatch(List<Channel> recorded, boolean complete) {
    List<String> respelled = new ArrayList<>();
    List<String> displaced = new ArrayList<>();
    List<Integer> order = new ArrayList<>();
    for (Channel channel : model.channels()) {
      int index = ChannelNames.indexOf(recorded, channel.name());
      if (index >= 0) {
        Channel own = recorded.get(index);
        order.add(index);
        if (!own.name().equals(channel.name())) {
          respelled.add(own.name() + " as " + channel.name());
        }
        if (Montage.position(own)
                .flatMap(here -> Montage.position(channel).map(there -> degrees(here, there)))
                .orElse(0.0)
            > SAME_PLACE_DEGREES) {
          displaced.add(channel.name());
        }
      }
    }
    List<String> unused = ChannelNames.missing(model.channels(), Channel.names(recorded));
    if (CommonAxes.unnamed(model.channels())) {
      String message =
          "The channels have no names, so they are taken to be the model's electrodes in the same order";
      if (unused.isEmpty()) {
        progress.note(message + ".");
      } else {
        progress.warn(
            message
                + ", although there are "
                + recorded.size()
                + " and the model has "
                + model.channels().size()
                + ".");
      }
    }
    if (!respelled.isEmpty()) {
      progress.note("Channels are matched across spellings: " + Faults.some(respelled) + ".");
    }
    if (!order.equals(order.stream().sorted().toList())) {
      progress.note("The channels are put into the model's order.");
    }
    if (!unused.isEmpty() && complete) {
      progress.note("The model has no use for " + Faults.some(unused) + ".");
    }
    if (!displaced.isEmpty()) {
      progress.warn(
          "By their positions, these are other electrodes than the model's of the same name: "
              + Faults.some(displaced)
              + ".");
    }
  }

  private static double degrees(Position first, Position second) {
    return Math.toDegrees(Math.acos(first.cosine(second)));
  }
}

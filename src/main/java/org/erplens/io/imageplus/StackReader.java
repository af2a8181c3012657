package org.erplens.io.imageplus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/** Puts the slices of a located image together as signals. */
final class StackReader {
  private final EegStack image;
  private final Header header;
  private final @Nullable Details details;
  private final Locator.Place place;
  private final List<SliceTag> tags;

  StackReader(EegStack image, Header header, @Nullable Details details, Locator.Place place) {
    this.image = image;
    this.header = header;
    this.details = details;
    this.place = place;
    tags = IntStream.rangeClosed(1, image.slices()).mapToObj(image::tag).toList();
  }

  Signals read(String title, Progress progress) {
    List<Step> history = history(title, progress);
    if (image.isRecording()) {
      return recording(history);
    }
    Trials trials = image.isScaleograms() ? scaleograms(history) : epochs(history);
    Header.Explained about = header.attribution();
    return about == null
        ? trials
        : new Attribution(trials, about.method(), about.output(), about.baseline(), about.unit());
  }

  private Recording recording(List<Step> history) {
    if (tags.size() > 1 || details == null) {
      throw UserError.of(
          details == null
              ? "The events of this recording were lost with the image's properties."
              : "It is a stack of recordings, whose events cannot be told apart.",
          "Open the recording again.");
    }
    double shiftSeconds = place.left() / header.time().rateHz();
    return new Recording(
        image.pixels(1),
        header.time().rateHz(),
        rowChannels(),
        image.events().stream()
            .map(old -> new Event(old.onsetSeconds() - shiftSeconds, old.label(), old.columns()))
            .toList(),
        details.gaps().stream().map(gap -> gap - place.left()).toList(),
        history);
  }

  private Epochs epochs(List<Step> history) {
    List<float[]> planes = IntStream.rangeClosed(1, tags.size()).mapToObj(image::pixels).toList();
    return new Epochs(planes, image.time(), rowChannels(), table(tags), history);
  }

  private Scaleograms scaleograms(List<Step> history) {
    Map<String, List<Integer>> slicesByTrial = new LinkedHashMap<>();
    for (int slice = 1; slice <= tags.size(); slice++) {
      SliceTag tag = tags.get(slice - 1);
      slicesByTrial
          .computeIfAbsent(tag.image() + "/" + tag.trial(), key -> new ArrayList<>())
          .add(slice);
    }
    List<List<Integer>> trials = List.copyOf(slicesByTrial.values());
    List<Integer> channels = channelsOf(trials.get(0));
    if (Set.copyOf(channels).size() < channels.size()
        || !trials.stream().allMatch(slices -> channelsOf(slices).equals(channels))) {
      throw UserError.of(
          "Its trials do not all have the same channels, once each.",
          "Choose channels (z) and trials (t) with Image > Stacks > Tools > Make Substack.");
    }
    return new Scaleograms(
        trials.stream()
            .flatMap(List::stream)
            .map(slice -> StackWriter.upsideDown(image.pixels(slice), image.time().samples()))
            .toList(),
        image.time(),
        IntStream.range(0, image.rows()).mapToObj(image::frequencyHz).sorted().toList(),
        header.unit(),
        trials.get(0).stream().map(slice -> image.channel(slice, 0)).toList(),
        table(trials.stream().map(slices -> tags.get(slices.get(0) - 1)).toList()),
        history);
  }

  private List<Integer> channelsOf(List<Integer> slices) {
    return slices.stream().map(slice -> tags.get(slice - 1).channel()).toList();
  }

  private List<Channel> rowChannels() {
    return IntStream.range(0, image.rows()).mapToObj(row -> image.channel(1, row)).toList();
  }

  private TrialTable table(List<SliceTag> trials) {
    return TrialTable.ofRows(trials.stream().map(SliceTag::cells).toList(), header.classes());
  }

  private List<Step> history(String title, Progress progress) {
    List<Step> history = new ArrayList<>();
    if (details != null) {
      history.addAll(details.history());
    } else {
      progress.warn(
          title + " has lost its channel positions and the record of how it was processed.");
    }
    if (tags.stream().map(SliceTag::image).distinct().count() > 1) {
      progress.note(
          title + " joins several images; the first one's processing is reported for all.");
    }
    if (image.time().samples() < header.width() || image.rows() < header.height()) {
      String extent = extent();
      history.add(new Step("crop", "The data were cropped in ImageJ to " + extent + "."));
      if (place.confirmed()) {
        progress.note(title + " is cropped to " + extent + ".");
      } else {
        progress.warn(
            title
                + " is cropped to "
                + extent
                + ", going by its calibration alone; its pixels are too few or too changed to confirm that.");
      }
    } else if (IntStream.range(0, tags.size())
        .filter(i -> !tags.get(i).fingerprint().equals(Fingerprint.NONE))
        .anyMatch(i -> Arrays.hashCode(image.pixels(i + 1)) != tags.get(i).fingerprint().hash())) {
      history.add(new Step("edit", "The values were edited in ImageJ."));
    }
    return history;
  }

  private String extent() {
    TimeAxis time = image.time();
    int last = image.rows() - 1;
    return Text.number(time.startSeconds())
        + " to "
        + Text.number(time.seconds(time.samples() - 1))
        + " s and "
        + (image.isScaleograms()
            ? Text.number(image.frequencyHz(last))
                + " to "
                + Text.number(image.frequencyHz(0))
                + " Hz"
            : "the channels "
                + image.channel(1, 0).name()
                + " to "
                + image.channel(1, last).name());
  }
}

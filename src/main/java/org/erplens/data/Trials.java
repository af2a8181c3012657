package org.erplens.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.erplens.util.Api;

/** Epochs or scaleograms. To a decoder, each trial is a matrix of rows by samples. */
@Api
public sealed interface Trials extends Signals permits Epochs, Scaleograms {
  /** What is known of each trial. */
  TrialTable table();

  /** The rows of one trial: one per channel, or for scaleograms per channel and frequency. */
  int rows();

  /** One trial, row after row. It may be the image's own memory, so do not write to it. */
  float[] trial(int index);

  /** The given trials, in that order, sharing their samples. */
  Trials select(int[] indices);

  /** The given channels, in that order. */
  Trials selectChannels(int[] indices);

  /** Other trials on the same axes, each laid out as {@link #trial} gives it. */
  Trials withTrials(List<float[]> trials, TrialTable newTable);

  /** The same samples with another table of as many trials. */
  Trials withTable(TrialTable newTable);

  /** The same samples, with as many other descriptions of their channels. */
  Trials withChannels(List<Channel> newChannels);

  /** These trials, with a step at the end of their history. */
  Trials withStep(Step step);

  /** The part of each trial from one time up to another, in seconds, which must lie within it. */
  Trials crop(double fromSeconds, double toSeconds);

  /** One mean trial for each label, classes first. Every trial weighs the same, whoever's it is. */
  default Trials meanByLabel() {
    Map<String, int[]> members = table().groups(TrialTable.LABEL);
    List<String> labels =
        Stream.concat(table().classes().stream(), members.keySet().stream())
            .distinct()
            .filter(members::containsKey)
            .toList();
    return withTrials(
            labels.stream()
                .map(label -> Planes.mean(this, table().where(TrialTable.LABEL, label)))
                .toList(),
            TrialTable.ofLabels(labels, table().classes()))
        .withStep(new Step("average", "The trials of each label were averaged."));
  }

  /** The number of trials. */
  default int count() {
    return table().size();
  }
}

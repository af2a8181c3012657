package org.erplens.decoder.network;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Step;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.FitJob;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.scijava.plugin.Plugin;

/** One lensnet for all subjects, with a small correction for each: see {@link GroupTraining}. */
@Plugin(
    type = DecoderKind.class,
    name = "lensnet-group",
    description =
        "One lensnet for all subjects, with a small correction for each; for few trials a person.",
    priority = 95)
public final class LensNetGroup implements DecoderKind {

  @Override
  public Decoder fit(FitJob job, Progress progress) {
    DecoderState start = job.start();
    if (start != null) {
      return GroupDecoder.of(
          lensnet().fit(job.startingFrom(GroupDecoder.startFor(start, job.training())), progress));
    }
    return fitTogether(List.of(job), progress).get(0).get();
  }

  @Override
  public boolean learnsAcrossSubjects() {
    return true;
  }

  /** Trains once, on the trials of all jobs. A job with one subject gets that subject's network. */
  @Override
  public List<Supplier<Decoder>> fitTogether(List<FitJob> jobs, Progress progress) {
    FitJob first = jobs.get(0);
    GroupTraining training =
        new GroupTraining(
            lensnet(),
            new FitJob(
                first.name(),
                joined(jobs, FitJob::training),
                joined(jobs, FitJob::validation),
                first.tuning(),
                first.seed(),
                first.device(),
                null),
            progress);
    return jobs.stream().<Supplier<Decoder>>map(job -> () -> decoder(training, job)).toList();
  }

  @Override
  public Decoder restore(InputShape shape, DecoderState state, String device) {
    return GroupDecoder.restore(state, part -> lensnet().restore(shape, part, device));
  }

  /** That of one subject's network. */
  @Override
  public Size size(InputShape shape, Tuning tuning) {
    return lensnet().size(shape, tuning);
  }

  @Override
  public Step describe(InputShape shape, Tuning tuning) {
    Step plain = lensnet().describe(shape, tuning);
    return new Step(
            plain.name(),
            "The decoder lensnet-group was one lensnet for the training trials of all subjects, with an additive correction for each subject to its spatial filters and its last layer."
                + " Each subject's channels were scaled and whitened by that subject's training trials. A subject without training trials was decoded without a correction. "
                + plain.sentence(),
            plain.settings(),
            plain.references())
        .with("model", "lensnet-group");
  }

  @Override
  public double validationShare(Tuning tuning) {
    return lensnet().validationShare(tuning);
  }

  @Override
  public OptionalDouble fineTuningRate(Tuning tuning) {
    return lensnet().fineTuningRate(tuning);
  }

  @Override
  public int passes(Tuning tuning) {
    return lensnet().passes(tuning);
  }

  private static Decoder decoder(GroupTraining training, FitJob job) {
    SortedMap<String, Decoder> own = new TreeMap<>();
    job.training()
        .table()
        .groups(TrialTable.SUBJECT)
        .keySet()
        .forEach(subject -> own.put(subject, training.of(subject)));
    return own.size() == 1
        ? GroupDecoder.of(training.of(own.firstKey()))
        : new GroupDecoder(training.common(), own);
  }

  private static Trials joined(List<FitJob> jobs, Function<FitJob, Trials> part) {
    List<Trials> parts = jobs.stream().map(part).toList();
    return parts
        .get(0)
        .withTrials(
            parts.stream()
                .flatMap(some -> IntStream.range(0, some.count()).mapToObj(some::trial))
                .toList(),
            TrialTable.join(parts.stream().map(Trials::table).toList()));
  }

  private static Architecture lensnet() {
    return (Architecture) DecoderSpec.of("lensnet").kind();
  }
}

package org.erplens.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.FiniteSamples;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.TrainedModel;
import org.erplens.util.Api;
import org.erplens.util.Text;

/**
 * A model that stays ready to decode one trial at a time, until it is closed. Any number of threads
 * may share it; they take turns, so open one for each thread that must never wait.
 */
@Api
public final class Predictor implements AutoCloseable {
  private static final long WARM_UP_NANOSECONDS = 500_000_000;

  private final TrainedModel.Manifest model;
  private final TrialTable row;
  private final Decoder decoder;
  private final List<Runnable> closers = new ArrayList<>();
  private boolean closed;

  Predictor(TrainedModel trained, String subject, Progress progress) {
    trained.checkSubject(subject, progress);
    model = trained.manifest();
    row = new TrialTable(Map.of(TrialTable.SUBJECT, List.of(subject)), model.classes());
    decoder = trained.decoder().opened(closers::add, progress);
    // Java compiles what runs often, and a speller alone would take minutes to get it there.
    float[][] blank = new float[model.shape().rows()][time().samples()];
    long start = System.nanoTime();
    while (System.nanoTime() - start < WARM_UP_NANOSECONDS) {
      probabilities(blank);
    }
  }

  /** The names of the channels that a trial must have, in their order. */
  public List<String> channels() {
    return Channel.names(model.channels());
  }

  /** The rate, start and number of the samples that a trial must have. */
  public TimeAxis time() {
    return model.time();
  }

  /**
   * The probability of each of the model's classes.
   *
   * @param trial by channel and sample, filtered and cut as {@link ErpLens#epoch} does with the
   *     model's settings; a scaleogram has a row for each frequency of each channel in turn
   * @throws UserError if it has another shape, or a value that is NaN or infinite
   */
  public synchronized double[] probabilities(float[][] trial) {
    int rows = model.shape().rows();
    int samples = time().samples();
    if (closed) {
      throw new IllegalStateException("The predictor is closed");
    } else if (trial.length != rows) {
      throw misshapen("The trial has " + Text.count(trial.length, "row"));
    }
    float[] values = new float[rows * samples];
    for (int at = 0; at < rows; at++) {
      String channel = model.channels().get(at * model.channels().size() / rows).name();
      int fault = FiniteSamples.firstFault(trial[at], 0, trial[at].length);
      if (trial[at].length != samples) {
        throw misshapen(
            "The channel " + channel + " has " + Text.count(trial[at].length, "sample"));
      } else if (fault >= 0) {
        throw UserError.of(
            "The channel " + channel + " is " + trial[at][fault] + " at index " + fault + ".",
            "Leave this trial out.");
      }
      System.arraycopy(trial[at], 0, values, at * samples, samples);
    }
    List<Channel> anyRows = Collections.nCopies(rows, model.channels().get(0));
    return decoder
        .probabilities(new Epochs(List.of(values), time(), anyRows, row, List.of()), Progress.NONE)[
        0];
  }

  /** Frees the model's native memory, once any call that is under way has ended. */
  @Override
  public synchronized void close() {
    closed = true;
    closers.forEach(Runnable::run);
    closers.clear();
  }

  private UserError misshapen(String found) {
    return UserError.of(
        found + ", but the model takes " + model.shape().rows() + " by " + time().samples() + ".",
        "Give a row of samples for each of " + Text.some(channels(), 8) + ", in that order.");
  }
}

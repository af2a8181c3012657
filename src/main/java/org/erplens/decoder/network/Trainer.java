package org.erplens.decoder.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.erplens.data.Progress;
import org.erplens.decoder.DecoderKind;
import org.erplens.decoder.engine.Session;
import org.erplens.decoder.layer.Run;
import org.jspecify.annotations.Nullable;

/**
 * Trains networks of one architecture side by side, on one thread. They take equally many steps in
 * a pass, and share nothing but the engine's calls: each ends where it would have ended alone, but
 * for rounding.
 */
final class Trainer {
  /** What is trained, and how. */
  record Setup(Network network, Training training, Loss loss) {}

  private final Network network;
  private final Training training;
  private final List<Fit> fits;
  private final Session session;
  private final Progress progress;
  private final Updater updater;
  private final Batches learning;
  private final List<Draws> validationDraws;
  private final @Nullable Batches validation;
  private final List<NDArray> masks;

  private Trainer(List<Fit> fits, boolean onDevice, Session session, Progress progress) {
    Setup setup = fits.get(0).setup();
    this.network = setup.network();
    this.training = setup.training();
    this.fits = fits;
    this.session = session;
    this.progress = progress;
    int batchSize =
        Math.min(
            training.steps().batchSize(),
            fits.stream().mapToInt(Fit::trialsPerPass).max().orElseThrow());
    Function<List<Examples>, Batches> batches =
        examples ->
            onDevice
                ? new DeviceBatches(network, examples, batchSize, setup.loss(), session)
                : new HostBatches(network, examples.get(0), setup.loss(), session);
    updater =
        onDevice || session.onGpu()
            ? new DeviceUpdater(
                network, fits.stream().map(Fit::values).toList(), training.steps(), session)
            : new HostUpdater(network, fits.get(0).values(), training.steps(), session);
    learning = batches.apply(fits.stream().map(Fit::learning).toList());
    List<Examples> watched = fits.stream().map(Fit::validation).toList();
    validationDraws = watched.stream().map(some -> Draws.none(some.labels().length)).toList();
    validation = watched.stream().anyMatch(some -> some.size() > 0) ? batches.apply(watched) : null;
    masks =
        DropoutMasks.rows(
            network, batchSize, fits.stream().mapToLong(Fit::maskSeed).toArray(), session);
  }

  /**
   * Trains networks of one architecture, for one device.
   *
   * @param onDevice whether to keep the trials on the device and train side by side, as suits a GPU
   */
  static void train(List<Fit> fits, boolean onDevice, Progress progress) {
    for (List<Fit> some : onDevice ? sideBySide(fits) : fits.stream().map(List::of).toList()) {
      boolean fitting = some.get(0).size() <= DeviceBatches.MOST_VALUES;
      if (onDevice && !fitting) {
        progress.note(
            "The training trials take more than a gigabyte, so they go to the GPU batch by batch, which is slower.");
      }
      try (Session session = new Session(some.get(0).device(), progress)) {
        new Trainer(some, onDevice && fitting, session, progress).run();
      }
    }
  }

  /** Those that can share their steps, by size, so that last batches of one size are neighbours. */
  private static List<List<Fit>> sideBySide(List<Fit> fits) {
    List<List<Fit>> groups = new ArrayList<>();
    List<Fit> group = List.of();
    long values = 0;
    for (Fit fit : fits.stream().sorted(Comparator.comparingInt(Fit::trialsPerPass)).toList()) {
      values += fit.size();
      if (group.isEmpty()
          || group.size() == DecoderKind.MOST_TOGETHER
          || group.get(0).stepsPerPass() != fit.stepsPerPass()
          || !group.get(0).setup().training().equals(fit.setup().training())
          || values > DeviceBatches.MOST_VALUES) {
        group = new ArrayList<>();
        groups.add(group);
        values = fit.size();
      }
      group.add(fit);
    }
    return groups;
  }

  private void run() {
    int passes = training.stopping().passes();
    for (int pass = 0; !fits.stream().allMatch(Fit::ended); pass++) {
      int done = pass;
      session.inScope(() -> pass(done));
      progress.advance("Training", pass + 1, passes);
    }
  }

  /** A network that has ended runs along with the others, and nothing more is taken from it. */
  private void pass(int done) {
    double[] losses = learn(done);
    double[] validationLosses = validation == null ? new double[fits.size()] : validate(validation);
    for (int index = 0; index < fits.size(); index++) {
      int own = index;
      if (!fits.get(own).ended()) {
        fits.get(own)
            .passEnded(losses[own], validationLosses[own], () -> updater.download(own), progress);
      }
    }
  }

  private double[] learn(int done) {
    List<Draws> draws = fits.stream().map(Fit::drawPass).toList();
    int steps = fits.get(0).stepsPerPass();
    learning.begin(draws);
    for (int step = 0; step < steps; step++) {
      progress.checkCancelled();
      List<Batches.Batch> batches = Batches.Batch.of(draws, step, training.steps().batchSize());
      double rate =
          training.steps().rateAt((done + (double) step / steps) / training.stopping().passes());
      session.inScope(
          () -> {
            batches.forEach(this::gatherGradients);
            updater.update(rate);
          });
    }
    return learning.losses();
  }

  private void gatherGradients(Batches.Batch batch) {
    Run.TrainingStep step =
        new Run.TrainingStep(
            learning.masks(batch, masks),
            (input, taps) -> learning.moments(batch, input, taps),
            training.smoothness());
    Run run =
        new Run(
            session,
            session.recording(() -> updater.weights(batch.first(), batch.end())),
            batch.networks(),
            step);
    NDArray input = learning.input(batch);
    NDArray logits = session.recording(() -> network.forward(input, run));
    network.backward(logits, learning.lossGradient(batch, logits), run);
  }

  private double[] validate(Batches batches) {
    int size = network.inferenceBatchSize();
    int most = validationDraws.stream().mapToInt(draws -> draws.order().length).max().orElseThrow();
    batches.begin(validationDraws);
    for (int step = 0; step * size < most; step++) {
      progress.checkCancelled();
      for (Batches.Batch batch : Batches.Batch.of(validationDraws, step, size)) {
        session.inScope(
            () -> {
              Run run =
                  new Run(
                      session, updater.weights(batch.first(), batch.end()), batch.networks(), null);
              batches.lossGradient(batch, network.forward(batches.input(batch), run));
            });
      }
    }
    return batches.losses();
  }
}

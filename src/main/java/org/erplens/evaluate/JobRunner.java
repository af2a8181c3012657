package org.erplens.evaluate;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.erplens.data.Cancelled;
import org.erplens.data.ForwardingProgress;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.Workers;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side, and tells how far they all are, in passes. */
final class JobRunner {
  private static final String TASK = "Training";

  private final List<FoldJob> jobs;
  private final Progress progress;
  private final long total;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private long done;

  JobRunner(List<FoldJob> jobs, Progress progress) {
    this.jobs = jobs;
    this.progress = progress;
    total = jobs.stream().mapToLong(FoldJob::weight).sum();
  }

  /** When one job fails, the others stop, and its failure is the one that is thrown. */
  List<FoldResult> run(int threads, BiFunction<FoldJob, Progress, FoldResult> work) {
    if (total > 0) {
      advance(0);
    }
    try {
      return Workers.map(
          threads,
          jobs.size(),
          index -> {
            Listener listener = new Listener(jobs.get(index).weight());
            try {
              listener.checkCancelled();
              FoldResult result = work.apply(jobs.get(index), listener);
              advance(listener.left);
              return result;
            } catch (RuntimeException | Error problem) {
              failure.compareAndSet(null, problem);
              throw problem;
            }
          });
    } catch (Cancelled stopped) {
      Throwable first = failure.get();
      if (first instanceof Error error) {
        throw error;
      }
      throw first instanceof RuntimeException problem ? problem : stopped;
    }
  }

  private synchronized void advance(int passes) {
    done += passes;
    progress.advance(TASK, done, total);
  }

  private final class Listener extends ForwardingProgress {
    private int left;

    Listener(int weight) {
      super(ForwardingProgress.withoutAdvance(progress));
      left = weight;
    }

    @Override
    public void passEnded(String fit, PassLoss loss) {
      super.passEnded(fit, loss);
      if (left > 1) {
        left--;
        JobRunner.this.advance(1);
      }
    }

    @Override
    public boolean cancelled() {
      return failure.get() != null || super.cancelled();
    }
  }
}

package org.erplens.evaluate;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.erplens.data.Cancelled;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.runtime.Workers;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side, and tells how far they all are, in passes. */
final class JobRunner {
  private static final String TASK = "Training";

  private final List<FoldGroup> jobs;
  private final Progress progress;
  private final long total;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private long done;

  JobRunner(List<FoldGroup> jobs, Progress progress) {
    this.jobs = jobs;
    this.progress = progress;
    total = jobs.stream().mapToLong(FoldGroup::weight).sum();
  }

  /** Does one job, and times it by the clock that it is given. */
  @FunctionalInterface
  interface Work<T> {
    T on(FoldGroup job, LongSupplier nanoTime, Progress progress);
  }

  /** When one job fails, the others stop, and its failure is the one that is thrown. */
  <T> List<T> run(int threads, Work<T> work) {
    if (total > 0) {
      advance(0);
    }
    CoreScheduler scheduler = new CoreScheduler(Workers.resolve(threads));
    try {
      return Workers.map(
          scheduler.underWay(jobs.size()),
          jobs.size(),
          index -> {
            try (CoreScheduler.Slot slot = scheduler.take()) {
              Listener listener = new Listener(jobs.get(index).weight(), slot);
              listener.checkCancelled();
              T result = work.on(jobs.get(index), slot::nanoTime, listener);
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
    private final CoreScheduler.Slot slot;
    private int left;

    Listener(int weight, CoreScheduler.Slot slot) {
      super(ForwardingProgress.withoutAdvance(progress));
      this.slot = slot;
      left = weight;
    }

    @Override
    public void passEnded(String fit, PassLoss loss) {
      super.passEnded(fit, loss);
      if (left > 1) {
        left--;
        JobRunner.this.advance(1);
        slot.giveWay();
      }
    }

    @Override
    public boolean cancelled() {
      return failure.get() != null || super.cancelled();
    }
  }
}

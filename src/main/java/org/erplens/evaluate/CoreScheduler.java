package org.erplens.evaluate;

import java.util.concurrent.Semaphore;

/**
 * Keeps every core busy to the end of a few equal jobs. Five folds on four cores would take two
 * rounds, the second with three cores idle. So all five start, and they share the cores pass by
 * pass.
 */
final class CoreScheduler {
  /** With more rounds than this, a last one that is half empty matters little. */
  private static final int MOST_ROUNDS = 3;

  private final int workers;
  private final Semaphore cores;

  CoreScheduler(int workers) {
    this.workers = workers;
    cores = new Semaphore(workers, true);
  }

  /**
   * How many of the jobs to have under way: at most half again the workers, as each needs memory.
   */
  int underWay(int jobs) {
    int rounds = jobs / workers;
    if (rounds == 0 || rounds > MOST_ROUNDS) {
      return workers;
    }
    int even = (jobs + rounds - 1) / rounds;
    return 2 * even <= 3 * workers ? even : workers;
  }

  /** Waits for a free core. */
  Slot take() {
    cores.acquireUninterruptibly();
    return new Slot();
  }

  /** One job's hold on a core. */
  final class Slot implements AutoCloseable {
    private long waitedNanos;

    /** Lets a job that is waiting go first. */
    void giveWay() {
      long start = System.nanoTime();
      cores.release();
      cores.acquireUninterruptibly();
      waitedNanos += System.nanoTime() - start;
    }

    /** A clock that stands still while the job waits, so that its reported time is its own. */
    long nanoTime() {
      return System.nanoTime() - waitedNanos;
    }

    @Override
    public void close() {
      cores.release();
    }
  }
}

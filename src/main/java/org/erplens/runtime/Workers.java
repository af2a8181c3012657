package org.erplens.runtime;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Cancelled;

/** Runs independent jobs side by side, with results that do not depend on how many run at once. */
public final class Workers {
  private Workers() {}

  /** The number of threads that an option asks for: 0 means one per core. */
  public static int resolve(int threads) {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  /**
   * Runs the jobs 0 to {@code count - 1} and returns their results in that order. After a failure
   * no more jobs start, those under way are awaited, and the earliest job's failure is thrown.
   */
  public static <T> List<T> map(int threads, int count, IntFunction<T> job) {
    int workers = Math.min(resolve(threads), count);
    if (workers <= 1) {
      return IntStream.range(0, count).mapToObj(job).toList();
    }
    Map<Integer, T> results = new ConcurrentHashMap<>();
    NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          while (failures.isEmpty()) {
            int index = next.getAndIncrement();
            if (index >= count) {
              return;
            }
            try {
              results.put(index, job.apply(index));
            } catch (RuntimeException | Error failure) {
              failures.put(index, failure);
            }
          }
        };
    List<Thread> pool =
        IntStream.range(0, workers)
            .mapToObj(number -> new Thread(work, "erplens-worker-" + number))
            .toList();
    pool.forEach(Thread::start);
    await(pool);
    if (failures.isEmpty()) {
      return List.copyOf(new TreeMap<>(results).values());
    } else if (failures.firstEntry().getValue() instanceof RuntimeException failure) {
      throw failure;
    }
    throw (Error) failures.firstEntry().getValue();
  }

  /** As {@link #map}, for jobs that return nothing. */
  public static void run(int threads, int count, IntConsumer job) {
    map(
        threads,
        count,
        index -> {
          job.accept(index);
          return index;
        });
  }

  private static void await(List<Thread> pool) {
    boolean interrupted = false;
    for (Thread thread : pool) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException stop) {
          interrupted = true;
          pool.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
  }
}

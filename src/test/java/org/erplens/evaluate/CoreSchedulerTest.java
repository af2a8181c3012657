package org.erplens.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.erplens.runtime.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreSchedulerTest {
  @ParameterizedTest
  @CsvSource({"5,2,3", "5,4,5", "5,1,1", "4,2,2", "3,8,8", "7,4,4", "10,4,5", "25,2,2"})
  void startsJustEnoughJobsToFillTheLastRound(int jobs, int workers, int underWay) {
    assertThat(new CoreScheduler(workers).underWay(jobs)).isEqualTo(underWay);
  }

  @Test
  void noMoreJobsComputeAtOnceThanThereAreWorkers() {
    CoreScheduler scheduler = new CoreScheduler(2);
    AtomicInteger computing = new AtomicInteger();
    List<Integer> most =
        Workers.map(
            6,
            6,
            job -> {
              int seen = 0;
              try (CoreScheduler.Slot turn = scheduler.take()) {
                for (int pass = 0; pass < 200; pass++) {
                  seen = Math.max(seen, computing.incrementAndGet());
                  Thread.yield();
                  computing.decrementAndGet();
                  turn.giveWay();
                }
              }
              return seen;
            });
    assertThat(most).hasSize(6).allMatch(seen -> seen == 1 || seen == 2);
  }
}

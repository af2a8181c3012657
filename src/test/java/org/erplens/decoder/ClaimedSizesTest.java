package org.erplens.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.erplens.data.UserError;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that claims more than it holds is refused before memory is taken for the claim. */
class ClaimedSizesTest {
  @ParameterizedTest
  @CsvSource({"20000000,4", "64,20000000"})
  void refusesWithLittleMemory(int samples, double kernel) {
    DecoderState state =
        new DecoderState(
            Map.of("kernel", kernel, "filters", 16.0, "dropout", 0.25),
            Map.of(
                "scaling.offsets",
                new float[512],
                "scaling.factors",
                new float[512],
                "scaling.limit",
                new float[1]));
    DecoderKind kind = DecoderSpec.of("oclnn").kind();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> kind.restore(new InputShape(8, samples, 64, 2), state, "cpu"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Restore the model");
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(32 << 20);
  }
}

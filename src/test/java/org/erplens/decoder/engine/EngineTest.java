package org.erplens.decoder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.decoder.Bumps;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderSpec;
import org.erplens.decoder.InputShape;
import org.erplens.decoder.Tuning;
import org.erplens.runtime.MessageLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  @Test
  void startingTheEngineSwitchesOffTrackingAndDownloads() throws ClassNotFoundException {
    // The engine is loaded under the build's own properties first, so that nothing can go out.
    assertThat(Torch.status("cpu", Progress.NONE).libtorchVersion()).isEqualTo(GpuRuntime.VERSION);
    System.clearProperty("OPT_OUT_TRACKING");
    System.clearProperty("ai.djl.offline");
    try {
      // A second copy of the class runs its initializer, which must precede any call of DJL.
      Class.forName(Torch.class.getName(), true, new SecondCopy());
      assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
      assertThat(System.getProperty("ai.djl.offline")).isEqualTo("true");
    } finally {
      Privacy.enforce();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Linux, 4.18, amd64, /lib64/libm.so.6: version `GLIBC_2.29' not found, too old",
    "Linux, 6.6, amd64, Error loading shared library ld-linux-x86-64.so.2, needs glibc",
    "Linux, 6.6, amd64, No space left on device, DJL_CACHE_DIR",
    "Linux, 6.6, aarch64, Offline mode is enabled., jar for this system is missing",
    "Linux, 6.6, ppc64le, Offline mode is enabled., only for 64-bit",
    "Mac OS X, 15.1, x86_64, Offline mode is enabled., Intel Macs",
    "Mac OS X, 13.6.1, aarch64, Symbol not found, needs macOS 15",
    "Windows 11, 10.0, amd64, torch_cpu.dll: Can't find dependent libraries, Visual C++"
  })
  void aFailureToLoadIsGivenItsCause(
      String system, String version, String processor, String message, String cause) {
    assertThat(new LoadFailure(system, version, processor, message).error())
        .hasMessageContainingAll(message, cause, "--model toeplitz");
  }

  @Test
  void autoFallsBackAndSaysWhyButGpuIsAnError() {
    MessageLog log = new MessageLog(Progress.NONE);
    assertThat(DeviceChoice.parse("auto").settle(0, "No driver.", log)).isEmpty();
    assertThat(log.notes()).containsExactly("Networks run on the CPU. No driver.");
    assertThat(DeviceChoice.parse("auto").settle(2, "", log)).hasValue(0);
    assertThat(DeviceChoice.parse("GPU:1").settle(2, "", log)).hasValue(1);
    assertThat(DeviceChoice.parse("cpu").settle(2, "", log)).isEmpty();
    assertThatThrownBy(() -> DeviceChoice.parse("gpu").settle(0, "No driver.", log))
        .hasMessageContaining("No driver.");
    assertThatThrownBy(() -> DeviceChoice.parse("gpu:2").settle(2, "", log))
        .hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> DeviceChoice.parse("cuda")).isInstanceOf(UserError.class);
  }

  @Test
  void aBrokenRuntimeFailsInTheChildAndLeavesTheCpuWorking(@TempDir Path folder)
      throws IOException {
    assertThat(GpuRuntime.tryOut(folder, Progress.NONE).whyNot()).contains("lacks");
    Files.writeString(folder.resolve(System.mapLibraryName("torch")), "not a library");
    Files.writeString(folder.resolve(System.mapLibraryName("torch_cuda")), "not a library");
    // It would be loaded, and fail, before the others.
    Files.writeString(folder.resolve("libcufile_rdma.so.1"), "not a library");
    assertThatThrownBy(() -> GpuRuntime.adopt(folder, Progress.NONE))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("failed its trial")
        .hasMessageContaining(System.mapLibraryName("torch_cuda"));
    assertThat(Torch.describe("cpu", Progress.NONE)).isEqualTo("CPU");
  }

  @Test
  void aNetworkFromTheGpuGivesTheSameOutputsOnTheCpu() {
    assumeTrue(
        GpuRuntime.configured().isPresent() && Torch.status("auto", Progress.NONE).gpus() > 0,
        "There is no GPU, or the engine is on the CPU already; with one, run this test alone");
    Epochs trials = Bumps.epochs(64, 4, 100, 2, 1);
    DecoderSpec spec = new DecoderSpec("eegnet", Tuning.NONE.withPasses(3), "gpu");
    Decoder onGpu = spec.fit("fit", trials, trials.select(new int[0]), 1, Progress.NONE);
    Decoder onCpu = spec.kind().restore(InputShape.of(trials), onGpu.state(), "cpu");
    assertThat(onGpu.logits(trials, Progress.NONE)[0])
        .containsExactly(onCpu.logits(trials, Progress.NONE)[0], within(1e-2));
    double[][] mix =
        Collections.nCopies(trials.count(), new double[] {0, 1}).toArray(double[][]::new);
    assertThat(onGpu.gradients().orElseThrow().at(trials, mix, Progress.NONE).get(0))
        .containsExactly(
            onCpu.gradients().orElseThrow().at(trials, mix, Progress.NONE).get(0), within(1e-3f));
  }

  /** Defines the engine's classes anew. */
  private static final class SecondCopy extends ClassLoader {
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(Torch.class.getPackageName())) {
        return Torch.class.getClassLoader().loadClass(name);
      }
      try (InputStream in =
          Torch.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException failure) {
        throw new ClassNotFoundException(name, failure);
      }
    }
  }
}

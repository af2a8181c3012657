package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.erplens.command.Bench.delayed;
import static org.erplens.command.Bench.shuffled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import org.erplens.Cli;
import org.erplens.data.Recording;
import org.erplens.decoder.ModelFile;
import org.erplens.study.results.MetricsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnseenExperimentsTest {
  private static final double DELAY = 0.125;

  @TempDir Path folder;

  @Test
  void experimentsAreAlignedToEachOtherWithoutTheOneThatIsLeftOut() throws IOException {
    Bench bench = new Bench(folder);
    bench.write(person(300, 1), "training.npz");
    Recording timely = person(240, 2);
    bench.write(delayed(person(240, 3), -DELAY), "early.npz");
    Path study =
        bench.text(
            "study.json",
            """
        {"format_version": 1, "experiments": [{"name": "a", "input": "training.npz"},
          {"name": "b", "input": "other.npz"}, {"name": "c", "input": "early.npz"}]}""");
    Function<Recording, Path> evaluated =
        second -> {
          bench.write(second, "other.npz");
          Path results = folder.resolve("results");
          Cli.ok(
              Studies.evaluate(
                  study,
                  results,
                  "--model",
                  "toeplitz",
                  "--scheme",
                  "leave-experiment-out",
                  "--align",
                  "auto",
                  "--overwrite"));
          return results;
        };
    byte[] blind = weights(evaluated.apply(shuffled(timely, 1)));
    Path results = evaluated.apply(delayed(timely, DELAY));
    assertThat(weights(results)).isEqualTo(blind);
    List<MetricsFile.Decoded> both = Studies.metrics(results).decoders();
    assertThat(both)
        .extracting(MetricsFile.Decoded::name)
        .containsExactly("toeplitz aligned", "toeplitz");
    assertThat(both.get(0).overall().auc()).isGreaterThan(both.get(1).overall().auc() + 0.15);
    assertThat(Bench.read(results.resolve("tables/alignment.csv")).column("left out"))
        .containsExactly("a", "b", "c", "all");

    Path joint = bench.train("joint", study, "--model", "toeplitz", "--align", "auto");
    assertThat(ModelFile.read(joint, "cpu").history())
        .anyMatch(step -> step.sentence().matches(".*b \\d+ ms later, c \\d+ ms earlier.*"));
    assertThat(Cli.ok(Bench.words("predict", joint, folder.resolve("early.npz"))).err())
        .contains("trained on 240 of");
  }

  /** The fitted numbers of the fold that leaves out the second experiment. */
  private static byte[] weights(Path results) {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    new TreeMap<>(
            ModelFile.read(results.resolve("models/fold-002.erpmodel"), "cpu")
                .decoder()
                .state()
                .arrays())
        .values()
        .forEach(bytes.asFloatBuffer()::put);
    return bytes.array();
  }

  private static Recording person(int trials, long seed) {
    return Bench.recording(trials, "8", 256, seed);
  }
}

package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.erplens.command.Bench.delayed;
import static org.erplens.command.Bench.shuffled;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.erplens.Cli;
import org.erplens.data.Event;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.decoder.ModelFile;
import org.erplens.study.results.MetricsFile;
import org.erplens.util.Text;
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

  @Test
  void oneCommandContrastsEachExperimentByAModelOfTheOthers() throws IOException {
    Bench bench = new Bench(folder);
    List<Event> targets = writeExperiments(bench);
    Function<String, Object[]> words =
        conditions ->
            new Object[] {
              "contrast",
              "--recipe",
              "solon2019",
              "--model",
              "toeplitz",
              "--subsets",
              2,
              "--output",
              folder.resolve("out"),
              "--input",
              bench.text(
                  "study.json",
                  """
            {"format_version": 1, "classes": "standard;target", "experiments": [
              {"name": "images", "input": "images.npz", "classes": "standard;target;lure", "conditions": "event"},
              {"name": "search", "input": "search.npz", "conditions": "%s"},
              {"name": "extra", "input": "extra.npz"}]}"""
                      .replace("%s", conditions))
            };
    assertThat(Cli.refusal(words.apply("knid"))).contains("'search'", "no column 'knid'");
    assertThat(folder.resolve("out")).doesNotExist();

    assertThat(Cli.ok(words.apply("kind")).err())
        .contains("extra only trains")
        .doesNotContain("was trained on");
    assertThat(
            Bench.read(folder.resolve("out/experiments/images/conditions.csv")).column("condition"))
        .containsExactly("lure", "target");
    Path own = folder.resolve("out/experiments/search");
    double[] foggy =
        targets.stream()
            .filter(event -> event.columns().get("kind").equals("fog"))
            .mapToDouble(event -> Text.parse(event.columns().get("rt")))
            .toArray();
    TrialTable means = Bench.read(own.resolve("means.csv"));
    assertThat(means.numbers("mean")[1]).isCloseTo(StatUtils.mean(foggy), within(1e-6));
    assertThat(means.numbers("SD")[1])
        .isCloseTo(Math.sqrt(StatUtils.variance(foggy)), within(1e-6));
    assertThat(Files.readString(own.resolve("events.svg"))).contains("feedback");
    assertThat(Files.readString(own.resolve("subsets.svg")))
        .contains("25% of the trials", "75% of the trials");
    assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    Path model = own.resolve("others.erpmodel");
    assertThat(Cli.ok(Bench.words("predict", model, folder.resolve("extra.npz"))).err())
        .contains("trained on 100 of");
    assertThat(
            bench
                .csv(
                    "contrast",
                    model,
                    folder.resolve("search.npz"),
                    "--classes",
                    "standard;target",
                    "--conditions",
                    "kind;rt:lognormal",
                    "--subsets",
                    1)
                .numbers("decoder"))
        .isEqualTo(Bench.read(own.resolve("trials.csv")).numbers("decoder"));
    assertThat(Files.readString(folder.resolve("out-histogram.svg"))).contains("log-normal fit");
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

  /** Returns the targets of the experiment search. */
  private static List<Event> writeExperiments(Bench bench) {
    Random random = new Random(1);
    Recording search =
        Bench.changed(
            person(200, 2),
            event ->
                event
                    .with("rt", Text.exact(0.3 + 0.2 * random.nextDouble()))
                    .with("kind", event.onsetSeconds() % 40 < 20 ? "fog" : "clear"));
    List<Event> targets =
        search.events().stream().filter(event -> event.label().equals("target")).toList();
    bench.write(
        search.withEvents(
            Stream.concat(
                    search.events().stream(),
                    targets.stream()
                        .map(event -> new Event(event.onsetSeconds() + 0.4, "feedback")))
                .toList()),
        "search.npz");
    bench.write(
        Bench.changed(
            person(200, 1),
            event ->
                event.label().equals("target") && random.nextBoolean()
                    ? new Event(event.onsetSeconds(), "lure")
                    : event),
        "images.npz");
    bench.write(person(100, 3), "extra.npz");
    return targets;
  }
}

package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.erplens.Cli;
import org.erplens.Shared;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.TrialTable;
import org.erplens.evaluate.spell.Spelling;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;
import org.erplens.library.Spelled;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpellTest {
  private static final String MATRIX = "ABC/DEF";
  @TempDir static Path folder;
  static Bench bench;
  static Path model;

  @BeforeAll
  static void train() {
    bench = new Bench(folder);
    model =
        bench.train(
            "speller",
            bench.write(speller("ABCDEF", 1), "training.npz"),
            "--classes",
            "standard=0;target=1");
  }

  @Test
  void lettersAreReadAndScoredWithTheTimesOfTheRecording() {
    TrialTable letters =
        bench.csv("spell", model, bench.write(speller("FACE", 2), "face.npz"), "--matrix", MATRIX);
    assertThat(letters.column("read"))
        .containsExactly("F", "A", "C", "E")
        .isEqualTo(letters.column("intended"));
    TrialTable scores = Bench.read(folder.resolve("out-accuracy.csv"));
    assertThat(scores.column("repetitions")).containsExactly("1", "2", "3", "4");
    // One of six symbols in 4 repetitions of 5 flashes of 0.25 s, and a pause of 2 s.
    assertThat(scores.numbers("bits per minute")[3]).isCloseTo(2.58496 * 60 / 7, within(1e-3));
    assertThat(scores.numbers("bits per minute without pauses")[3])
        .isCloseTo(2.58496 * 60 / 5, within(1e-3));
    assertThat(folder.resolve("out-repetitions.png")).isNotEmptyFile();
  }

  @Test
  void theLibraryReadsTheSameText() {
    ErpLens lens =
        ErpLens.of(Settings.builder().option("matrix", MATRIX).build()).reportingTo(Progress.NONE);
    Spelled spelled = lens.spell(lens.load(model), speller("FACE", 2));
    assertThat(spelled.text()).isEqualTo("FACE");
    assertThat(spelled.accuracy().numbers("repetitions")).containsExactly(1, 2, 3, 4);
  }

  @Test
  void aLateResponseIsReadOnceTheFlashesAreMoved() {
    Path late =
        bench.write(
            Bench.changed(
                speller("FACED", 2),
                event -> new Event(event.onsetSeconds() - 0.25, event.label(), event.columns())),
            "late.npz");
    assertThat(Cli.ok(Bench.words("spell", model, late, "--matrix", MATRIX)).out())
        .doesNotContain("FACED\n", "5 of 5");
    assertThat(Cli.ok(Bench.words("spell", model, late, "--matrix", MATRIX, "--align", 0.25)).out())
        .contains("250 ms later", "5 of 5");
  }

  @Test
  void bareCodesNeedTheRepetitionsAndTheText() {
    Path bare =
        bench.write(
            Bench.changed(
                speller("BED", 3),
                event -> {
                  int code = Integer.parseInt(event.columns().get("StimulusCode"));
                  return new Event(event.onsetSeconds(), "S " + (code > 3 ? code - 3 : code + 2));
                }),
            "bare.npz");
    Function<String, Object[]> words =
        more ->
            Bench.words(
                "spell",
                model,
                bare,
                (Object[])
                    ("--matrix " + MATRIX + " --code-column label --code-order rows-first" + more)
                        .split(" "));
    assertThat(Cli.ok(words.apply(" --repetitions 4 --text bad")).out())
        .contains(": BED", "2 of 3 letters");
    assertThat(Cli.ok(words.apply(" --repetitions 4")).out()).contains(": BED", "or --text");
    assertThat(Cli.refusal(words.apply(""))).contains("bare.npz", "--repetitions");
    assertThat(Cli.refusal(words.apply(" --repetitions 4 --text be"))).contains("has 3 letters");
    assertThat(Cli.refusal(words.apply(" --repetitions 4 --text box"))).contains("no 'o'");
  }

  @Test
  void lettersThatTrainedTheModelAreNotScored() {
    Cli result =
        Cli.ok(Bench.words("spell", model, folder.resolve("training.npz"), "--matrix", MATRIX));
    assertThat(result.err()).contains("was trained on");
    assertThat(result.out()).contains("ABCDEF").doesNotContain("are right");
    assertThat(Cli.refusal(Bench.words("spell", model, folder.resolve("training.npz"))))
        .contains("all the 12 rows and columns");
  }

  /**
   * The bits are the mutual information of a channel whose errors fall evenly on the other symbols.
   */
  @Test
  void bitsAreTheMutualInformation() {
    double information = 0;
    for (int read = 0; read < 36; read++) {
      double share = read == 0 ? 0.8 : 0.2 / 35;
      information += share * Math.log(share * 36) / Math.log(2);
    }
    assertThat(Spelling.bits(36, 0.8)).isCloseTo(information, within(1e-12));
    assertThat(Spelling.bits(32, 1)).isCloseTo(5, within(1e-12));
    assertThat(Spelling.bits(36, 0)).isZero();
  }

  @Test
  void theCompetitionsUnlabelledSessionReadsHamAndPie() {
    Path data = Shared.path("data/bci2-iib");
    Path real =
        bench.train(
            "real",
            data,
            "--classes",
            "standard=0;target=1",
            "--channels",
            "Fz,Cz,P3,Pz,P4,PO7,PO8,Oz");
    assertThat(
            Cli.ok(
                    "spell",
                    "--model-file",
                    real,
                    "--input",
                    data.resolve("AAS012R03.mat"),
                    data.resolve("AAS012R04.mat"))
                .out())
        .contains("012/03: HAM", "012/04: PIE");
  }

  @Test
  void onAnUnseenRealRunTheScanPeaksAtTheTargets() {
    Path data = Shared.path("data/bci2-iib");
    Path real =
        bench.train(
            "first",
            data.resolve("AAS010R01.mat"),
            "--classes",
            "standard=0;target=1",
            "--channels",
            "Fz,Cz,P3,Pz,P4,PO7,PO8,Oz");
    bench.csv(
        "scan",
        real,
        data.resolve("AAS010R02.mat"),
        "--range",
        "-1:1",
        "--step",
        3,
        "--select",
        "label=target");
    assertThat(Bench.read(folder.resolve("out-peaks.csv")).numbers("at lag (ms)")[0])
        .isBetween(-50.0, 50.0);
  }

  /** Four repetitions for each letter, with a bump after every flash that holds it. */
  private static Recording speller(String text, long seed) {
    Random random = new Random(seed);
    float[] samples = new float[128 * (7 * text.length() + 2)];
    IntStream.range(0, samples.length)
        .forEach(sample -> samples[sample] = (float) (5 * random.nextGaussian()));
    List<Event> events = new ArrayList<>();
    for (int letter = 0; letter < text.length(); letter++) {
      int place = text.charAt(letter) - 'A';
      for (int repetition = 0; repetition < 4; repetition++) {
        List<Integer> codes = new ArrayList<>(List.of(1, 2, 3, 4, 5));
        Collections.shuffle(codes, random);
        for (int flash = 0; flash < 5; flash++) {
          double onset = 1 + 7 * letter + 0.25 * (5 * repetition + flash);
          boolean target = codes.get(flash) == 1 + place % 3 || codes.get(flash) == 4 + place / 3;
          events.add(
              new Event(
                  onset,
                  target ? "1" : "0",
                  Map.of(
                      "StimulusCode",
                      codes.get(flash).toString(),
                      "letter",
                      String.valueOf(letter))));
          for (int sample = 0; target && sample < 16; sample++) {
            samples[(int) (128 * onset) + 36 + sample] += 8;
          }
        }
      }
    }
    return new Recording(samples, 128, List.of(Channel.named("Pz")), events);
  }
}

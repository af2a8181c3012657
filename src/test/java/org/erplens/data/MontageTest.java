package org.erplens.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.util.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MontageTest {
  private static double degrees(Position first, Position second) {
    return Math.toDegrees(Math.acos(first.cosine(second)));
  }

  private static Position at(String name) {
    return Montage.standard(name).orElseThrow();
  }

  @Test
  void knowsEveryNameOfMnesMontageAndAgreesWithAMakersCap() throws IOException {
    int compared = 0;
    for (String line : Files.readAllLines(Path.of("test-data/signal/positions.tsv"))) {
      List<String> cells = Text.split(line, '\t');
      assertThat(Montage.standard(cells.get(0))).as(cells.get(0)).isPresent();
      if (cells.size() == 4) {
        Position cap =
            Position.towards(
                Text.parse(cells.get(1)), Text.parse(cells.get(2)), Text.parse(cells.get(3)));
        assertThat(degrees(at(cells.get(0)), cap)).as(cells.get(0)).isLessThan(7);
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(64);
  }

  @Test
  void dividesItsContoursEvenly() {
    assertThat(degrees(at("Cz"), at("C3"))).isCloseTo(45, within(1e-6));
    assertThat(degrees(at("Fpz"), at("Fp1"))).isCloseTo(18, within(1e-6));
    assertThat(degrees(at("Fz"), at("F3"))).isCloseTo(degrees(at("F3"), at("F7")), within(1e-6));
    assertThat(at("FCC3h").x()).isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "T3, T7",
    "EEG Fz-Ref, Fz",
    "Fc5., FC5",
    "Cz.., Cz",
    "FP1-LE, Fp1",
    "Fp1-F7, Fp1-F7",
    "A1, A1",
    "Ch1, Ch1"
  })
  void spellsNamesOneWay(String name, String canonical) {
    assertThat(ChannelNames.canonical(name)).isEqualTo(canonical);
  }

  @Test
  void doesNotMistakeALetteredCapForTheSystem() {
    List<Channel> cap = Stream.of("A1", "A2", "A3", "A4", "C3").map(Channel::named).toList();
    assertThat(Montage.positions(cap)).allMatch(Optional::isEmpty);
  }
}

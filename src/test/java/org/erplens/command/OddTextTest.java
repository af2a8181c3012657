package org.erplens.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.erplens.Cli;
import org.erplens.Toy;
import org.erplens.cli.Main;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

/** Names stay text, and the locale changes nothing. */
class OddTextTest {
  private static final String MARKUP = "<script>\"a'&</script>";

  @TempDir Path folder;

  @Test
  void namesStayTextAndChooseNoPath()
      throws IOException, ParserConfigurationException, SAXException {
    Epochs plain = Toy.study(3, 40, 30, 2, 1);
    List<String> classes = List.of("=1+$(a)", "../../" + MARKUP);
    List<String> subjects = List.of("../../up", "@SUM(A1)", MARKUP);
    int[] labels = plain.table().classIndices();
    Epochs odd =
        Toy.with(
            Toy.with(plain, "label", trial -> classes.get(labels[trial])),
            "subject",
            trial -> subjects.get(trial / 40));
    Path input =
        new Bench(folder)
            .write(
                odd.withTable(odd.table().withClasses(classes).withConstant("=note", "-cmd|x"))
                    .withChannels(List.of(Channel.named("=" + MARKUP), Channel.named("../$(b)"))),
                "it's $(c).npz");
    Path out = folder.resolve("a/b/c/out");
    Cli.ok(
        "analyze",
        "--input",
        input,
        "--model",
        "lda",
        "--other-models",
        "swfp",
        "--folds",
        2,
        "--output",
        out);

    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all.filter(Files::isRegularFile).filter(file -> !file.startsWith(out)))
          .containsExactly(input);
    }
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
    StringBuilder drawn = new StringBuilder();
    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    for (Path figure : Studies.files(out, ".svg")) {
      var root = xml.newDocumentBuilder().parse(figure.toFile()).getDocumentElement();
      assertThat(root.getElementsByTagName("script").getLength()).isZero();
      drawn.append(root.getTextContent());
    }
    assertThat(drawn).contains(MARKUP);
    List<String> cells = new ArrayList<>();
    for (Path table : Studies.files(out, ".csv")) {
      try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(table)) {
        rows.forEach(row -> cells.addAll(row.getFields()));
      }
    }
    assertThat(cells)
        .contains(MARKUP, "'@SUM(A1)", "'=1+$(a)", "'=note", "'-cmd|x")
        .noneMatch(cell -> cell.matches("[=@+].*|-\\D.*"));
    assertThat(
            Cli.ok(
                    "evaluate",
                    "--recipe",
                    out.resolve("run.json"),
                    "--output",
                    folder.resolve("jobs"),
                    "--slurm",
                    "--dry-run")
                .out())
        .contains("#SBATCH")
        .doesNotContain("$(a)", "$(c)");
  }

  @Test
  void germanAndTurkishLocalesAndOddPathsGiveTheSameFiles()
      throws IOException, InterruptedException {
    assumeTrue(
        "UTF-8".equals(System.getProperty("sun.jnu.encoding")), "File names are not in UTF-8 here");
    Path data = folder.resolve("Meine Daten/İstanbul ı 脳");
    Cli.ok(
        "simulate",
        "--output",
        data,
        "--format",
        "bids",
        "--subjects",
        1,
        "--trials",
        60,
        "--montage",
        8);
    Map<String, String> usual = analyze(data, "en", "US");
    assertThat(usual).containsKeys("predictions.csv", "trials.csv");
    assertThat(analyze(data, "de", "DE")).isEqualTo(usual);
    assertThat(analyze(data, "tr", "TR")).isEqualTo(usual);
  }

  private Map<String, String> analyze(Path data, String language, String country)
      throws IOException, InterruptedException {
    Path out = folder.resolve("Ergebnis für " + language);
    Cli result =
        Child.run(
            Child.line(
                List.of("-Duser.language=" + language, "-Duser.country=" + country),
                Main.class,
                "analyze",
                "--input",
                data,
                "--output",
                out,
                "--classes",
                "standard=STANDARD;TARGET=target,DISTRACTOR",
                "--model",
                "RIEMANN",
                "--other-models",
                "none",
                "--folds",
                2,
                "--band",
                "0.5:12.5",
                "--detrend",
                "linear",
                "--normalize",
                "min-max"));
    assertThat(result.exitCode()).as(result.err()).isZero();
    Map<String, String> files = Studies.contents(out);
    for (Path figure : Studies.files(out, ".svg")) {
      files.put(out.relativize(figure).toString(), Files.readString(figure));
    }
    return files;
  }
}

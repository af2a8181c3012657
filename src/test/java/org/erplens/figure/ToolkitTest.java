package org.erplens.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.figure.chart.ColorScale;
import org.erplens.figure.chart.DotChart;
import org.erplens.figure.chart.HeatMap;
import org.erplens.figure.chart.LineChart;
import org.erplens.figure.chart.Panel;
import org.erplens.figure.chart.Panels;
import org.erplens.figure.chart.ScalpMaps;
import org.erplens.figure.chart.Theme;
import org.erplens.figure.chart.Ticks;
import org.erplens.stats.Estimate;
import org.erplens.study.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ToolkitTest {
  private static final String HOSTILE = "<script>a & \"b\"</script>\u0001";
  private static final List<Channel> CHANNELS =
      Stream.of("Fz", "Cz", "Pz", "C3", "C4", "O1", "O2", "T7", "T8", "Fp1", "Fp2")
          .map(Channel::named)
          .toList();

  @Test
  void signedScaleIsCentredOnZero() {
    ColorScale scale = ColorScale.signed("µV", new float[] {-1, 4, Float.NaN});
    assertThat(scale.low()).isEqualTo(-4);
    assertThat(scale.rgb(0)).isEqualTo(0xf7f7f7);
    assertThat(new Color(scale.rgb(3)).getRed()).isGreaterThan(new Color(scale.rgb(3)).getBlue());
  }

  @Test
  void ticksAreRound() {
    assertThat(Ticks.linear(-200, 790, 6)).containsExactly(-200, 0, 200, 400, 600);
    assertThat(Stream.of(0.30000000000000004, -2e-7, -0.0, 1.05e6, 1e7).map(Ticks::label))
        .containsExactly("0.3", "−2e−7", "0", "1.05e6", "1e7");
  }

  @Test
  void channelsRunDownAndFrequenciesUp() {
    float[] firstRowRed = {1, 1, -1, -1};
    TimeAxis time = new TimeAxis(0, 100, 2);
    ColorScale scale = ColorScale.signed("", 1);
    Panel channels = HeatMap.overTime(firstRowRed, time, scale).namedRows("", List.of("a", "b"));
    Panel frequencies = HeatMap.overTime(firstRowRed, time, scale).frequencyRows(List.of(1.0, 2.0));
    assertThat(redness(channels, 0.4, 0.2)).isPositive();
    assertThat(redness(frequencies, 0.4, 0.2)).isNegative();
  }

  @Test
  void scalpHasTheNoseUpAndTheLeftEarLeft() {
    Panel left =
        new ScalpMaps(CHANNELS, "")
            .add("", new double[] {0, 0, 0, 1, -1, 0, 0, 1, -1, 0, 0})
            .withoutBar();
    Panel front =
        new ScalpMaps(CHANNELS, "")
            .add("", new double[] {1, 0, -1, 0, 0, -1, -1, 0, 0, 1, 1})
            .withoutBar();
    assertThat(redness(left, 0.27, 0.55)).isGreaterThan(50);
    assertThat(redness(front, 0.53, 0.35)).isGreaterThan(50);
    assertThat(ScalpMaps.canDraw(Channel.numbered(8))).isFalse();
  }

  @Test
  void labelsStayTextInSvgAndHtml(@TempDir Path folder) throws Exception {
    TimeAxis time = new TimeAxis(-0.1, 100, 90);
    double[] x = LineChart.milliseconds(time);
    double[] y = Arrays.stream(x).map(ms -> 5 * Math.exp(-Math.pow((ms - 350) / 80, 2))).toArray();
    float[] map = new float[11 * 90];
    boolean[] strong = new boolean[map.length];
    for (int cell = 0; cell < map.length; cell++) {
      map[cell] = (float) (y[cell % 90] * Math.sin(cell / 90));
      strong[cell] = map[cell] > 2;
    }
    Figure figure =
        Panels.grid(
                2,
                List.of(
                    LineChart.overTime("Amplitude (µV)")
                        .title("ERP")
                        .band(
                            HOSTILE, x, y, Arrays.stream(y).map(v -> 0.5).toArray(), Theme.color(1))
                        .shade(300, 400, Theme.GREY),
                    HeatMap.overTime(map, time, ColorScale.signed("Amplitude (µV)", map))
                        .namedRows("", Channel.names(CHANNELS))
                        .outline(strong)
                        .title("Map"),
                    DotChart.of(
                        "Subject",
                        List.of("S1", "S2"),
                        "AUC",
                        List.of(
                            new DotChart.Dots(
                                "a",
                                new double[] {0.8, 0.9},
                                new double[] {0.7, 0.85},
                                new double[] {0.85, 0.95}),
                            DotChart.Dots.of(
                                "b",
                                List.of(
                                    Estimate.ofMean(new double[] {0.7}),
                                    Estimate.ofMean(new double[0]))))),
                    new ScalpMaps(CHANNELS, "µV")
                        .add("300 ms", new double[] {0, 1, 3, 0, 0, 1, 1, 0, 0, -1, -1})))
            .figure("../" + HOSTILE, HOSTILE);
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(Figures.svg(figure).getBytes(StandardCharsets.UTF_8)));
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent())
        .contains("<script>a & \"b\"</script>", "Amplitude (µV)");

    Report report = new Report(HOSTILE, HOSTILE);
    report
        .section(HOSTILE)
        .paragraph(HOSTILE)
        .warning(HOSTILE)
        .figure(figure)
        .table(new Table(HOSTILE, List.of(HOSTILE), List.of(List.of(HOSTILE))));
    report.write(folder.resolve("report.html"), folder.resolve("figures"), 1, Progress.NONE);
    assertThat(Files.readString(folder.resolve("report.html")))
        .doesNotContain("<script")
        .contains("&lt;script&gt;a &amp; &quot;b&quot;");
    assertThat(folder.resolve("figures/script-a-b-script.png")).isNotEmptyFile();
  }

  private static int redness(Panel panel, double across, double down) {
    BufferedImage image = Figures.image(panel.figure("test", ""), 1);
    Color color =
        new Color(
            image.getRGB((int) (across * image.getWidth()), (int) (down * image.getHeight())));
    return color.getRed() - color.getBlue();
  }
}

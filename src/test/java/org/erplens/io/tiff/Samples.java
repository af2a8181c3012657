package org.erplens.io.tiff;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Event;
import org.erplens.data.Position;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Step;
import org.erplens.data.TimeAxis;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;

/** Small data whose every value differs, so that any misplaced sample shows. */
public final class Samples {
  public static final List<Channel> CHANNELS =
      List.of(
          Channel.named("Fz").withPosition(Position.towards(0, 1, 1)),
          Channel.named("Cz"),
          Channel.named("Pz").withBad(true),
          Channel.named("Oz"),
          Channel.named("VEOG"));

  private static final TimeAxis TIME = new TimeAxis(-0.2, 125, 100);
  private static final List<Step> HISTORY =
      List.of(new Step("filter", "Filtered.").with("hz", 20.0));

  private Samples() {}

  public static Epochs epochs() {
    return new Epochs(noise(6, 500), TIME, CHANNELS, table(), HISTORY);
  }

  public static Scaleograms scaleograms() {
    List<Double> hertz = IntStream.range(0, 12).mapToObj(row -> 2.0 + 3 * row).toList();
    return new Scaleograms(noise(30, 1200), TIME, hertz, "µV²", CHANNELS, table(), HISTORY);
  }

  public static Recording recording() {
    List<Event> events =
        List.of(new Event(1, "S1"), new Event(4.5, "S2", Map.of("code", "7")), new Event(9, "S1"));
    return new Recording(noise(1, 5000).get(0), 100, CHANNELS, events, List.of(500), HISTORY);
  }

  public static Attribution attribution(Trials trials) {
    return new Attribution(trials, "saliency", "the logit", "", "logit per µV");
  }

  private static TrialTable table() {
    return TrialTable.ofLabels(
            List.of("target", "standard", "standard", "target", "standard", "standard"),
            List.of("standard", "target"))
        .withConstant(TrialTable.SUBJECT, "Zoë")
        .withColumn(TrialTable.ONSET, List.of("1", "2.0002", "3", "4", "5", "6"))
        .withColumn("note", List.of("", "a\nb", "0002,", "\"", "", ""));
  }

  private static List<float[]> noise(int count, int size) {
    Random random = new Random(count);
    List<float[]> planes = Stream.generate(() -> new float[size]).limit(count).toList();
    planes.forEach(
        plane ->
            IntStream.range(0, size)
                .forEach(at -> plane[at] = (float) (10 * random.nextGaussian())));
    return planes;
  }
}

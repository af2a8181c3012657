package org.erplens.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.data.Interval;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.Region;
import org.erplens.data.Table;
import org.erplens.data.TimeAxis;
import org.erplens.data.Trials;
import org.erplens.data.UserError;
import org.erplens.stats.Rows;
import org.erplens.stats.Subjects;
import org.erplens.util.Text;

/** The event-related potential of each class, and each difference from the reference class. */
public final class Erps {
  /**
   * A class's ERP, or a difference wave.
   *
   * @param label its class; for a difference, the one that is not the reference
   * @param bySubject each subject's mean, laid out as a trial
   * @param trials how many of the class's trials each subject has
   */
  public record Waveform(
      String name, String label, Map<String, float[]> bySubject, Map<String, Integer> trials) {
    /** The mean over subjects, who all weigh the same. */
    public float[] mean() {
      return Planes.mean(List.copyOf(bySubject.values()));
    }
  }

  private final Trials epochs;
  private final Map<String, Averages> classes = new LinkedHashMap<>();

  /** Trials without classes are grouped by their labels. */
  public Erps(Trials epochs) {
    this.epochs = epochs;
    List<String> labels = epochs.table().labels();
    List<String> names =
        Stream.concat(epochs.table().classes().stream(), labels.stream())
            .distinct()
            .filter(labels::contains)
            .toList();
    names.forEach(
        name ->
            classes.put(
                name.isEmpty() ? "unlabelled" : name,
                Averages.of(epochs, trial -> labels.get(trial).equals(name))));
  }

  public Trials epochs() {
    return epochs;
  }

  /** The classes in order, the reference first. */
  public Map<String, Averages> classes() {
    return Collections.unmodifiableMap(classes);
  }

  /** One wave for each class. */
  public List<Waveform> waves() {
    List<Waveform> waves = new ArrayList<>();
    classes.forEach(
        (name, averages) -> {
          Map<String, float[]> means = new LinkedHashMap<>();
          Map<String, Integer> counts = new HashMap<>();
          for (int subject = 0; subject < averages.subjects().size(); subject++) {
            means.put(averages.subjects().get(subject), averages.subjectMeans().get(subject));
            counts.put(averages.subjects().get(subject), averages.only(subject).members().length);
          }
          waves.add(new Waveform(name, name, means, counts));
        });
    return waves;
  }

  /** Each later class minus the reference, within the subjects who have both. */
  public List<Waveform> differences() {
    List<Waveform> waves = waves();
    Waveform reference = waves.get(0);
    List<Waveform> differences = new ArrayList<>();
    for (Waveform wave : waves.subList(1, waves.size())) {
      Map<String, float[]> means = new LinkedHashMap<>();
      wave.bySubject()
          .forEach(
              (subject, mean) -> {
                float[] other = reference.bySubject().get(subject);
                if (other != null) {
                  float[] difference = mean.clone();
                  Maps.add(difference, other, -1);
                  means.put(subject, difference);
                }
              });
      if (!means.isEmpty()) {
        differences.add(
            new Waveform(
                wave.name() + " minus " + reference.name(), wave.label(), means, wave.trials()));
      }
    }
    return differences;
  }

  /**
   * The regions that a text names, such as {@code P3b;Fz,Cz}; for {@code auto}, the P3's that
   * exist.
   */
  public List<Site> sites(String text, Progress progress) {
    List<Channel> channels = epochs.channels();
    boolean automatic = text.isBlank() || text.strip().equalsIgnoreCase("auto");
    List<Region> regions =
        automatic
            ? Stream.of(Region.P3B, Region.P3A)
                .filter(region -> region.presentIn(channels).length > 0)
                .toList()
            : Text.split(text, ';').stream().map(Region::parse).toList();
    if (regions.isEmpty()) {
      progress.note(
          "No channel belongs to the P3a or P3b region, so the mean of all channels is measured. --regions changes that.");
      return List.of(new Site("all channels", Maps.allChannels(epochs)));
    }
    return regions.stream().map(region -> site(region, channels)).toList();
  }

  /**
   * Mean amplitude, peak and latency of every wave, per subject and region.
   *
   * @param sign 1 for the most positive sample, -1 for the most negative
   * @param areaFraction the share of the wave's area at which its latency is read
   */
  public Table measures(List<Site> sites, Interval windowSeconds, int sign, double areaFraction) {
    TimeAxis time = epochs.time();
    int[] window = samples(windowSeconds);
    List<Waveform> waves = Stream.concat(waves().stream(), differences().stream()).toList();
    List<List<Object>> rows = new ArrayList<>();
    for (String subject : Subjects.groups(epochs.table()).keySet()) {
      for (Site site : sites) {
        for (Waveform wave : waves) {
          float[] mean = wave.bySubject().get(subject);
          if (mean != null) {
            double[] course = Maps.course(epochs, mean, site.channels());
            int peak = window[Rows.largest(window.length, at -> sign * course[window[at]])];
            rows.add(
                List.of(
                    subject,
                    site.name(),
                    wave.name(),
                    wave.trials().getOrDefault(subject, 0),
                    Peak.span(time, window[0], window[window.length - 1]),
                    Arrays.stream(window)
                        .mapToDouble(sample -> course[sample])
                        .average()
                        .orElseThrow(),
                    course[peak],
                    1000 * time.seconds(peak),
                    peak == window[0] || peak == window[window.length - 1]
                        ? "at the window's edge"
                        : "",
                    1000
                        * FractionalArea.latency(
                            course,
                            time,
                            window[0],
                            window[window.length - 1],
                            sign,
                            areaFraction)));
          }
        }
      }
    }
    return new Table(
        "ERP measures",
        List.of(
            "subject",
            "region",
            "wave",
            "trials",
            "window",
            "mean (" + epochs.unit() + ")",
            "peak (" + epochs.unit() + ")",
            "latency (ms)",
            "remark",
            Text.number(100 * areaFraction) + "% area latency (ms)"),
        rows);
  }

  /** The samples within a stretch of the trials, both ends included. */
  public int[] samples(Interval seconds) {
    return samples(epochs.time(), seconds);
  }

  /** The samples of an axis that lie within a stretch, both ends included. */
  public static int[] samples(TimeAxis time, Interval seconds) {
    Interval widened = new Interval(seconds.from() - 1e-9, seconds.to() + 1e-9);
    int[] samples =
        IntStream.range(0, time.samples())
            .filter(sample -> widened.contains(time.seconds(sample)))
            .toArray();
    if (samples.length == 0
        || seconds.from() < time.seconds(-1)
        || seconds.to() > time.seconds(time.samples() + 1)) {
      throw UserError.of(
          "The window "
              + seconds
              + " s does not lie within the trials, which run "
              + Peak.span(time, 0, time.samples() - 1)
              + ".",
          "Correct --measure-window, or widen --window.");
    }
    return samples;
  }

  /** The channels of a region, under its name and theirs. */
  public static Site site(Region region, List<Channel> all) {
    int[] channels = region.indicesIn(all);
    String names =
        Arrays.stream(channels)
            .mapToObj(channel -> all.get(channel).name())
            .collect(Collectors.joining(", "));
    return new Site(region.standard() ? region.name() + " (" + names + ")" : names, channels);
  }
}

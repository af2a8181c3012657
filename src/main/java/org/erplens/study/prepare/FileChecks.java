package org.erplens.study.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.io.Source;
import org.erplens.io.parse.Faults;
import org.erplens.runtime.ForwardingProgress;
import org.erplens.signal.Channels;
import org.erplens.util.Text;

/**
 * Gathers the warnings about single files, so that each is given once and says whom it concerns,
 * and notices a recording that is there twice.
 */
final class FileChecks {
  private static final int PLACES = 2048;
  private static final int FEWEST_PLACES = 256;
  private static final double LEAST_AGREEMENT = 0.9;

  /**
   * Whether the EEG bends up or down at evenly spread places. Two recordings agree in half of them,
   * but a copy agrees in nearly all, even in another format or unit.
   */
  private record Shape(List<Integer> size, BitSet up, BitSet down) {
    boolean matches(Shape other) {
      if (!size.equals(other.size)) {
        return false;
      }
      int same = shared(up, other.up) + shared(down, other.down);
      int opposite = shared(up, other.down) + shared(down, other.up);
      return same >= FEWEST_PLACES && same >= LEAST_AGREEMENT * (same + opposite);
    }

    private static int shared(BitSet one, BitSet other) {
      BitSet both = (BitSet) one.clone();
      both.and(other);
      return both.cardinality();
    }
  }

  private final Map<String, Set<Source>> warnings = new TreeMap<>(Text.NATURAL_ORDER);
  private final Map<Source, Shape> shapes = new ConcurrentHashMap<>();

  /** Holds the warnings back, and passes the rest on. */
  Progress listener(Source source, Progress next) {
    return new ForwardingProgress(next) {
      @Override
      public void warn(String message) {
        synchronized (warnings) {
          warnings.computeIfAbsent(message, key -> new HashSet<>()).add(source);
        }
      }
    };
  }

  void see(Source source, Signals data) {
    int[] eeg = Channels.eeg(data.channels());
    int samples = data.time().samples();
    List<float[]> planes = data.planes();
    if (data instanceof Scaleograms || eeg.length == 0 || samples < 3 || planes.isEmpty()) {
      return;
    }
    Shape shape =
        new Shape(List.of(eeg.length, samples, planes.size()), new BitSet(), new BitSet());
    long inner = samples - 2L;
    long all = inner * planes.size();
    int count = (int) Math.min(PLACES, all);
    for (int place = 0; place < count; place++) {
      long time = place * all / count;
      float[] plane = planes.get((int) (time / inner));
      int at = eeg[place % eeg.length] * samples + (int) (time % inner);
      double bend = (double) plane[at] - 2.0 * plane[at + 1] + plane[at + 2];
      shape.up.set(place, bend > 0);
      shape.down.set(place, bend < 0);
    }
    shapes.put(source, shape);
  }

  /** Once all files have been seen. */
  void tell(List<Source> sources, Progress progress) {
    warnings.forEach(
        (message, concerned) ->
            progress.warn(
                (concerned.size() > 1 && concerned.size() == sources.size()
                        ? "All " + sources.size() + " files"
                        : names(sources.stream().filter(concerned::contains).toList()))
                    + ": "
                    + message));
    Map<Shape, List<Source>> alike = new LinkedHashMap<>();
    for (Source source : sources) {
      Shape own = shapes.get(source);
      if (own != null && own.matches(own)) {
        Shape first = alike.keySet().stream().filter(own::matches).findFirst().orElse(own);
        alike.computeIfAbsent(first, key -> new ArrayList<>()).add(source);
      }
    }
    for (List<Source> same : alike.values()) {
      if (same.size() > 1) {

        progress.warn(
            names(same)
                + " are copies of one recording, which would count as independent data. Remove all but one.");
      }
    }
  }

  private static String names(List<Source> sources) {
    return Faults.some(
        sources.stream()
            .map(
                source ->
                    Arrays.asList(source.name().split("[./\\\\]")).contains(source.subject())
                        ? source.name()
                        : source.name() + " (subject " + source.subject() + ")")
            .toList());
  }
}

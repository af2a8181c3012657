package org.erplens.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Limits;
import org.erplens.io.sidecar.PositionFile;
import org.erplens.util.Text;

/**
 * The BCI Competitions' speller files, as BCI2000 exports them to MATLAB. In the second competition
 * each state is a value per sample; in the third, each array has a row per letter.
 */
final class Speller {
  private static final double COMPETITION_RATE_HZ = 240;
  // The phase in which BCI2000 flashes the rows and columns for one letter.
  private static final int FLASHING_PHASE = 2;

  private Speller() {}

  static boolean fits(Variables arrays) {
    return Stream.of("signal", "Flashing", "StimulusCode")
        .allMatch(name -> arrays.find(name).filter(Variable::numeric).isPresent());
  }

  /** The file that names and places the channels. */
  static Optional<Path> locations(Path file) throws IOException {
    return FileNames.beside(file, "eloc64.txt");
  }

  static Recording read(Variables arrays, Path file, ReadSettings settings, Progress progress)
      throws IOException {
    Variable signal = arrays.named("signal", "signal");
    int[] shape = signal.shape();
    if (shape.length < 2 || shape.length > 3) {
      throw Faults.damaged("the signal " + signal.describe() + " is not samples by channels");
    }
    int count = Limits.channels(shape[shape.length - 1]);
    int letters = shape.length == 3 ? shape[0] : 1;
    List<float[]> planes =
        Gather.planes(signal, shape.length == 3 ? new int[] {2, 0, 1} : new int[] {1, 0}, progress);
    float[] samples = planes.get(0);
    int length = (int) (signal.size() / count);
    if (planes.size() > 1) {
      samples = Limits.samples(count, length);
      for (int channel = 0; channel < count; channel++) {
        System.arraycopy(planes.get(channel), 0, samples, channel * length, length);
      }
    }
    double rateHz = settings.rateHz() > 0 ? settings.rateHz() : COMPETITION_RATE_HZ;
    progress.note(
        "BCI Competition speller files state neither rate nor unit. They were read at "
            + Text.number(rateHz)
            + " Hz"
            + (settings.unit().isEmpty()
                ? ", and their amplitudes are the amplifier's counts, not microvolts."
                : "."));
    List<Integer> gaps =
        IntStream.range(1, letters).mapToObj(letter -> letter * (length / letters)).toList();
    return new Recording(
        samples,
        rateHz,
        channels(file, count, progress),
        events(arrays, letters, length, rateHz, progress),
        gaps,
        settings.unit().isEmpty() ? List.of(Amplitudes.UNCALIBRATED) : List.of());
  }

  private static List<Event> events(
      Variables arrays, int letters, int length, double rateHz, Progress progress)
      throws IOException {
    float[] flashing = state(arrays, "Flashing", letters, length, progress);
    float[] codes = state(arrays, "StimulusCode", letters, length, progress);
    float[] types = state(arrays, "StimulusType", letters, length, progress);
    float[] phases = state(arrays, "PhaseInSequence", letters, length, progress);
    boolean labelled = arrays.find("StimulusType").isPresent();
    progress.note(
        labelled
            ? "Each flash is an event: 1 for a target and 0 for any other, by StimulusType."
            : "Speller files without StimulusType give flashes that have no labels.");
    List<Event> events = new ArrayList<>();
    int letter = 0;
    for (int sample = 0; sample < length; sample++) {
      boolean first = sample % (length / letters) == 0;
      if (phases[sample] == FLASHING_PHASE
          ? first || phases[sample - 1] != FLASHING_PHASE
          : first && letters > 1) {
        letter++;
      }
      if (flashing[sample] != 0 && (first || flashing[sample - 1] == 0)) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put("StimulusCode", Text.exact(codes[sample]));
        if (letter > 0) {
          columns.put("letter", String.valueOf(letter));
        }
        events.add(new Event(sample / rateHz, labelled ? Text.exact(types[sample]) : "", columns));
      }
    }
    return events;
  }

  /** A state's value at each sample; zeros if the file lacks it. */
  private static float[] state(
      Variables arrays, String name, int letters, int length, Progress progress)
      throws IOException {
    Variable state = arrays.find(name).orElse(null);
    if (state == null) {
      return new float[length];
    } else if (state.size() != length
        || state.shape().length > 2
        || (letters > 1 && state.shape()[0] != letters)) {
      throw Faults.damaged(
          state.describe() + " does not have a value for each of the " + length + " samples");
    }
    return Gather.planes(state, IntStream.range(0, state.shape().length).toArray(), progress)
        .get(0);
  }

  private static List<Channel> channels(Path file, int count, Progress progress)
      throws IOException {
    Optional<Path> locations = locations(file);
    List<Channel> named = locations.map(PositionFile::read).orElse(List.of());
    if (named.size() == count) {
      return named;
    }
    progress.note(
        "No eloc64.txt beside the speller files names their "
            + count
            + " channels, so they were numbered.");
    return Channel.numbered(count);
  }
}

package org.erplens.io.trigger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.erplens.data.Event;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.Pauses;
import org.erplens.util.Text;

/**
 * The stimuli that BCI2000's states tell of, whether they come in its own format, in EDF or in a
 * table.
 */
public final class Bci2000States {
  private static final String CODE = "StimulusCode";
  private static final String TYPE = "StimulusType";
  private static final String TARGET = "TargetCode";
  private static final String PHASE = "PhaseInSequence";
  private static final int FLASHING_PHASE = 2;
  private static final int BLOCKS_TO_CATCH_UP = 100;
  private static final double LEAST_LOSS_MS = 250;
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)stimulus(code|type|begin|time).*|(target|result)code|phaseinsequence|flashing|running|recording|feedback|sourcetime|selected(target|row|column|stimulus)|currenttarget|fakefeedback|displayresults|intertrialinterval|key(down|up)|mouse(keys|pos[xy])|\\w+_\\d+_\\d+");

  private final List<String> names;
  private final IntFunction<double[]> values;

  /** Takes the names of the states, and gives the values of each at every sample. */
  public Bci2000States(List<String> names, IntFunction<double[]> values) {
    this.names = names;
    this.values = values;
  }

  /** Whether the names are those of a BCI2000 recording. */
  public boolean present() {
    return indexOf(CODE) >= 0
        || (indexOf(TYPE) >= 0 && indexOf("StimulusBegin") >= 0)
        || indexOf(TARGET) >= 0;
  }

  /**
   * Whether a channel of such a recording is a state. Spellers have one for each letter, such as
   * A_1_1.
   */
  public static boolean isState(String name) {
    return KNOWN.matcher(name).matches();
  }

  /** An event for each stimulus, or else for each target of a cursor task. */
  public List<Event> events(double rateHz, Progress progress) {
    double[] codes = state(CODE);
    double[] types = state(TYPE);
    double[] phases = state(PHASE);
    boolean coded = Arrays.stream(codes).anyMatch(code -> code != 0);
    // Some tasks leave StimulusBegin high between stimuli, and others repeat a code without a
    // pause. Early ones hold it low throughout each stimulus.
    double[] begins =
        Stream.of("StimulusBegin", "Flashing")
            .map(this::state)
            .filter(state -> TriggerLine.changes(state) > 1)
            .filter(
                state ->
                    !coded
                        || IntStream.range(1, state.length)
                            .anyMatch(sample -> state[sample] != 0 && codes[sample] != 0))
            .findFirst()
            .orElse(new double[0]);
    boolean labelled = Arrays.stream(types).anyMatch(type -> type != 0);
    if (!coded && !labelled) {
      return new TriggerLine(TARGET, rateHz, 0, progress).events(state(TARGET));
    }
    List<Event> events = new ArrayList<>();
    int letter = 0;
    for (int sample = 1; sample < Math.max(codes.length, begins.length); sample++) {
      letter +=
          at(phases, sample) == FLASHING_PHASE
                  && (sample == 1 || at(phases, sample - 1) != FLASHING_PHASE)
              ? 1
              : 0;
      boolean shown = !coded || codes[sample] != 0;
      boolean starts =
          (at(begins, sample) != 0 && at(begins, sample - 1) == 0)
              || (coded
                  && codes[sample] != codes[sample - 1]
                  && (begins.length == 0 || begins[sample] != 0));
      if (shown && starts) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put(CODE, Text.exact(at(codes, sample)));
        if (labelled) {
          columns.put(TYPE, Text.exact(types[sample]));
        }
        if (letter > 0) {
          columns.put("letter", String.valueOf(letter));
        }
        events.add(
            new Event(
                sample / rateHz,
                labelled
                    ? Text.exact(types[sample])
                    : types.length > 0 ? "" : Text.exact(codes[sample]),
                columns));
        Limits.checkEvents(events.size());
      }
    }
    progress.note(
        "Each stimulus in BCI2000's states is an event"
            + (labelled
                ? ": 1 for a target and 0 for any other, by StimulusType. --label-column StimulusCode labels them by their code."
                : types.length > 0
                    ? ", without a label, since StimulusType marks no target. --label-column StimulusCode labels them by their code."
                    : ", labelled by StimulusCode."));
    return events;
  }

  /** The recording with a gap where the run was resumed, or where blocks of samples were lost. */
  public Recording withGaps(Recording recording, Progress progress) {
    double[] running = state("Running");
    // The first block of a file is stored before the run starts.
    List<Integer> gaps = new ArrayList<>();
    boolean started = false;
    for (int sample = 1; sample < running.length; sample++) {
      started |= running[sample - 1] != 0;
      if (started && running[sample] != 0 && running[sample - 1] == 0) {
        gaps.add(sample);
      }
    }
    gaps.addAll(losses(state("SourceTime"), recording.rateHz()));
    return Pauses.withGaps(recording, gaps, "BCI2000's states Running and SourceTime", progress);
  }

  /**
   * SourceTime stamps each block in milliseconds, of 16 bits. A block that was only late is
   * followed by early ones.
   */
  private static List<Integer> losses(double[] stamps, double rateHz) {
    int[] blocks =
        IntStream.range(0, stamps.length)
            .filter(at -> at == 0 || stamps[at] != stamps[at - 1])
            .toArray();
    double[] lagsMs = new double[blocks.length];
    for (int block = 1; block < blocks.length; block++) {
      lagsMs[block] =
          lagsMs[block - 1]
              + Math.floorMod((long) (stamps[blocks[block]] - stamps[blocks[block - 1]]), 1 << 16)
              - 1000 * (blocks[block] - blocks[block - 1]) / rateHz;
    }
    return IntStream.range(2, blocks.length)
        .filter(
            block ->
                Arrays.stream(lagsMs, block, Math.min(blocks.length, block + BLOCKS_TO_CATCH_UP))
                    .allMatch(lag -> lag - lagsMs[block - 1] > LEAST_LOSS_MS))
        .mapToObj(block -> blocks[block])
        .toList();
  }

  private int indexOf(String name) {
    return names.stream().map(Text::lower).toList().indexOf(Text.lower(name));
  }

  private double[] state(String name) {
    int index = indexOf(name);
    return index < 0
        ? new double[0]
        : Arrays.stream(values.apply(index))
            .map(value -> Double.isFinite(value) ? Math.rint(value) : 0)
            .toArray();
  }

  private static double at(double[] state, int sample) {
    return sample < state.length ? state[sample] : 0;
  }
}

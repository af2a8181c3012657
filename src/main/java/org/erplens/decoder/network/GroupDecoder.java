package org.erplens.decoder.network;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.PassLoss;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.decoder.Decoder;
import org.erplens.decoder.DecoderState;
import org.erplens.decoder.Gradients;
import org.erplens.decoder.LearnedFilters;
import org.erplens.decoder.onnx.Graph;

/** Decodes each trial with its subject's own network, and anybody else's with a common one. */
record GroupDecoder(Decoder common, SortedMap<String, Decoder> own) implements Decoder, Gradients {
  private static final String COMMON = "common";
  private static final Pattern SUBJECT = Pattern.compile("(subject-([0-9a-f]{2})*)/.*");

  /** One network for everybody. */
  static GroupDecoder of(Decoder only) {
    return new GroupDecoder(only, new TreeMap<>());
  }

  static GroupDecoder restore(DecoderState state, Function<DecoderState, Decoder> restore) {
    SortedMap<String, Decoder> own = new TreeMap<>();
    state.arrays().keySet().stream()
        .map(SUBJECT::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .distinct()
        .forEach(
            part ->
                own.put(
                    new String(
                        HexFormat.of().parseHex(part.substring(part.indexOf('-') + 1)),
                        StandardCharsets.UTF_8),
                    restore.apply(state.part(part))));
    return new GroupDecoder(restore.apply(state.part(COMMON)), own);
  }

  /**
   * The state of the network that decodes these trials, if they are one subject's, else the common
   * one's.
   */
  static DecoderState startFor(DecoderState state, Trials trials) {
    Set<String> subjects = trials.table().groups(TrialTable.SUBJECT).keySet();
    DecoderState own = state.part(partName(subjects.iterator().next()));
    return subjects.size() == 1 && !own.arrays().isEmpty() ? own : state.part(COMMON);
  }

  @Override
  public double[][] logits(Trials trials, Progress progress) {
    return bySubject(
            trials, (decoder, some) -> List.of(decoder.logits(trials.select(some), progress)))
        .toArray(double[][]::new);
  }

  @Override
  public DecoderState state() {
    Map<String, DecoderState> parts = new TreeMap<>(Map.of(COMMON, common.state()));
    own.forEach((subject, decoder) -> parts.put(partName(subject), decoder.state()));
    return DecoderState.join(parts);
  }

  @Override
  public void export(Graph graph, String subject) {
    own.getOrDefault(subject, common).export(graph, subject);
  }

  @Override
  public Decoder opened(Consumer<Runnable> closers, Progress progress) {
    SortedMap<String, Decoder> ready = new TreeMap<>(own);
    ready.replaceAll((subject, decoder) -> decoder.opened(closers, progress));
    return new GroupDecoder(common.opened(closers, progress), ready);
  }

  @Override
  public List<PassLoss> curve() {
    return common.curve();
  }

  @Override
  public Optional<LearnedFilters> filters() {
    return common.filters();
  }

  @Override
  public Optional<Gradients> gradients() {
    return Optional.of(this);
  }

  @Override
  public Set<String> knownSubjects() {
    return own.keySet();
  }

  @Override
  public List<float[]> at(Trials trials, double[][] mix, Progress progress) {
    return bySubject(
        trials,
        (decoder, some) ->
            decoder
                .gradients()
                .orElseThrow()
                .at(trials.select(some), NetworkGradients.pick(mix, some), progress));
  }

  @Override
  public List<float[]> integrated(
      Trials trials, List<float[]> baselines, double[][] mix, int steps, Progress progress) {
    return bySubject(
        trials,
        (decoder, some) ->
            decoder
                .gradients()
                .orElseThrow()
                .integrated(
                    trials.select(some),
                    Arrays.stream(some).mapToObj(baselines::get).toList(),
                    NetworkGradients.pick(mix, some),
                    steps,
                    progress));
  }

  @Override
  public Decoder randomized(long seed) {
    SortedMap<String, Decoder> drawn = new TreeMap<>(own);
    drawn.replaceAll((subject, decoder) -> decoder.gradients().orElseThrow().randomized(seed));
    return new GroupDecoder(common.gradients().orElseThrow().randomized(seed), drawn);
  }

  private <T> List<T> bySubject(Trials trials, BiFunction<Decoder, int[], List<T>> work) {
    SortedMap<Integer, T> results = new TreeMap<>();
    trials
        .table()
        .groups(TrialTable.SUBJECT)
        .forEach(
            (subject, some) -> {
              List<T> found = work.apply(own.getOrDefault(subject, common), some);
              IntStream.range(0, some.length).forEach(at -> results.put(some[at], found.get(at)));
            });
    return new ArrayList<>(results.values());
  }

  /** A subject's name may hold any character, and a part's becomes the name of a file. */
  private static String partName(String subject) {
    return "subject-" + HexFormat.of().formatHex(subject.getBytes(StandardCharsets.UTF_8));
  }
}

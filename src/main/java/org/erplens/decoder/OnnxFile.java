package org.erplens.decoder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.TimeAxis;
import org.erplens.data.UserError;
import org.erplens.decoder.onnx.Graph;
import org.erplens.io.Json;
import org.erplens.io.WholeFile;
import org.erplens.signal.Filtering;
import org.erplens.signal.Normalization;
import org.erplens.signal.filter.TimeFilter;

/** A model as an ONNX file, whose metadata say how its input must be prepared. */
public final class OnnxFile {
  public static final String EXTENSION = ".onnx";

  private static final String FILTER_NOTE =
      "Each filter is a list of second-order sections for filter_rate_hz. In training they ran one after another, before resampling, each forwards and backwards as in SciPy's sosfiltfilt."
          + " A filter that only runs forwards delays and distorts the waves, so for live use train on data that were filtered in that way.";

  private OnnxFile() {}

  /**
   * Writes the file whole or not at all.
   *
   * @param subject for a model with a network for each person, whose is wanted; else empty
   * @throws UserError if the decoder has no form in ONNX
   */
  public static void write(TrainedModel model, String subject, Path file, Progress progress) {
    model.checkSubject(subject, progress);
    TrainedModel.Manifest manifest = model.manifest();
    InputShape shape = manifest.shape();
    List<Integer> axes = new ArrayList<>(List.of(manifest.channels().size(), shape.samples()));
    Graph graph = new Graph();
    // This is 0, or NaN for a trial with a NaN, which clipping would turn into a confident answer.
    String fault =
        graph.then("Sub", Graph.INPUT).then("Flatten").then("ReduceSum", graph.integers(1)).last();
    graph.from(Graph.INPUT);
    if (!manifest.frequenciesHz().isEmpty()) {
      axes.add(1, manifest.frequenciesHz().size());
      graph.reshape(shape.rows(), shape.samples());
    }
    model.decoder().export(graph, subject);
    byte[] bytes =
        graph
            .then("Add", fault)
            .finish(model.name(), axes, shape.classes(), metadata(manifest, subject));
    WholeFile.write(file, out -> out.write(bytes));
    if (axes.size() > 2 || manifest.preprocessing().normalization() != Normalization.NONE) {
      progress.warn(
          "This model takes scaleograms or normalized trials, not plain microvolts, and the graph does not make them. Give it what epoch writes with the model's settings.");
    }
  }

  /** Each value is JSON. */
  private static Map<String, String> metadata(TrainedModel.Manifest model, String subject) {
    TimeAxis time = model.time();
    double recordedHz = TimeFilter.recordedRateHz(model.history()).orElse(time.rateHz());
    Filtering filtering = model.preprocessing().filtering();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("model", model.model());
    facts.put("subject", subject);
    facts.put("classes", model.classes());
    facts.put("events", model.events());
    facts.put("channels", Channel.names(model.channels()));
    facts.put("frequencies_hz", model.frequenciesHz());
    facts.put("rate_hz", time.rateHz());
    facts.put("window_seconds", List.of(time.startSeconds(), time.seconds(time.samples())));
    facts.put(
        "steps",
        model.history().stream()
            .takeWhile(step -> !step.name().equals("decoder"))
            .map(step -> new TreeMap<>(Map.of("name", step.name(), "sentence", step.sentence())))
            .toList());
    facts.put("preprocessing", model.preprocessing());
    facts.put("filter_rate_hz", recordedHz);
    facts.put(
        "filters", new TimeFilter(filtering, recordedHz, recordedHz, Progress.NONE).coefficients());
    facts.put("filter_note", FILTER_NOTE);
    Map<String, String> texts = new LinkedHashMap<>();
    facts.forEach((key, value) -> texts.put(key, Json.tree(value).toString()));
    return texts;
  }
}

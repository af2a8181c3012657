package org.erplens.io.array;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.TextFile;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * The rate, sensors and labels in a YAML file beside a NumPy archive, as GIPSA-lab's databases have
 * them.
 *
 * @param rateHz NaN if it is not stated
 * @param meanings what the codes stand for, as "2 is target"
 * @param offsetSamples by which the stimuli follow their triggers
 */
record YamlSidecar(
    double rateHz, List<String> channelNames, List<String> meanings, double offsetSamples) {

  static Optional<Path> find(Path file) throws IOException {
    return FileNames.beside(file, FileNames.stem(file) + ".yml", FileNames.stem(file) + ".yaml");
  }

  static YamlSidecar beside(Path file) throws IOException {
    Optional<Path> found = find(file);
    Map<String, Node> values = new HashMap<>();
    if (found.isPresent()) {
      try {
        // Nodes keep their text: a sensor called NO stays one, and no tag makes an object.
        collect(
            new Yaml().compose(new StringReader(TextFile.read(found.get()).replaceAll("\\h", " "))),
            values,
            0);
      } catch (YAMLException failure) {
        String where =
            failure instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                ? " in line " + (marked.getProblemMark().getLine() + 1)
                : "";
        throw UserError.in(
            found.get(),
            "This is not valid YAML" + where + ".",
            "Correct it, or move it away and give --rate and --channel-names.");
      }
    }
    Node sensors = values.get("sensors");
    return new YamlSidecar(
        Text.parse(text(values.get("samplingrate"))),
        sensors instanceof SequenceNode list
            ? list.getValue().stream().map(YamlSidecar::text).toList()
            : Text.split(text(sensors), ','),
        values.get("labels") instanceof MappingNode labels
            ? labels.getValue().stream()
                .map(
                    label ->
                        text(label.getValueNode()) + " is " + Text.lower(text(label.getKeyNode())))
                .toList()
            : List.of(),
        Text.parse(text(values.get("offset"))));
  }

  void report(Progress progress) {
    if (!meanings.isEmpty()) {
      progress.note("By the YAML file, event " + Faults.some(meanings) + ".");
    }
    if (Math.abs(offsetSamples) > 0) {
      progress.warn(
          "The YAML file says that each stimulus is "
              + Text.number(offsetSamples)
              + " samples from its trigger. The events were not shifted.");
    }
  }

  /**
   * The keys of all levels. The depth is bounded, since an alias can lead back to its own parent.
   */
  private static void collect(@Nullable Node node, Map<String, Node> values, int depth) {
    if (node instanceof MappingNode mapping && depth < 4) {
      for (NodeTuple entry : mapping.getValue()) {
        values.put(Text.lower(text(entry.getKeyNode())), entry.getValueNode());
        collect(entry.getValueNode(), values, depth + 1);
      }
    }
  }

  private static String text(@Nullable Node node) {
    return node instanceof ScalarNode scalar ? scalar.getValue().strip() : "";
  }
}

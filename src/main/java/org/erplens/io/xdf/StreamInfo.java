package org.erplens.io.xdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.erplens.data.Channel;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.Xml;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * The XML header of a stream.
 *
 * @param rateHz 0 for a stream whose samples come when they will
 * @param format how numbers are stored, or null for a stream of text
 * @param units one per channel
 * @param lagSeconds by which the stamps are late, as the sender measured it
 * @param dropsSamples whether the samples need not be evenly spaced, so that their stamps must not
 *     be smoothed
 */
record StreamInfo(
    String name,
    String type,
    double rateHz,
    @Nullable SampleType format,
    List<Channel> channels,
    List<String> units,
    double lagSeconds,
    boolean dropsSamples) {
  static StreamInfo parse(String xml) throws IOException {
    Element info = Xml.parse(xml, "the header of a stream");
    int count = Limits.channels((long) Text.parse(Xml.text(info, "channel_count")));
    List<Element> described = Xml.children(info, "desc", "channels", "channel").toList();
    List<Channel> channels = new ArrayList<>(Channel.numbered(count));
    List<String> units = new ArrayList<>(Collections.nCopies(count, ""));
    List<double[]> points = new ArrayList<>(Collections.nCopies(count, new double[3]));
    for (int index = 0; index < Math.min(count, described.size()); index++) {
      Element channel = described.get(index);
      String label =
          Xml.text(channel, "label").isEmpty()
              ? Xml.text(channel, "name")
              : Xml.text(channel, "label");
      channels.set(
          index,
          Sensors.channel(
              label.isEmpty() ? channels.get(index).name() : label,
              Xml.text(channel, "type").replaceFirst("(?i)^ExG$", "")));
      units.set(index, Xml.text(channel, "unit"));
      for (Element location : Xml.children(channel, "location").toList()) {
        points.set(
            index,
            Stream.of("X", "Y", "Z")
                .mapToDouble(axis -> Text.parse(Xml.text(location, axis)))
                .toArray());
      }
    }
    double rateHz = Text.parse(Xml.text(info, "nominal_srate").replace(',', '.'));
    double lagSeconds =
        Text.parse(Xml.text(info, "desc", "synchronization", "offset_mean").replace(',', '.'));
    return new StreamInfo(
        Xml.text(info, "name"),
        Xml.text(info, "type"),
        rateHz > 0 && Double.isFinite(rateHz) ? rateHz : 0,
        format(Xml.text(info, "channel_format")),
        Sensors.placed(channels, points),
        units,
        Double.isFinite(lagSeconds) ? lagSeconds : 0,
        Xml.text(info, "desc", "synchronization", "can_drop_samples").matches("(?i)true|1"));
  }

  private static @Nullable SampleType format(String name) {
    return switch (name) {
      case "string" -> null;
      case "int8" -> SampleType.INT8;
      case "int16" -> SampleType.INT16;
      case "int32" -> SampleType.INT32;
      case "int64" -> SampleType.INT64;
      case "float32" -> SampleType.FLOAT32;
      case "double64" -> SampleType.FLOAT64;
      default -> throw Faults.unsupported("the channel format " + Faults.quote(name));
    };
  }
}

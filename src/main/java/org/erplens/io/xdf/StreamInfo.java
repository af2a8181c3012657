package org.erplens.io.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.erplens.data.Channel;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.io.parse.SampleType;
import org.erplens.io.parse.Sensors;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The XML header of a stream.
 *
 * @param rateHz 0 for a stream whose samples come when they will
 * @param format how numbers are stored, or null for a stream of text
 * @param units one per channel
 */
record StreamInfo(
    String name,
    String type,
    double rateHz,
    @Nullable SampleType format,
    List<Channel> channels,
    List<String> units) {
  static StreamInfo parse(String xml) throws IOException {
    Element info = document(xml);
    int count = Limits.channels((long) Text.parse(text(info, "channel_count")));
    List<Element> described =
        children(info, "desc")
            .flatMap(desc -> children(desc, "channels"))
            .flatMap(list -> children(list, "channel"))
            .toList();
    List<Channel> channels = new ArrayList<>(Channel.numbered(count));
    List<String> units = new ArrayList<>(Collections.nCopies(count, ""));
    List<double[]> points = new ArrayList<>(Collections.nCopies(count, new double[3]));
    for (int index = 0; index < Math.min(count, described.size()); index++) {
      Element channel = described.get(index);
      String label =
          text(channel, "label").isEmpty() ? text(channel, "name") : text(channel, "label");
      channels.set(
          index,
          Sensors.channel(
              label.isEmpty() ? channels.get(index).name() : label,
              text(channel, "type").replaceFirst("(?i)^ExG$", "")));
      units.set(index, text(channel, "unit"));
      for (Element location : children(channel, "location").toList()) {
        points.set(
            index,
            Stream.of("X", "Y", "Z")
                .mapToDouble(axis -> Text.parse(text(location, axis)))
                .toArray());
      }
    }
    double rateHz = Text.parse(text(info, "nominal_srate").replace(',', '.'));
    return new StreamInfo(
        text(info, "name"),
        text(info, "type"),
        rateHz > 0 && Double.isFinite(rateHz) ? rateHz : 0,
        format(text(info, "channel_format")),
        Sensors.placed(channels, points),
        units);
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

  private static Element document(String xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // Entities could read other files, or swell without end.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", String.valueOf(Limits.NESTING));
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default one prints to standard error.
      builder.setErrorHandler(new DefaultHandler());
      return builder
          .parse(new InputSource(new StringReader(xml.replace("\0", "").strip())))
          .getDocumentElement();
    } catch (SAXException failure) {
      throw Faults.damaged("the header of a stream is no plain XML");
    } catch (ParserConfigurationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static Stream<Element> children(Element parent, String name) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(node -> node instanceof Element && node.getNodeName().equalsIgnoreCase(name))
        .map(Element.class::cast);
  }

  private static String text(Element parent, String name) {
    return children(parent, name)
        .map(child -> child.getTextContent().strip())
        .findFirst()
        .orElse("");
  }
}

package org.erplens.io.parse;

import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** XML without entities, and within the limit of nesting. */
public final class Xml {
  private Xml() {}

  /** The root element. {@code what} names the text, for a refusal. */
  public static Element parse(String xml, String what) throws IOException {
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
      throw Faults.damaged(what + " is no plain XML");
    } catch (ParserConfigurationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** The elements at the end of a path of names, in any letter case. */
  public static Stream<Element> children(Element parent, String... path) {
    Stream<Element> found = Stream.of(parent);
    for (String name : path) {
      found =
          found
              .flatMap(
                  element ->
                      Stream.iterate(
                          element.getFirstChild(), Objects::nonNull, Node::getNextSibling))
              .filter(node -> node instanceof Element && node.getNodeName().equalsIgnoreCase(name))
              .map(Element.class::cast);
    }
    return found;
  }

  /** The text of the first such element, or empty text. */
  public static String text(Element parent, String... path) {
    return children(parent, path)
        .map(child -> child.getTextContent().strip())
        .findFirst()
        .orElse("");
  }
}

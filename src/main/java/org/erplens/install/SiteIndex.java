package org.erplens.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An update site's {@code db.xml.gz}. */
final class SiteIndex {
  static final String NAME = "db.xml.gz";

  /** One upload of a file, under the path that it had then. */
  record Upload(String path, String checksum, String timestamp) {}

  /**
   * A file of the site.
   *
   * @param current null once the file is no longer part of ERP Lens, which makes Fiji remove it
   * @param platform empty for all
   */
  record SiteFile(
      String path,
      String platform,
      @Nullable Upload current,
      long bytes,
      String description,
      List<String> dependencies,
      List<Upload> earlier) {}

  private SiteIndex() {}

  /** The entries of a published site, as far as a new release needs them. */
  static List<SiteFile> read(Path file) throws IOException {
    List<SiteFile> entries = new ArrayList<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      for (Element plugin : children(builder().parse(in).getDocumentElement(), "plugin")) {
        String path = plugin.getAttribute("filename");
        entries.add(
            new SiteFile(
                path,
                children(plugin, "platform").stream()
                    .map(Element::getTextContent)
                    .findFirst()
                    .orElse(""),
                uploads(plugin, "version", path).stream().findFirst().orElse(null),
                0,
                "",
                List.of(),
                uploads(plugin, "previous-version", path)));
      }
    } catch (SAXException broken) {
      throw UserError.in(file, "This is not the index of an update site.", "Download it again.");
    }
    return entries;
  }

  static void write(List<SiteFile> entries, Path file) {
    Document document = builder().newDocument();
    Element root = document.createElement("pluginRecords");
    document.appendChild(root);
    entries.forEach(entry -> append(root, entry));
    WholeFile.write(
        file,
        out -> {
          try (OutputStream packed = new GZIPOutputStream(out)) {
            // Not indented: the Updater would take the blanks for part of a platform's name.
            TransformerFactory.newDefaultInstance()
                .newTransformer()
                .transform(new DOMSource(document), new StreamResult(packed));
          } catch (TransformerException failure) {
            throw new IOException(failure);
          }
        });
  }

  private static void append(Element root, SiteFile entry) {
    Element plugin = child(root, "plugin");
    plugin.setAttribute("filename", entry.path());
    if (!entry.platform().isEmpty()) {
      child(plugin, "platform").setTextContent(entry.platform());
    }
    if (entry.current() != null) {
      Element version = child(plugin, "version", entry.current());
      version.setAttribute("filesize", String.valueOf(entry.bytes()));
      child(version, "description").setTextContent(entry.description());
      entry
          .dependencies()
          .forEach(path -> child(version, "dependency").setAttribute("filename", path));
    }
    entry
        .earlier()
        .forEach(
            upload ->
                child(plugin, "previous-version", upload).setAttribute("filename", upload.path()));
  }

  private static Element child(Element parent, String name, Upload upload) {
    Element element = child(parent, name);
    element.setAttribute("checksum", upload.checksum());
    element.setAttribute("timestamp", upload.timestamp());
    return element;
  }

  private static Element child(Element parent, String name) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElement(name));
  }

  private static List<Upload> uploads(Element plugin, String name, String path) {
    return children(plugin, name).stream()
        .map(
            one ->
                new Upload(
                    one.hasAttribute("filename") ? one.getAttribute("filename") : path,
                    one.getAttribute("checksum"),
                    one.getAttribute("timestamp")))
        .toList();
  }

  private static List<Element> children(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(at -> (Element) nodes.item(at)).toList();
  }

  private static DocumentBuilder builder() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      return factory.newDocumentBuilder();
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}

package org.erplens.figure;

import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a figure as SVG through Batik. Text stays text, so that it can be edited for a paper. */
final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";

  private Svg() {}

  static String of(Figure figure) {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation()
                  .createDocument(NAMESPACE, "svg", null));
      context.setComment(null);
      context.setPrecision(4);
      context.setImageHandler(new PngEmbedder());
      context.setStyleHandler(new DefaultStyleHandler());
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new Dimension(figure.width(), figure.height()));
      figure.draw(graphics);
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + figure.width() + " " + figure.height());
      root.setAttribute("font-family", "Arial, 'Liberation Sans', Helvetica, sans-serif");
      NodeList elements = root.getElementsByTagName("*");
      int count = elements.getLength();
      List<Element> all =
          IntStream.range(0, count).mapToObj(index -> (Element) elements.item(index)).toList();
      for (Element element : all) {
        element.removeAttribute("font-family");
        if (element.getTagName().equals("image") && !element.hasAttribute("clip-path")) {
          // Viewers would otherwise blur neighbouring channels into one another.
          element.setAttribute("style", "image-rendering:optimizeSpeed;image-rendering:pixelated");
        }
      }
      StringWriter text = new StringWriter();
      graphics.stream(root, text, false, true);
      return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>", "").replaceAll("\\R\\s*", " ");
    } catch (ParserConfigurationException | SVGGraphics2DIOException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Batik's own PNG writer lives in a further jar. */
  private static final class PngEmbedder extends ImageHandlerBase64Encoder {
    @Override
    public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
      try {
        out.write(Figures.png(image));
      } catch (IOException failure) {
        throw new SVGGraphics2DIOException(failure);
      }
    }
  }
}

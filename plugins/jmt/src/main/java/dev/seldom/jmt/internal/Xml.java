package dev.seldom.jmt.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Parses a file into elements. It refuses a document type, and so reads no entity at all. */
final class Xml extends DefaultHandler2 {
  private static final int MAX_MEGABYTES = 64;
  private static final int MAX_DEPTH = 50;

  private final Path file;
  private final Deque<Element> open = new ArrayDeque<>();
  private @Nullable Locator locator;

  private Xml(Path file) {
    this.file = file;
    open.push(new Element("", Map.of(), file + ":1"));
  }

  /** The file's root element. */
  static Element read(Path file) {
    Xml handler = new Xml(file);
    try {
      handler.parser().parse(source(bytes(file)), handler);
      return handler.open.element().children().get(0);
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file '" + file + "'", "Check its name and folder");
    } catch (SAXParseException e) {
      throw new InputException(
              "this is not well-formed XML: "
                  + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""),
              "Give a file as JMT saves it")
          .at(file + ":" + Math.max(1, e.getLineNumber()));
    } catch (IOException e) {
      throw new InputException(
          "'" + file + "' cannot be read (" + e.getMessage() + ")",
          "Check its name, its permissions and the encoding on its first line");
    } catch (SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser could not be set up", e);
    }
  }

  private static byte[] bytes(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
      if (bytes.length > MAX_MEGABYTES << 20) {
        throw new InputException(
            "'" + file + "' is larger than the limit of " + MAX_MEGABYTES + " MB",
            "Save the model without its results");
      }
      return bytes;
    }
  }

  /**
   * An editor that adds a byte-order mark leaves JMT's declaration of ISO-8859-1 behind, untrue.
   */
  private static InputSource source(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(3, bytes.length));
    if (head.equals("efbbbf")) {
      return new InputSource(new StringReader(new String(bytes, UTF_8).substring(1)));
    } else if (head.startsWith("fffe") || head.startsWith("feff")) {
      return new InputSource(new StringReader(new String(bytes, UTF_16)));
    }
    return new InputSource(new ByteArrayInputStream(bytes));
  }

  private SAXParser parser() throws ParserConfigurationException, SAXException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    SAXParser parser = factory.newSAXParser();
    parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
    parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
    return parser;
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    throw new InputException("a DOCTYPE is not read, and JMT writes none", "Remove it").at(place());
  }

  @Override
  public void startElement(String uri, String localName, String tag, Attributes given) {
    if (open.size() > MAX_DEPTH) {
      throw new InputException(
              "nesting passes the limit of " + MAX_DEPTH + " levels", "Give a file as JMT saves it")
          .at(place());
    }
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < given.getLength(); i++) {
      attributes.put(given.getQName(i), given.getValue(i));
    }
    Element element = new Element(tag, attributes, place());
    open.element().add(element);
    open.push(element);
  }

  @Override
  public void endElement(String uri, String localName, String tag) {
    open.pop();
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    open.element().append(characters, start, length);
  }

  private String place() {
    return file + ":" + (locator == null ? 1 : locator.getLineNumber());
  }
}

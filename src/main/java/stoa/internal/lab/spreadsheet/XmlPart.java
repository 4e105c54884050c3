package stoa.internal.lab.spreadsheet;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import stoa.internal.market.BadInput;

/**
 * A cursor over the elements of one part of a workbook, in bounded memory. It goes by local names,
 * since strict and transitional workbooks differ in their namespaces alone.
 */
final class XmlPart implements AutoCloseable {
  /** Excel's own limit. */
  private static final int LONGEST_TEXT = 32_767;

  /** A parser holds all that lies between two tags, so this bounds its memory. */
  private static final int MOST_BYTES_BETWEEN_TAGS = 4 << 20;

  private static final int DEEPEST = 100;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String file;
  private final long size;
  private final InputStream bytes;
  private final XMLStreamReader xml;
  private long read;
  private long readAtLastTag;
  private int depth;

  /** Reads a part that states its {@code size}, of the workbook that errors call {@code file}. */
  XmlPart(String file, InputStream part, long size) throws XMLStreamException {
    this.file = file;
    this.size = size;
    bytes = part;
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    xml =
        factory.createXMLStreamReader(
            new FilterInputStream(part) {
              @Override
              public int read(byte[] block, int from, int length) throws IOException {
                return counted(super.read(block, from, length));
              }
            });
  }

  private int counted(int count) {
    read += Math.max(0, count);
    if (read > size) {
      throw new BadInput(
          file
              + ": the workbook unpacks to more than it states, and may pass the limit; save it"
              + " again");
    }
    if (read - readAtLastTag > MOST_BYTES_BETWEEN_TAGS) {
      throw tooLong();
    }
    return count;
  }

  private BadInput tooLong() {
    return new BadInput(file + ": a cell has more characters than the limit of " + LONGEST_TEXT);
  }

  /** The share of the part that has been read. */
  double progress() {
    return (double) read / (double) size;
  }

  int depth() {
    return depth;
  }

  /**
   * Moves to the next element inside the one at this {@link #depth}; 0 stands for the whole part.
   */
  boolean nextWithin(int outer) throws XMLStreamException {
    while (depth >= outer && xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        readAtLastTag = read;
        if (++depth > DEEPEST) {
          throw new XMLStreamException("elements are nested too deeply");
        }
        return true;
      }
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
    return false;
  }

  String name() {
    return xml.getLocalName();
  }

  /** Empty if the element has none of this name. */
  String attribute(String name) {
    for (int at = 0; at < xml.getAttributeCount(); at++) {
      if (xml.getAttributeLocalName(at).equals(name)) {
        return xml.getAttributeValue(at);
      }
    }
    return "";
  }

  boolean isOn(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  /** The text of an element that has no others inside it. */
  String text() throws XMLStreamException {
    String text = xml.getElementText();
    depth--;
    Matcher escapes = text.contains("_x") ? ESCAPE.matcher(text) : null;
    return checked(
        escapes == null
            ? text
            : escapes.replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  /** The text of a string that may be in runs of several fonts, without its phonetic hints. */
  String richText() throws XMLStreamException {
    String text = "";
    for (int string = depth; nextWithin(string); ) {
      if (name().equals("t")) {
        text = text.isEmpty() ? text() : checked(text + text());
      } else if (name().equals("rPh")) {
        for (int hint = depth; nextWithin(hint); ) {
          // Passed over.
        }
      }
    }
    return text;
  }

  private String checked(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw tooLong();
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}

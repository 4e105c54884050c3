package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Limits;

/** The zip file of a workbook, whose parts are found by their relationships (ECMA-376, part 2). */
final class WorkbookArchive implements AutoCloseable {
  /** The parts that list others are small in any real workbook. */
  private static final long MOST_INDEX_BYTES = 8 << 20;

  final String name;
  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new HashMap<>();
  private String book = "";

  /** The main part's links, each under its id and under the last word of its type. */
  private Map<String, String> links = Map.of();

  WorkbookArchive(String name, Path path) throws IOException {
    this.name = name;
    zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    zip.stream().forEach(part -> parts.put(resolve("", part.getName()), part));
  }

  /** Finds the main part, and says whether there is one in XML, as only an .xlsx file has. */
  boolean findWorkbook() throws IOException, XMLStreamException {
    book = linksOf("").getOrDefault("officeDocument", "xl/workbook.xml");
    if (!parts.containsKey(book) || book.endsWith(".bin")) {
      return false;
    }
    links = linksOf(book);
    return true;
  }

  XmlPart workbook() throws IOException, XMLStreamException {
    return open(parts.get(book), MOST_INDEX_BYTES);
  }

  XmlPart sheet(String id, long mostBytes) throws IOException, XMLStreamException {
    return open(parts.get(links.get(id)), mostBytes);
  }

  /** The {@code styles} or the {@code sharedStrings}, which a workbook need not have. */
  @Nullable XmlPart table(String type) throws IOException, XMLStreamException {
    ZipEntry part = tablePart(type);
    return part == null ? null : open(part, Limits.FILE_BYTES);
  }

  /** The heap that reading takes: these tables are held, where a sheet is only streamed. */
  double memory() {
    double bytes = 0;
    for (String type : new String[] {"styles", "sharedStrings"}) {
      ZipEntry part = tablePart(type);
      bytes += part == null ? 0 : 4.0 * (double) Math.max(0, part.getSize());
    }
    return bytes;
  }

  private @Nullable ZipEntry tablePart(String type) {
    return parts.get(links.getOrDefault(type, resolve(book, type + ".xml")));
  }

  private XmlPart open(@Nullable ZipEntry part, long mostBytes)
      throws IOException, XMLStreamException {
    if (part == null) {
      throw new XMLStreamException("a part is missing");
    }
    HistoryFile.checkUnpacked(name, part.getSize(), mostBytes);
    return new XmlPart(name, zip.getInputStream(part), part.getSize());
  }

  private Map<String, String> linksOf(String part) throws IOException, XMLStreamException {
    var found = new HashMap<String, String>();
    ZipEntry list = parts.get(resolve(part, "_rels/" + lastWord(part) + ".rels"));
    if (list != null) {
      try (XmlPart xml = open(list, MOST_INDEX_BYTES)) {
        while (xml.nextWithin(0)) {
          if (xml.name().equals("Relationship")) {
            String target = resolve(part, xml.attribute("Target"));
            found.put(xml.attribute("Id"), target);
            found.putIfAbsent(lastWord(xml.attribute("Type")), target);
          }
        }
      }
    }
    return found;
  }

  private static String lastWord(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** One spelling for the name of a part that {@code from} links to. */
  private static String resolve(String from, String target) {
    String link = target.replace('\\', '/').replace("%20", " ");
    var steps = new ArrayDeque<String>();
    for (String step : (link.startsWith("/") ? link : from + "/../" + link).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps).toLowerCase(Locale.ROOT);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

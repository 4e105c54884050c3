package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/**
 * An .xlsx workbook, of which one sheet can be had as CSV.
 *
 * <p>It is read with the JDK's XML parser. The streaming readers of fastexcel and Apache POI both
 * hide what a seller must be told, such as hidden rows and merged cells, and refuse strict OOXML.
 */
final class Workbook {
  private record Tab(String name, String id, boolean visible) {}

  private final WorkbookArchive archive;
  private final List<Tab> tabs = new ArrayList<>();
  private boolean from1904;

  /** Programs that write formulas without calculating them ask for this. */
  private boolean calculatesOnLoad;

  Workbook(WorkbookArchive archive) throws IOException, XMLStreamException {
    this.archive = archive;
    try (XmlPart xml = archive.workbook()) {
      while (xml.nextWithin(0)) {
        switch (xml.name()) {
          case "workbookPr" -> from1904 |= xml.isOn("date1904");
          case "calcPr" -> calculatesOnLoad = xml.isOn("fullCalcOnLoad");
          case "sheet" ->
              tabs.add(
                  new Tab(
                      xml.attribute("name"),
                      xml.attribute("id"),
                      xml.attribute("state").matches("|visible")));
          default -> {}
        }
      }
    }
    BadInput.unless(
        !tabs.isEmpty(),
        archive.name + ": this is no workbook, as it has no sheet; save it as .xlsx or as CSV");
  }

  /**
   * The dialect's sheet as CSV, with a line for each row. Most of it is kept in {@code scratch}.
   */
  TextSource text(Dialect dialect, long mostBytes, Path scratch, Progress progress)
      throws IOException, XMLStreamException {
    Tab tab = choose(dialect.sheet());
    var cells = new WorkbookCells(archive, from1904, dialect);
    var sheet = new Worksheet(archive.name, cells, calculatesOnLoad);
    SheetCsv csv;
    do {
      try (XmlPart xml = archive.sheet(tab.id(), mostBytes);
          var out = new SheetCsv(archive.name, scratch, mostBytes)) {
        sheet.copy(xml, out, progress);
        csv = out;
      }
    } while (sheet.needsSecondPass());
    Object advice =
        tabs.size() == 1
            ? ""
            : Problem.of(
                "advice", "; or choose among the sheets %s with {sheet}", Names.list(names()));
    if (csv.isEmpty()) {
      throw Problem.of("empty_sheet", "the sheet is empty%s", advice).at(archive.name, 0).failure();
    }
    return csv.source().withAdvice(advice).withWarnings(sheet.warnings());
  }

  private List<String> names() {
    return tabs.stream().map(Tab::name).toList();
  }

  private Tab choose(@Nullable String wanted) {
    if (wanted == null) {
      return tabs.stream()
          .filter(Tab::visible)
          .findFirst()
          .orElseThrow(
              Problem.of("no_sheet", "no sheet is visible; name one with {sheet}")
                      .at(archive.name, 0)
                  ::failure);
    }
    int position = names().stream().map(Cells::fold).toList().indexOf(Cells.fold(wanted));
    if (position < 0 && wanted.matches("\\d{1,4}")) {
      position = Integer.parseInt(wanted) - 1;
    }
    if (position < 0 || position >= tabs.size()) {
      throw new BadInput(archive.name + ": " + Names.unknown("sheet", wanted, names()));
    }
    return tabs.get(position);
  }
}

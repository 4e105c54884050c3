package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import stoa.internal.files.Problem;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;

/**
 * Copies the rows of a workbook's sheet. Only at the sheet's end is it known which cells are merged
 * and which formulas were never calculated, so a sheet that has either is copied twice.
 */
final class Worksheet {
  private static final int MOST_ROWS = 1 << 24;
  private static final int MOST_MERGED = 500_000;

  /** A cell, with its row from 1 and its column from 0. */
  private record Place(int row, int column) {}

  /** The text of a merged cell, which holds down to {@code lastRow}. */
  private record Merged(String text, int lastRow) {}

  private final String file;
  private final WorkbookCells cells;
  private final boolean calculatesOnLoad;

  // Learned in the first pass.
  private final Map<Place, Integer> lastRowsOfMerged = new HashMap<>();
  private final BitSet withFormulas = new BitSet();
  private final BitSet withResults = new BitSet();
  private int passes;

  private final Map<Integer, Merged> mergedByColumn = new HashMap<>();
  private int firstMergedNumber;
  private int hiddenRows;
  private int firstHiddenRow;

  Worksheet(String file, WorkbookCells cells, boolean calculatesOnLoad) {
    this.file = file;
    this.cells = cells;
    this.calculatesOnLoad = calculatesOnLoad;
  }

  void copy(XmlPart xml, SheetCsv out, Progress progress) throws IOException, XMLStreamException {
    passes++;
    hiddenRows = 0;
    for (int number = 0; xml.nextWithin(0); ) {
      if (xml.name().equals("row")) {
        String stated = xml.attribute("r");
        number = stated.isEmpty() ? number + 1 : Integer.parseInt(stated);
        if (number > MOST_ROWS) {
          throw new BadInput(file + ": the sheet has more rows than the limit of " + MOST_ROWS);
        }
        boolean hidden = xml.isOn("hidden");
        List<String> row = row(xml, number);
        if (hidden && !row.isEmpty() && hiddenRows++ == 0) {
          firstHiddenRow = number;
        }
        out.add(number, row);
        if (number % 1024 == 0) {
          progress.reached(xml.progress(), "");
        }
      } else if (xml.name().equals("mergeCell")) {
        merge(xml.attribute("ref").split(":", -1));
      }
    }
  }

  boolean needsSecondPass() {
    return passes == 1
        && (!lastRowsOfMerged.isEmpty() || withFormulas.stream().anyMatch(this::isUncalculated));
  }

  /** A program that cannot calculate saves 0 for every formula, and asks the spreadsheet to. */
  private boolean isUncalculated(int column) {
    return calculatesOnLoad && !withResults.get(column);
  }

  private List<String> row(XmlPart xml, int number) throws XMLStreamException {
    var row = new ArrayList<String>();
    long characters = 0;
    for (int depth = xml.depth(), column = -1; xml.nextWithin(depth); ) {
      if (xml.name().equals("c")) {
        String place = xml.attribute("r");
        column = place.isEmpty() ? column + 1 : columnOf(place);
        if (column >= Sheet.MOST_COLUMNS) {
          throw Sheet.tooWide().at(file, number).failure();
        }
        String text = cell(xml, number, column);
        characters += text.length();
        if (characters > Sheet.LONGEST_ROW) {
          throw Sheet.tooLong().at(file, number).failure();
        }
        put(row, column, text);
      }
    }
    if (!row.isEmpty() && !mergedByColumn.isEmpty()) {
      mergedByColumn.values().removeIf(merged -> merged.lastRow() < number);
      mergedByColumn.forEach((column, merged) -> put(row, column, merged.text()));
    }
    return row;
  }

  private static void put(List<String> row, int column, String text) {
    if (!text.isEmpty()) {
      while (row.size() <= column) {
        row.add("");
      }
      row.set(column, text);
    }
  }

  private String cell(XmlPart xml, int row, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = null;
    boolean formula = false;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      switch (xml.name()) {
        case "v" -> value = xml.text();
        case "is" -> value = xml.richText();
        case "f" -> formula = true;
        default -> {}
      }
    }
    if (formula) {
      // The empty text is a result, but only in a cell that is typed as text.
      if (value == null || (value.isEmpty() && !type.equals("str"))) {
        return Cells.UNCALCULATED;
      }
      withFormulas.set(column);
      if (!value.equals("0")) {
        withResults.set(column);
      }
      if (passes > 1 && isUncalculated(column)) {
        return Cells.UNCALCULATED;
      }
    }
    String text = value == null ? "" : cells.text(type, style, value);
    Integer lastRow = passes == 1 ? null : lastRowsOfMerged.get(new Place(row, column));
    if (lastRow != null && !text.isEmpty()) {
      mergedByColumn.put(column, new Merged(text, lastRow));
      if (firstMergedNumber == 0 && cells.isPlainNumber(type, style)) {
        firstMergedNumber = row;
      }
    }
    return text;
  }

  /**
   * A cell that spans columns stays in its first, as a title does. One that spans rows is in each.
   */
  private void merge(String[] corners) {
    int first = rowOf(corners[0]);
    int last = rowOf(corners[corners.length - 1]);
    if (last > first) {
      lastRowsOfMerged.put(new Place(first, columnOf(corners[0])), last);
      BadInput.unless(
          lastRowsOfMerged.size() <= MOST_MERGED,
          file + ": the sheet has more merged cells than the limit of " + MOST_MERGED);
    }
  }

  /** From 0 for A1. Any column past the limit counts as the first past it. */
  private static int columnOf(String place) {
    int column = 0;
    for (int at = 0; at < place.length() && place.charAt(at) >= 'A'; at++) {
      column =
          Math.min(
              Sheet.MOST_COLUMNS + 1,
              26 * column + Character.toUpperCase(place.charAt(at)) - 'A' + 1);
    }
    return column - 1;
  }

  private static int rowOf(String place) {
    return Integer.parseInt("0" + place.replaceAll("\\D", ""));
  }

  List<Problem> warnings() {
    var warnings = new ArrayList<Problem>();
    if (hiddenRows > 0) {
      warnings.add(
          Problem.of(
              "hidden_rows",
              "%s of the sheet's rows are hidden or filtered out, the first on line %s, and they"
                  + " count like the others; to leave rows out, use {where}",
              hiddenRows,
              firstHiddenRow));
    }
    if (firstMergedNumber > 0) {
      warnings.add(
          Problem.of(
              "merged_numbers",
              "a number in a merged cell, as on line %s, counts in full in each of its rows",
              firstMergedNumber));
    }
    return warnings;
  }
}

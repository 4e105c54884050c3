package stoa.internal.lab.spreadsheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** Turns one sheet of a workbook into CSV in a temporary file, with a line for each of its rows. */
final class Workbook {
  private static final int MOST_ROWS = 1 << 24;

  /** A guess at the XML behind one cell, to measure progress by. */
  private static final double BYTES_A_CELL = 45;

  private final String name;
  private final WorkbookArchive archive;
  private final WorkbookCells cells;
  private final long mostBytes;

  /** The lines where the header may be. They wait to be padded to the width of the widest row. */
  private final List<List<String>> top = new ArrayList<>();

  private Object advice = "";
  private int width;
  private long size;

  Workbook(String name, WorkbookArchive archive, Dialect dialect, long mostBytes) {
    this.name = name;
    this.archive = archive;
    this.mostBytes = mostBytes;
    cells = new WorkbookCells(archive.from1904(), dialect);
  }

  TextSource text(@Nullable String sheet, Path rest, Progress progress) throws IOException {
    try (var book =
            new ReadableWorkbook(
                archive.path().toFile(), new ReadingOptions(archive.styled(), true));
        Stream<Row> rows = choose(book.getSheets().toList(), sheet).openStream();
        Writer out = Files.newBufferedWriter(rest)) {
      copy(rows.iterator(), out, progress);
      List<String> names = book.getSheets().map(each -> each.getName()).toList();
      advice =
          names.size() == 1
              ? ""
              : Problem.of(
                  "advice", "; or choose among the sheets %s with {sheet}", Names.list(names));
    } catch (BadInput e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports what it cannot parse with several kinds of exception.
      throw new BadInput(
          "%s: the workbook cannot be read (%s); save it again as .xlsx or as CSV"
              .formatted(name, Names.quote(String.valueOf(e.getMessage()))));
    }
    var head = new StringBuilder();
    top.forEach(row -> head.append(line(row, width)));
    byte[] bytes = head.toString().getBytes(StandardCharsets.UTF_8);
    if (head.chars().allMatch(c -> c == ',' || c == '\n')) {
      throw Problem.of("empty_sheet", "the sheet is empty%s", advice).at(name, 0).failure();
    }
    return TextSource.of(
            name,
            size,
            () ->
                new SequenceInputStream(
                    new ByteArrayInputStream(bytes), Files.newInputStream(rest)))
        .withAdvice(advice);
  }

  private org.dhatim.fastexcel.reader.Sheet choose(
      List<org.dhatim.fastexcel.reader.Sheet> sheets, @Nullable String wanted) {
    List<String> names = sheets.stream().map(sheet -> sheet.getName()).toList();
    if (wanted == null) {
      return sheets.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .findFirst()
          .orElseThrow(
              () ->
                  Problem.of("no_sheet", "no sheet is visible; name one with {sheet}")
                      .at(name, 0)
                      .failure());
    }
    int position = names.stream().map(Cells::fold).toList().indexOf(Cells.fold(wanted));
    if (position < 0 && wanted.matches("\\d{1,4}")) {
      position = Integer.parseInt(wanted) - 1;
    }
    if (position < 0 || position >= sheets.size()) {
      throw new BadInput(name + ": " + Names.unknown("sheet", wanted, names));
    }
    return sheets.get(position);
  }

  private void copy(Iterator<Row> rows, Writer out, Progress progress) throws IOException {
    long seen = 0;
    for (int line = 1; rows.hasNext(); line++) {
      Row row = rows.next();
      if (row.getRowNum() > MOST_ROWS) {
        throw new BadInput(name + ": the sheet has more rows than the limit of " + MOST_ROWS);
      }
      for (; line < row.getRowNum(); line++) {
        write(line, List.of(), out);
      }
      var texts = new ArrayList<String>();
      for (Cell cell : row) {
        String text = cells.text(cell);
        texts.add(text);
        size += text.length() + 1;
        HistoryFile.checkUnpacked(name, size, mostBytes);
      }
      width = Math.max(width, texts.size());
      write(line, texts, out);
      seen += texts.size();
      if (line % 1024 == 0) {
        progress.reached(Math.min(1, BYTES_A_CELL * (double) seen / (double) archive.size()), "");
      }
    }
  }

  private void write(int line, List<String> row, Writer out) throws IOException {
    if (line <= Header.MOST_LINES) {
      HistoryFile.checkUnpacked(name, size, Limits.FILE_BYTES);
      top.add(row);
    } else {
      out.write(line(row, row.size()));
    }
  }

  /** Every cell is quoted, so that none can pass for another delimiter. */
  private static String line(List<String> row, int width) {
    var line = new StringBuilder();
    for (int at = 0; at < width; at++) {
      line.append(at == 0 ? "" : ",");
      if (at < row.size() && !row.get(at).isEmpty()) {
        line.append('"').append(row.get(at).replace("\"", "\"\"")).append('"');
      }
    }
    return line.append('\n').toString();
  }
}

package stoa.internal.lab.spreadsheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import stoa.internal.files.TextSource;

/** Takes the rows of a workbook's sheet, and gives them back as CSV, with a line for each. */
final class SheetCsv implements AutoCloseable {
  private final String name;
  private final Path scratch;
  private final long mostBytes;
  private final Writer rest;

  /** The lines where the header may be. They wait to be padded to the width of the widest row. */
  private final List<List<String>> top = new ArrayList<>();

  private int lines;
  private int width;
  private long size;

  SheetCsv(String name, Path scratch, long mostBytes) throws IOException {
    this.name = name;
    this.scratch = scratch;
    this.mostBytes = mostBytes;
    rest = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(scratch), UTF_8));
  }

  /** Adds the row of this number, after a blank line for each row that the sheet leaves out. */
  void add(int number, List<String> row) throws IOException {
    while (lines + 1 < number) {
      add(lines + 1, List.of());
    }
    for (String cell : row) {
      size += cell.length() + 1;
    }
    width = Math.max(width, row.size());
    boolean held = ++lines <= Header.MOST_LINES;
    HistoryFile.checkUnpacked(name, size, held ? Math.min(mostBytes, 8 << 20) : mostBytes);
    if (held) {
      top.add(row);
    } else {
      rest.write(line(row, row.size()));
    }
  }

  boolean isEmpty() {
    return top.stream().flatMap(List::stream).allMatch(String::isEmpty);
  }

  /** The text, once this is closed. */
  TextSource source() {
    var head = new StringBuilder();
    top.forEach(row -> head.append(line(row, width)));
    byte[] bytes = head.toString().getBytes(UTF_8);
    return TextSource.of(
        name,
        size,
        () ->
            new SequenceInputStream(new ByteArrayInputStream(bytes), Files.newInputStream(scratch)),
        UTF_8);
  }

  /** Every cell is quoted, so that none can pass for another delimiter, and is on one line. */
  private static String line(List<String> row, int width) {
    var line = new StringBuilder();
    for (int at = 0; at < width; at++) {
      line.append(at == 0 ? "" : ",");
      if (at < row.size() && !row.get(at).isEmpty()) {
        String cell = row.get(at).replace("\r\n", " ").replace('\n', ' ').replace('\r', ' ');
        line.append('"').append(cell.replace("\"", "\"\"")).append('"');
      }
    }
    return line.append('\n').toString();
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}

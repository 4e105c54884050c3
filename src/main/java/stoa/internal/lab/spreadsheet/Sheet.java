package stoa.internal.lab.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** A CSV file's rows of data, without its titles, blank rows, comments and totals. */
final class Sheet {
  /** As in Excel. */
  static final int MOST_COLUMNS = 16_384;

  /** In characters. */
  static final int LONGEST_ROW = 1 << 20;

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iU)((grand|sub)["
              + " -]?)?(totals?|sum|average|mean|summe|gesamt(summe|ergebnis)?|totale|totaal|somme|suma)("
              + " .*|:.*)?|.* total:?");

  /** A row, with the line that it starts on. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** With each cell cut to a length that is cheap to keep. */
    Row shortened() {
      return new Row(
          line,
          cells.stream().map(cell -> cell.substring(0, Math.min(200, cell.length()))).toList());
    }
  }

  /** Stops the parser, which holds a whole row, before a row takes the heap. */
  private static final class LimitedReader extends FilterReader {
    static final class Exceeded extends IOException {
      private static final long serialVersionUID = 1L;
    }

    int left = LONGEST_ROW;

    LimitedReader(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] block, int from, int length) throws IOException {
      if (left < 0) {
        throw new Exceeded();
      }
      int count = super.read(block, from, length);
      left -= count;
      return count;
    }
  }

  private final TextSource source;
  private final Header header;

  /** The columns that an option names. */
  private final BitSet used = new BitSet();

  Sheet(TextSource source, List<String> headings) {
    this(source, Header.find(source, headings));
  }

  Sheet(TextSource source, Header header) {
    this.source = source;
    this.header = header;
    if (header.names().size() > MOST_COLUMNS) {
      throw error(header.line(), tooWide());
    }
  }

  static Problem tooWide() {
    return Problem.of("too_wide", "there are more columns than the limit of %s", MOST_COLUMNS);
  }

  static Problem tooLong() {
    return Problem.of(
        "row_too_long",
        "this row is longer than the limit of %s characters, or a quote in it never closes",
        LONGEST_ROW);
  }

  /** What was assumed in opening the file. */
  List<Problem> warnings() {
    return source.warnings();
  }

  List<String> headings() {
    return header.names();
  }

  List<String> parts(String name) {
    return header.parts(name);
  }

  /** The first rows that are not blank. It stops at a broken one, which {@link #read} reports. */
  List<List<String>> firstRows(int most) {
    var rows = new ArrayList<List<String>>();
    // The limit on a row holds for these rows together.
    try (var reader = new LimitedReader(source.open())) {
      Iterator<CSVRecord> records = parse(reader).stream().skip(1).iterator();
      while (rows.size() < most && records.hasNext()) {
        var row = new Row(0, cleaned(records.next()));
        if (!row.cells().stream().allMatch(String::isEmpty)) {
          rows.add(IntStream.range(0, header.names().size()).mapToObj(row::cell).toList());
        }
      }
    } catch (UncheckedIOException brokenRow) {
      return rows;
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
    return rows;
  }

  private CSVParser parse(Reader reader) throws IOException {
    for (long left = header.offset(); left > 0; ) {
      left -= Math.max(1, reader.skip(left));
    }
    return Header.format(header.delimiter()).parse(reader);
  }

  private static List<String> cleaned(CSVRecord record) {
    String[] cells = record.values();
    for (int at = 0; at < cells.length; at++) {
      cells[at] = Cells.clean(cells[at]);
    }
    return Arrays.asList(cells);
  }

  char delimiter() {
    return header.delimiter();
  }

  boolean has(String heading) {
    return !header.positions(heading).isEmpty();
  }

  /**
   * The position of a column that must exist, once, and that {@code option} names. If it is
   * missing, the error guesses which column plays the role.
   */
  int column(String heading, @Nullable Role role, String option) {
    return column(
        heading,
        () ->
            Problem.of(
                "advice",
                "; name one with %s"
                    + (role == Role.EPISODE ? ", or cut timestamps with {episode=day}" : "")
                    + "%s",
                Problem.option(option),
                role == null ? "" : SheetPreview.of(this).hint(role)));
  }

  int column(String heading, Supplier<Object> advice) {
    List<Integer> found = header.positions(heading);
    if (found.isEmpty()) {
      List<String> names =
          header.names().stream()
              .filter(name -> !name.isEmpty())
              .map(name -> name.replaceFirst("(?s)^(.{60}).+", "$1..."))
              .toList();
      throw error(
          header.line(),
          Problem.of(
              "no_column",
              "there is no column %s; the columns are %s%s%s",
              Names.quote(heading),
              Names.list(names),
              advice.get(),
              source.advice()));
    }
    if (found.size() > 1) {
      throw error(
          header.line(),
          found.size() + " columns are called " + Names.quote(heading) + "; rename all but one");
    }
    used.set(found.get(0));
    return found.get(0);
  }

  /**
   * Hands over each row of data.
   *
   * @param needed the columns that a row of data fills, an item's first
   * @param numeric those among them that hold numbers or dates
   */
  void read(
      int[] needed, int[] numeric, SkippedRows skipped, Progress progress, Consumer<Row> data) {
    var rows = new AtomicLong();
    readAll(
        progress,
        row -> {
          checkCalculated(row);
          if (rows.incrementAndGet() == 1 && isUnits(row)) {
            skipped.ignore("a second header", row.line());
          } else if (isData(row, needed, numeric, skipped)) {
            data.accept(row);
          }
        });
  }

  /** Hands over each row after the header, whatever it holds. */
  void readAll(Progress progress, Consumer<Row> rows) {
    long line = header.line();
    try (var reader = new LimitedReader(source.open())) {
      CSVParser parser = parse(reader);
      for (CSVRecord record : parser) {
        reader.left = LONGEST_ROW;
        var row = new Row(line, cleaned(record));
        line = header.line() + parser.getCurrentLineNumber();
        if (record.getRecordNumber() % 4096 == 0) {
          progress.reached(
              Math.min(1, (double) record.getCharacterPosition() / (double) source.length()), "");
        }
        if (record.getRecordNumber() > 1) {
          rows.accept(row);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof LimitedReader.Exceeded) {
        throw error(line, tooLong());
      }
      throw e.getCause() instanceof CSVException
          ? error(
              line,
              "a quoted cell in this row does not end properly; a quote inside one must be doubled")
          : TextSource.unreadable(source.name(), requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
  }

  private void checkCalculated(Row row) {
    for (int column = used.nextSetBit(0); column >= 0; column = used.nextSetBit(column + 1)) {
      if (row.cell(column).equals(Cells.UNCALCULATED)) {
        throw error(
            row.line(),
            Problem.of(
                "uncalculated",
                "the formulas in column %s have not been calculated; open the workbook in a"
                    + " spreadsheet, recalculate it and save it",
                Names.quote(header.names().get(column))));
      }
    }
  }

  /** Whether a row could be the units under a wide header: words in it, and no digit. */
  private boolean isUnits(Row row) {
    String all = String.join("", row.cells());
    return header.names().size() > 3
        && all.chars().noneMatch(Character::isDigit)
        && all.chars().anyMatch(Character::isLetter);
  }

  private boolean isData(Row row, int[] needed, int[] numeric, SkippedRows skipped) {
    List<String> cells = row.cells();
    int first = 0;
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    if (end == 0) {
      return false;
    }
    while (cells.get(first).isEmpty()) {
      first++;
    }
    String lead = cells.get(first);
    boolean noData = lacksData(row, needed, numeric);
    if (noData && repeatsHeader(row, needed)) {
      skipped.ignore("a repeated header", row.line());
    } else if (Character.isLetter(lead.charAt(0))
        && (noData || startsInNumericColumn(first, needed))
        && TOTAL.matcher(lead).matches()) {
      skipped.ignore("a totals row", row.line());
    } else if (noData && isNote(cells.subList(first, end))) {
      skipped.ignore("a note", row.line());
    } else if (end > header.names().size()) {
      skipped.unreadable(
          "more cells than the header",
          row.line(),
          "this row has %s cells and the header %s; a cell that holds the delimiter needs quotes"
              .formatted(end, header.names().size()));
    } else {
      return true;
    }
    return false;
  }

  private static boolean lacksData(Row row, int[] needed, int[] numeric) {
    for (int column : needed) {
      if (Cells.missing(row.cell(column))) {
        return true;
      }
    }
    for (int column : numeric) {
      if (isWords(row.cell(column))) {
        return true;
      }
    }
    return false;
  }

  private boolean repeatsHeader(Row row, int[] needed) {
    return Arrays.stream(needed)
        .allMatch(at -> Cells.fold(row.cell(at)).equals(Cells.fold(header.names().get(at))));
  }

  /** Whether a row starts in a needed column other than the first, which holds any name. */
  private static boolean startsInNumericColumn(int first, int[] needed) {
    return first != needed[0] && Arrays.stream(needed).anyMatch(column -> column == first);
  }

  private static boolean isWords(String cell) {
    return !Cells.isDigit(cell, 0)
        && (cell.chars().noneMatch(Character::isDigit) || cell.startsWith("#"));
  }

  /** A comment, a ruled line, or words that stand alone in their row. */
  private static boolean isNote(List<String> cells) {
    return cells.get(0).startsWith("# ")
        || cells.stream().allMatch(cell -> cell.matches("[-=_*:~ ]{3,}|"))
        || (cells.size() == 1 && cells.get(0).matches("(?s)[#`].*|(?=.* ).*\\p{L}{3}.*"));
  }

  String name() {
    return source.name();
  }

  /** An error on a line, or with 0 in the file as a whole. */
  BadInput error(long line, Problem problem) {
    return problem.at(source.name(), line).failure();
  }

  BadInput error(long line, String cause) {
    return error(line, Problem.of("bad_file", "%s", cause));
  }
}

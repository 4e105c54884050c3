package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;

/**
 * The row that names a file's columns, which also settles the delimiter.
 *
 * @param offset the characters before it
 * @param line where it starts
 */
record Header(List<String> names, char delimiter, int offset, int line) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  static final int MOST_LINES = 100;
  private static final int MOST_CHARACTERS = 1 << 18;
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** Finds the first row with all these headings, or else the one that comes closest. */
  static Header find(TextSource source, List<String> wanted) {
    return find(source, row -> row.matches(wanted), wanted.size());
  }

  /** Finds the first row whose score is {@code enough}, or else the one that comes closest. */
  static Header find(TextSource source, ToLongFunction<Header> score, int enough) {
    String top = top(source);
    BadInput.unless(!top.isBlank(), source.name() + ": it is empty");
    var best = new Header(List.of(), ',', 0, 1);
    long most = 0;
    Matcher ends = LINE_END.matcher(top);
    for (int line = 1, offset = 0; line <= MOST_LINES; line++, offset = ends.end()) {
      for (char delimiter : DELIMITERS) {
        var row = new Header(firstRow(top.substring(offset), delimiter), delimiter, offset, line);
        long points = score.applyAsLong(row);
        boolean wider =
            row.filled() > best.filled()
                || (row.filled() == best.filled() && row.names.size() > best.names.size());
        if (points > most
            || (points == most && wider && (best.line == line || best.filled() < 3))) {
          best = row;
          most = points;
        }
      }
      if (most >= enough || !ends.find()) {
        break;
      }
    }
    return best;
  }

  private static String top(TextSource source) {
    var top = CharBuffer.allocate(MOST_CHARACTERS);
    try (Reader reader = source.open()) {
      for (int read = 0; read >= 0 && top.hasRemaining(); ) {
        read = reader.read(top);
      }
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
    return top.flip().toString();
  }

  private static List<String> firstRow(String text, char delimiter) {
    try (CSVParser parser = format(delimiter).parse(new StringReader(text))) {
      return parser.stream().limit(1).flatMap(CSVRecord::stream).map(Cells::clean).toList();
    } catch (IOException | UncheckedIOException notWithThisDelimiter) {
      return List.of();
    }
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private long filled() {
    return names.stream().filter(name -> !name.isEmpty()).count();
  }

  private long matches(List<String> wanted) {
    return wanted.stream()
        .filter(name -> parts(name).stream().noneMatch(part -> positions(part).isEmpty()))
        .count();
  }

  /** The headings in {@code A+B}, or the name alone if a column is called that. */
  List<String> parts(String name) {
    List<String> parts = Arrays.stream(name.split("\\+", -1)).map(String::strip).toList();
    return parts.size() == 1 || parts.contains("") || !positions(name).isEmpty()
        ? List.of(name)
        : parts;
  }

  /** The columns with this heading: exactly, or else loosely, or else before a unit in brackets. */
  List<Integer> positions(String name) {
    List<UnaryOperator<String>> forms =
        List.of(
            heading -> heading,
            Cells::foldHeading,
            heading -> Cells.foldHeading(heading.replaceFirst("^#|[(\\[].*|[*:]$", "")));
    for (int form = 0; form < forms.size(); form++) {
      UnaryOperator<String> shape = forms.get(form);
      String target = form == 0 ? name : Cells.foldHeading(name);
      List<Integer> found =
          IntStream.range(0, names.size())
              .filter(at -> shape.apply(names.get(at)).equals(target))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}

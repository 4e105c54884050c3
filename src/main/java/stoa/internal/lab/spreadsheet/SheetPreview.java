package stoa.internal.lab.spreadsheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import stoa.internal.files.TextSource;
import stoa.internal.market.Names;

/**
 * The top of a history, with a guess at what its columns mean, for the seller to confirm.
 *
 * @param rows the first rows, each with a cell for each heading
 * @param roles the positions of the columns that may play each role, the likeliest first. A column
 *     has at most one role, and a role that none plays is absent.
 */
public record SheetPreview(
    List<String> headings, List<List<String>> rows, Map<Role, List<Integer>> roles) {
  static final SheetPreview EMPTY = new SheetPreview(List.of(), List.of(), Map.of());

  private static final int ROWS = 200;
  private static final int HEADINGS_TO_BE_SURE = 3;

  /** What most of a column's cells are. */
  private enum Kind {
    EMPTY,
    NUMBER,
    MONEY,
    TIME_OF_DAY,
    DATE,
    TIMESTAMP,
    WORDS
  }

  /** Guesses from the headings and the first 200 rows. */
  public static SheetPreview of(TextSource source) {
    return of(sheetOf(source));
  }

  static Sheet sheetOf(TextSource source) {
    return new Sheet(source, Header.find(source, SheetPreview::knownHeadings, HEADINGS_TO_BE_SURE));
  }

  private static long knownHeadings(Header row) {
    long known = row.names().stream().filter(name -> !Role.suggestedBy(name).isEmpty()).count();
    return known > 1 ? known : 0;
  }

  static SheetPreview of(Sheet sheet) {
    var preview =
        new SheetPreview(sheet.headings(), sheet.firstRows(ROWS), new EnumMap<>(Role.class));
    var unnamed = new LinkedHashMap<Integer, Kind>();
    for (int column = 0; column < preview.headings.size(); column++) {
      Kind kind = kind(preview.cells(column));
      Optional<Role> named =
          Role.suggestedBy(preview.headings.get(column)).stream()
              .filter(role -> suits(role, kind))
              .findFirst();
      if (kind == Kind.WORDS
          && preview.cells(column).stream().anyMatch(Cancellations::saysCancelled)) {
        preview.assign(Role.STATUS, column);
      } else if (named.isPresent()) {
        preview.assign(named.get(), column);
      } else if (!preview.headings.get(column).isEmpty()) {
        unnamed.put(column, kind);
      }
    }
    unnamed.forEach(preview::guessFromCells);
    // A bare "type" is as often the kind of payment.
    preview
        .roles
        .getOrDefault(Role.ITEM, new ArrayList<>())
        .sort(
            Comparator.comparing(column -> preview.headings.get(column).equalsIgnoreCase("type")));
    return preview;
  }

  private void assign(Role role, int column) {
    roles.computeIfAbsent(role, unused -> new ArrayList<>()).add(column);
  }

  /** Gives a column a role that no heading suggests. */
  private void guessFromCells(int column, Kind kind) {
    Role role =
        switch (kind) {
          case MONEY -> Role.VALUE;
          case TIME_OF_DAY, TIMESTAMP -> Role.TIME;
          case DATE -> Role.EPISODE;
          case WORDS -> 2 * Set.copyOf(cells(column)).size() <= rows.size() ? Role.ITEM : null;
          case EMPTY, NUMBER -> null;
        };
    if (role != null && !roles.containsKey(role)) {
      assign(role, column);
    }
  }

  private static boolean suits(Role role, Kind kind) {
    return switch (role) {
      case STATUS -> true;
      case EPISODE -> kind != Kind.TIMESTAMP && kind != Kind.EMPTY;
      case NIGHTS, ROOMS -> kind == Kind.NUMBER;
      case BOOKED, START, END -> kind == Kind.DATE || kind == Kind.TIMESTAMP;
      case VALUE -> kind == Kind.NUMBER || kind == Kind.MONEY;
      case TIME -> kind != Kind.WORDS && kind != Kind.EMPTY;
      case ITEM, BOOKING -> kind == Kind.WORDS || kind == Kind.NUMBER;
    };
  }

  private static Kind kind(List<String> cells) {
    var counts = new EnumMap<Kind, Integer>(Kind.class);
    cells.forEach(cell -> counts.merge(kind(cell), 1, Integer::sum));
    Kind most =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(Kind.EMPTY);
    return most == Kind.NUMBER && counts.containsKey(Kind.MONEY) ? Kind.MONEY : most;
  }

  private static Kind kind(String cell) {
    if (cell.length() > 100 || cell.chars().noneMatch(Character::isDigit)) {
      return Kind.WORDS;
    }
    Numbers.Figure figure = Numbers.read(cell);
    if (!Double.isNaN(figure.withPoint()) || !Double.isNaN(figure.withComma())) {
      // R1042 is more often a code than rand.
      return figure.currency().equals("R")
          ? Kind.NUMBER
          : figure.currency().isEmpty() && !cell.matches("\\d+[.,]\\d\\d")
              ? Kind.NUMBER
              : Kind.MONEY;
    }
    DateTimeCell dateTime = DateTimeCell.of(cell);
    if (dateTime.date().isEmpty()) {
      return Kind.TIME_OF_DAY;
    }
    boolean dated =
        Arrays.stream(DateOrder.values())
            .anyMatch(order -> Dates.read(dateTime.date(), order) != null);
    return !dated ? Kind.WORDS : dateTime.seconds() == 0 ? Kind.DATE : Kind.TIMESTAMP;
  }

  static boolean isDay(String cell) {
    return kind(cell) == Kind.DATE || kind(cell) == Kind.TIMESTAMP;
  }

  /** The positions of the columns that may play a role, the likeliest first. */
  public List<Integer> columns(Role role) {
    return roles.getOrDefault(role, List.of());
  }

  /** A column's cells, without the missing ones. */
  List<String> cells(int column) {
    return rows.stream().map(row -> row.get(column)).filter(cell -> !Cells.missing(cell)).toList();
  }

  /** The end of the error for a missing column: the likeliest heading, or nothing. */
  String hint(Role role) {
    List<Role> standIns =
        switch (role) {
          case TIME -> List.of(Role.TIME, Role.BOOKED, Role.START);
          case EPISODE -> List.of(Role.EPISODE, Role.START);
          default -> List.of(role);
        };
    return standIns.stream()
        .flatMap(each -> columns(each).stream())
        .findFirst()
        .map(column -> "; it may be " + Names.quote(headings.get(column)))
        .orElse("");
  }
}

package stoa.internal.lab.spreadsheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Progress;

/** What else a buyer would take, and at what share of its value. They do not chain. */
public record Substitutes(List<Rule> rules, List<Problem> notes) {
  public static final Substitutes NONE = new Substitutes(List.of(), List.of());

  /** A larger share is more likely a percentage without its sign. */
  private static final double MOST_SHARE = 5;

  private static final List<String> HEADINGS = List.of("wanted", "offered", "share");

  record Rule(String place, String wanted, String offered, double share) {}

  /** Reads the columns {@code wanted}, {@code offered} and {@code share}. */
  public static Substitutes read(TextSource source) {

    var sheet = new Sheet(source, HEADINGS);
    String advice = "; substitutes need wanted, offered and share";
    int[] columns = HEADINGS.stream().mapToInt(name -> sheet.column(name, () -> advice)).toArray();
    var skipped = new SkippedRows(source.name());
    var rules = new ArrayList<Rule>();
    sheet.read(
        columns,
        new int[] {columns[2]},
        skipped,
        Progress.NONE,
        row -> {
          for (int at = 0; at < 2; at++) {
            String name = row.cell(columns[at]);
            if (name.isEmpty() || !ItemResolver.fits(name)) {
              String rule = " must name an item, in 1 to " + Limits.ID_LENGTH + " characters";
              throw sheet.error(row.line(), HEADINGS.get(at) + rule);
            }
          }
          String place = source.name() + ":" + row.line();
          double share = share(sheet, row, columns[2]);
          rules.add(new Rule(place, row.cell(columns[0]), row.cell(columns[1]), share));
        });

    return new Substitutes(
        rules,
        Stream.concat(source.warnings().stream(), skipped.notes().stream())
            .map(note -> note.at(source.name(), 0))
            .toList());
  }

  /** Reads a JSON list of objects with those three fields. */
  public static Substitutes read(JsonCursor in) throws IOException {
    return new Substitutes(in.list(Substitutes::rule), List.of());
  }

  private static Rule rule(JsonCursor in) throws IOException {
    String place = in.place();
    JsonFields fields = in.fields();
    var wanted = fields.id("wanted");
    var offered = fields.id("offered");
    var share = fields.amount("share", MOST_SHARE);
    fields.read();
    return new Rule(place, wanted.get(), offered.get(), share.get());
  }

  private static double share(Sheet sheet, Sheet.Row row, int column) {
    String text = row.cell(column);
    // No share reaches a thousand, so either mark is the decimal one.
    Numbers.Figure figure = Numbers.read(text.replaceFirst("\\h*%$", "").replace(',', '.'));
    double share = text.endsWith("%") ? figure.withPoint() / 100 : figure.withPoint();
    if (!(share >= 0 && share <= MOST_SHARE) || !figure.currency().isEmpty()) {
      throw sheet.error(
          row.line(), Names.quote(text) + " is not a share from 0 to 5; write it as 0.8 or 80%");
    }
    return Money.round(share, 12);
  }

  /** By wanted item, the shares of the items that stand in for it. */
  Map<Integer, Map<Integer, Double>> resolve(ItemResolver resolver, Consumer<Problem> remarks) {
    notes.forEach(remarks);
    var shares = new HashMap<Integer, Map<Integer, Double>>();
    for (Rule rule : rules) {
      int wanted = resolver.find(rule.wanted());
      if (wanted < 0) {
        remarks.accept(
            Problem.of("unwanted_substitute", "no row wants %s", Names.quote(rule.wanted()))
                .at(rule.place(), 0));
        continue;
      }
      Map<Integer, Double> offered = shares.computeIfAbsent(wanted, unused -> new HashMap<>());
      Double before = offered.put(resolver.find(rule.offered()), rule.share());
      BadInput.unless(
          before == null || before == rule.share(),
          "%s: %s for %s already has another share"
              .formatted(rule.place(), Names.quote(rule.offered()), Names.quote(rule.wanted())));
    }
    return shares;
  }
}

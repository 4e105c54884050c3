package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Window;

/** Reads a scenario's {@code buyers}, each of which is a {@link DemandPeriod}. */
final class BuyersReader {

  private static final String DECIMAL = "(\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final Pattern FRACTION =
      Pattern.compile("\\s*(?<top>" + DECIMAL + ")\\s*(?:/\\s*(?<bottom>" + DECIMAL + ")\\s*)?");
  private static final double MOST_SUM = 1.001;
  private static final int MOST_WARNINGS = 5;

  private final JsonCursor in;
  private final Map<String, Integer> positions;
  private final Consumer<String> warnings;
  private final int[] items;
  private final double[] values;

  /** By item: the last type that named it, which finds repeated keys with no set for each type. */
  private final int[] namedBy;

  private int typesRead;
  private int scaled;

  BuyersReader(JsonCursor in, Map<String, Integer> positions, Consumer<String> warnings) {
    this.in = in;
    this.positions = positions;
    this.warnings = warnings;
    items = new int[positions.size()];
    values = new double[positions.size()];
    namedBy = new int[positions.size()];
  }

  List<DemandPeriod> read() throws IOException {
    var ids = new HashSet<String>();
    List<DemandPeriod> periods = in.list(unused -> period(ids));
    if (scaled > MOST_WARNINGS) {
      warnings.accept(
          "the probabilities of " + (scaled - MOST_WARNINGS) + " more buyers were scaled to 1");
    }
    return periods;
  }

  private DemandPeriod period(Set<String> ids) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.add("id", unused -> unique("buyer", in.id(), ids));
    var repeat = fields.whole("repeat", 0, Limits.STEPS);
    var types = fields.add("types", unused -> types());
    var from = fields.add("from", BuyersReader::time);
    var to = fields.add("to", BuyersReader::time);
    fields.read();
    Window window = from.isGiven() || to.isGiven() ? new Window(from.get(), to.get()) : null;
    return new DemandPeriod(orNumber("buyer", id, ids), repeat.or(1), types.get(), window);
  }

  private String orNumber(String kind, JsonFields.Field<String> id, Set<String> ids) {
    return id.isGiven() ? id.get() : unique(kind, String.valueOf(ids.size() + 1), ids);
  }

  private static double time(JsonCursor in) throws IOException {
    return in.isText() ? in.parsed(text -> Times.parse(text, null)) : in.number();
  }

  private List<BuyerType> types() throws IOException {
    var ids = new HashSet<String>();
    List<WrittenType> types = in.list(unused -> type(ids));
    double sum = types.stream().mapToDouble(WrittenType::probability).sum();
    // Rounding is left alone, so that a scenario written out and read again stays the same.
    double divisor = sum <= 1 + 1e-14 ? 1 : sum;
    String problem = "the probabilities sum to " + Money.text(Money.round(sum, 9));
    if (sum > MOST_SUM + 1e-12) {
      throw in.error(problem + ", above 1");
    }
    if (sum > 1 + 1e-9 && ++scaled <= MOST_WARNINGS) {
      warnings.accept(in.place() + ": " + problem + "; scaled to 1");
    }
    return types.stream()
        .map(type -> new BuyerType(type.id(), type.probability() / divisor, type.values()))
        .toList();
  }

  /** A type whose probability may still have to be scaled. */
  private record WrittenType(String id, double probability, BuyerValues values) {}

  private WrittenType type(Set<String> ids) throws IOException {
    JsonFields fields = in.fields();
    var id = fields.add("id", unused -> unique("type", in.id(), ids));
    var probability = fields.add("probability", unused -> probability());
    var worth = fields.add("values", unused -> values());
    var bundles = fields.list("bundles", unused -> BundlesJson.read(in, this::require));
    fields.read();
    return new WrittenType(
        orNumber("type", id, ids),
        probability.get(),
        bundles.isGiven()
            ? new BuyerValues(
                worth.or(Amounts.NONE),
                bundles.get().stream().filter(bundle -> bundle.value() > 0).toList())
            : BuyerValues.of(worth.get()));
  }

  private double probability() throws IOException {
    double probability = in.isText() ? fraction(in.text()) : in.amount(Double.MAX_VALUE);
    if (probability > MOST_SUM) {
      throw in.error("a probability must be at most 1");
    }
    return probability;
  }

  private double fraction(String text) {
    Matcher parts = FRACTION.matcher(text);
    double value =
        text.length() < 100 && parts.matches()
            ? Double.parseDouble(parts.group("top"))
                / Double.parseDouble(requireNonNullElse(parts.group("bottom"), "1"))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw in.error(
          Names.quote(text)
              + " is not a probability; write a number such as 0.25 or a fraction such as \"1/4\"");
    }
    return value;
  }

  private Amounts values() throws IOException {
    in.object();
    int count = 0;
    typesRead++;
    for (String id = in.anyField(); id != null; id = in.anyField()) {
      Integer item = position(id);
      if (item == null) {
        throw in.error(Names.unknown("item", id, positions.keySet()));
      }
      if (namedBy[item] == typesRead) {
        throw in.error("this key is given twice");
      }
      namedBy[item] = typesRead;
      items[count] = item;
      values[count] = in.amount(Limits.VALUE);
      count += values[count] > 0 ? 1 : 0;
    }
    return Amounts.of(items, values, count);
  }

  private int require(String id) {
    Integer item = position(id);
    if (item == null) {
      throw BadInput.unknown("item", id, positions.keySet());
    }
    return item;
  }

  /** An accent may be one character or two, and the two look the same. */
  private @Nullable Integer position(String id) {
    Integer exact = positions.get(id);
    if (exact != null) {
      return exact;
    }
    Integer composed = positions.get(Normalizer.normalize(id, Normalizer.Form.NFC));
    return composed != null
        ? composed
        : positions.get(Normalizer.normalize(id, Normalizer.Form.NFD));
  }

  private String unique(String kind, String id, Set<String> ids) {
    if (!ids.add(id)) {
      throw in.error("the " + kind + " id " + Names.quote(id) + " is repeated");
    }
    return id;
  }
}

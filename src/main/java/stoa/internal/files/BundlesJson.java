package stoa.internal.files;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Bundle;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/** A buyer's bundles as scenarios and logs hold them: a list of {@code {items, value}}. */
public final class BundlesJson {

  private BundlesJson() {}

  /** Reads one of the list, given the position of each item id. */
  public static BundleValue read(JsonCursor in, ToIntFunction<String> position) throws IOException {
    JsonFields fields = in.fields();
    var items = fields.add("items", unused -> items(in, position));
    var value = fields.amount("value", Limits.VALUE);
    fields.read();
    return new BundleValue(items.get(), value.get());
  }

  /** Reads a list of distinct item ids, at least one. */
  public static Bundle items(JsonCursor in, ToIntFunction<String> position) throws IOException {
    var items = new HashSet<Integer>();
    for (in.array(); in.nextElement(); ) {
      String id = in.id();
      if (!items.add(in.checked(() -> position.applyAsInt(id)))) {
        throw in.error("the item " + Names.quote(id) + " is repeated");
      }
      if (items.size() > Limits.BUNDLE) {
        throw in.error("a bundle has at most " + Limits.BUNDLE + " items");
      }
    }
    if (items.isEmpty()) {
      throw in.error("a bundle needs at least one item");
    }
    return Bundle.of(items.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Several ids as one text, for a field or a column that holds one item; null for none. */
  public static @Nullable String label(List<String> ids) {
    return ids.isEmpty() ? null : String.join("+", ids);
  }

  /**
   * Writes what was bought: {@code item}, and for several also {@code items}. Only a pass has a
   * null {@code item}, so that a reader who knows no bundles still sees a sale.
   */
  public static JsonWriter writeBought(List<String> ids, JsonWriter out) throws IOException {
    out.put("item", label(ids));
    return ids.size() > 1 ? out.array("items", ids, out::value) : out;
  }

  /** Writes {@code values}, and {@code bundles} if there are any; nothing for null. */
  public static void write(@Nullable BuyerValues values, Scenario scenario, JsonWriter out)
      throws IOException {
    if (values == null) {
      return;
    }
    out.put("values", values.items(), scenario);
    if (!values.bundles().isEmpty()) {
      out.objects(
          "bundles",
          values.bundles(),
          bundle ->
              out.array("items", scenario.ids(bundle.items()), out::value)
                  .put("value", bundle.value()));
    }
  }
}

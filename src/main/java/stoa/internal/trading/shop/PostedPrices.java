package stoa.internal.trading.shop;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.ById;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** The prices of a whole catalog at one moment. They never change, so any thread may read them. */
public final class PostedPrices implements PriceList {
  private final Scenario catalog;
  private final double[] prices;

  /** By item, the {@link ItemState#version} that was priced. */
  private final long[] versions;

  private PostedPrices(Scenario catalog, double[] prices, long[] versions) {
    this.catalog = catalog;
    this.prices = prices;
    this.versions = versions;
  }

  /**
   * Prices a catalog.
   *
   * @param before if given, its prices stand for the items that have not changed since
   */
  static PostedPrices of(ShopLedger ledger, ShopPrices asked, @Nullable PostedPrices before) {
    int count = ledger.catalog().items().size();
    double[] prices = before == null ? new double[count] : before.prices.clone();
    long[] versions = new long[count];
    Arrays.setAll(versions, item -> ledger.inventory().at(item).version);
    IntPredicate changed = item -> before == null || versions[item] != before.versions[item];
    for (int item = 0; item < count; item++) {
      if (asked.follows(item, changed)) {
        prices[item] = asked.price(item);
      }
    }
    return new PostedPrices(ledger.catalog(), prices, versions);
  }

  @Override
  public double price(int item) {
    return prices[item];
  }

  /** Whether another has the same items at the same prices. */
  public boolean sameAs(PostedPrices other) {
    return Arrays.equals(prices, other.prices)
        && (catalog.equals(other.catalog) || catalog.itemIds().equals(other.catalog.itemIds()));
  }

  /**
   * Those on sale, by id. It is a view, as most sets of prices are replaced before anyone looks.
   */
  public Map<String, Double> byId() {
    return new AbstractMap<>() {
      private @Nullable Map<String, Double> written;

      @Override
      public synchronized Set<Entry<String, Double>> entrySet() {
        if (written == null) {
          written = ById.amounts(over(IntStream.range(0, prices.length).toArray()), catalog);
        }
        return written.entrySet();
      }

      @Override
      public @Nullable Double get(@Nullable Object id) {
        int item = id instanceof String text ? catalog.find(text) : -1;
        return item < 0 || prices[item] == NOT_OFFERED ? null : prices[item];
      }
    };
  }

  /** Whether {@link #total} can price these: each is in the catalog, and stands once. */
  public boolean lists(List<String> ids) {
    return ids.stream().allMatch(id -> catalog.find(id) >= 0)
        && Set.copyOf(ids).size() == ids.size();
  }

  public double total(List<String> ids) {
    return Money.sum(ids.stream().map(id -> prices[catalog.require(id)]).toList());
  }
}

package stoa.internal.trading.shop;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.AllowedPrices;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/**
 * The operator's word on some items: a price to post, or that they are closed, or with neither that
 * the mechanism prices them again.
 *
 * @param id the caller's own name for it, by which it is safe to repeat
 */
public record PriceOverride(String id, List<String> items, @Nullable Double price, boolean closed) {
  public PriceOverride {
    items = List.copyOf(items);
    BadInput.unless(!id.isEmpty(), "an override needs an id");
    BadInput.unless(!items.isEmpty(), "an override's items cannot be empty");
    BadInput.unless(price == null || !closed, "give either a price or closed, not both");
    BadInput.unless(
        price == null || (price >= 0 && price <= Limits.VALUE), "a price must be from 0 to 1e15");
  }

  /** What its items post; null if the mechanism decides. */
  @Nullable Double posted() {
    return closed ? Double.valueOf(PriceList.NOT_OFFERED) : price;
  }

  boolean repeats(PriceOverride other) {
    return Objects.equals(posted(), other.posted())
        && Set.copyOf(items).equals(Set.copyOf(other.items));
  }

  /** Refuses a price that one of its items may not have. */
  void checkPrice(Scenario catalog, int item) {
    if (price == null) {
      return;
    }
    String name = Names.quote(catalog.item(item).id());
    BadInput.unless(
        price > 0 || catalog.objective() != Objective.REVENUE,
        "a shop that aims at revenue gives nothing away, so "
            + name
            + " cannot cost 0; to take it off sale, close it");
    AllowedPrices allowed = catalog.allowed(item);
    if (!allowed.allows(price)) {
      throw new BadInput(
          "the price "
              + Money.text(price)
              + " breaks the floor, ceiling, ladder or tick of "
              + name
              + "; the nearest that it may have is "
              + DoubleStream.of(allowed.atMost(price), allowed.atLeast(price))
                  .filter(near -> near != AllowedPrices.NONE && near != PriceList.NOT_OFFERED)
                  .mapToObj(Money::text)
                  .collect(Collectors.joining(" or ")));
    }
  }
}

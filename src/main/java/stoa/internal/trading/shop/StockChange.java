package stoa.internal.trading.shop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/**
 * Changes to the stock that are made all or none.
 *
 * @param id the caller's own name for them, by which they are safe to repeat
 */
public record StockChange(String id, List<Part> parts) {
  /** Units that were added or, if {@code change} is negative, broken or sold elsewhere. */
  public record Part(String item, int change) {
    public Part {
      BadInput.unlessWithin("change", change, -Limits.SUPPLY, Limits.SUPPLY);
    }
  }

  /** One part as it was made. {@code number} counts the shop's parts from 1. */
  public record Made(long number, String id, String item, int change, long at) {}

  public StockChange {
    parts = List.copyOf(parts);
    BadInput.unless(!id.isEmpty(), "a stock change needs an id");
    BadInput.unless(!parts.isEmpty(), "changes cannot be empty");
  }

  public StockChange(String id, String item, int change) {
    this(id, List.of(new Part(item, change)));
  }

  /** The sum for each item. */
  Map<String, Long> net() {
    var net = new LinkedHashMap<String, Long>();
    parts.forEach(part -> net.merge(part.item(), (long) part.change(), Long::sum));
    return net;
  }

  List<String> items() {
    return parts.stream().map(Part::item).toList();
  }
}

package stoa.internal.trading.log;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.files.Json;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderHistory;

/**
 * Finds orders in a journal's copy of a shop's log. It passes over the plans, which are slow to
 * read.
 */
public final class StoredOrders {
  private static final Pattern OF_ORDER =
      Pattern.compile("\\{\"n\":\\d+,\"at\":\\d+,\"type\":\"\\w+\",\"order\":");

  private StoredOrders() {}

  /** Every order, as the log leaves it. */
  public static List<Order> all(LogSource log) {
    return read(log, "");
  }

  /** The latest order with this id. */
  public static Optional<Order> find(LogSource log, String id) {
    return read(log, Json.text(out -> out.value(id))).stream().reduce((earlier, later) -> later);
  }

  /** Those whose id, as JSON, starts with this text. */
  private static List<Order> read(LogSource log, String id) {
    var chain = new LineChain();
    var history = new OrderHistory();
    log.forEach(
        line -> {
          long number = chain.length() + 1;
          try {
            TextSource source = chain.read(line);
            Matcher head = OF_ORDER.matcher(line);
            if (head.lookingAt() && line.startsWith(id, head.end())) {
              history.add(ShopEventReader.read(source), LineChain.timeOf(line));
            }
          } catch (BadInput e) {
            throw new BrokenLog(number, e.getMessage());
          }
        });
    return history.orders();
  }
}

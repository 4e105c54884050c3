package stoa.internal.trading.log;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.trading.shop.Shop;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopTerms;

/**
 * A shop's ledger with the end of its log. It is opened anew or read back a line at a time, and
 * then gathers the lines of a {@link Shop}'s events until they are collected.
 */
public final class ShopLog implements Shop.Listener {
  private final LineChain chain = new LineChain();
  private final UnaryOperator<Plan> share;
  private @Nullable ShopLedger ledger;
  private List<String> lines = new ArrayList<>();
  private int sales;

  /** An empty log to read into. */
  public ShopLog() {
    this(UnaryOperator.identity());
  }

  /** The same, keeping {@code share}'s equal copy of each plan. */
  public ShopLog(UnaryOperator<Plan> share) {
    this.share = share;
  }

  /** The log of a new shop, whose first line waits to be collected. */
  public static ShopLog open(ShopTerms terms, Secret secret, long time) {
    String termsHash = Json.hash(out -> ShopTermsJson.write(terms, out));
    var opened = new ShopEvent.Opened(terms, termsHash, secret.opening().commitment(termsHash));
    var log = new ShopLog();
    log.ledger = new ShopLedger(opened, time);
    log.record(opened, time);
    return log;
  }

  public ShopEvent read(String line) {
    return read(line, event -> {});
  }

  /**
   * Takes the next line.
   *
   * @param check sees each event after the first just before the ledger does, and may refuse it
   * @throws BrokenLog if the line cannot follow
   */
  ShopEvent read(String line, Consumer<ShopEvent> check) {
    long number = chain.length() + 1;
    try {
      if (ledger == null) {
        LineChain.checkHead(line, Mode.SHOP);
      }
      var reader = new ShopEventReader(chain.read(line));
      ShopEvent event = reader.event(share);
      if (ledger == null) {
        ledger = new ShopLedger((ShopEvent.Opened) event, reader.time());
      } else {
        check.accept(event);
        ledger.apply(event, reader.time());
      }
      return event;
    } catch (BadInput e) {
      throw new BrokenLog(number, e.getMessage());
    }
  }

  public ShopLedger ledger() {
    if (ledger == null) {
      throw new BrokenLog(1, "it is missing");
    }
    return ledger;
  }

  /** How many events it has. */
  public long events() {
    return chain.length();
  }

  @Override
  public void record(ShopEvent event, long time) {
    lines.add(chain.write(time, out -> ShopEventWriter.write(event, out)));
    boolean bought = event instanceof ShopEvent.Ordered ordered && ordered.request().holdMs() == 0;
    sales += bought || event instanceof ShopEvent.Confirmed ? 1 : 0;
  }

  /** The lines since the last call, to go with these notices. */
  public LoggedAuction.Turn drain(List<LoggedAuction.Delivery> deliveries) {
    var turn =
        new LoggedAuction.Turn(chain.length() - lines.size() + 1, lines, deliveries, 0, sales);
    lines = new ArrayList<>();
    sales = 0;
    return turn;
  }
}

package stoa.internal.trading.log;

import java.io.IOException;
import java.util.function.UnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.shop.StockChange;

/**
 * A shop's events as the lines of its log.
 *
 * @param share gives an equal copy of a plan that is read, to keep in its place
 */
public record ShopCodec(UnaryOperator<Plan> share)
    implements EventLog.Codec<ShopEvent, ShopLedger> {
  private static final int FORMAT = 2;

  public ShopCodec() {
    this(UnaryOperator.identity());
  }

  /** The log of a new shop. */
  public static EventLog<ShopEvent, ShopLedger> open(ShopTerms terms, Secret secret, long time) {
    String hash = Json.hash(out -> ShopTermsJson.write(terms, out));
    return new EventLog<>(
        new ShopCodec(),
        new ShopEvent.Opened(terms, hash, secret.opening().commitment(hash)),
        time);
  }

  @Override
  public Mode mode() {
    return Mode.SHOP;
  }

  @Override
  public ShopEvent readOpening(TextSource line, String termsHash, String commitment) {
    return new ShopEvent.Opened(ShopTermsJson.readOpening(line, share), termsHash, commitment);
  }

  @Override
  public ShopEvent read(TextSource line, ShopLedger ledger) {
    return new ShopEventReader(line).event(share);
  }

  @Override
  public ShopLedger start(ShopEvent opening) {
    return new ShopLedger((ShopEvent.Opened) opening);
  }

  @Override
  public void apply(ShopLedger ledger, ShopEvent event, long time) {
    ledger.apply(event, time);
  }

  @Override
  public boolean isSale(ShopEvent event) {
    return event instanceof ShopEvent.Confirmed
        || (event instanceof ShopEvent.Ordered ordered && ordered.request().holdMs() == 0);
  }

  @Override
  public void write(ShopEvent event, ShopLedger ledger, JsonWriter out) throws IOException {
    if (event instanceof ShopEvent.Ordered ordered) {
      OrderRequest request = ordered.request();
      out.put("type", "ordered")
          .put("order", request.id())
          .put("step", ordered.step())
          .array("items", request.items(), out::value)
          .put("price", ordered.price())
          .put("limit", request.limit());
      if (request.buyer() != null) {
        out.put("buyer", request.buyer());
      }
      if (request.holdMs() > 0) {
        out.put("holdMs", request.holdMs());
      }
    } else if (event instanceof ShopEvent.Confirmed confirmed) {
      out.put("type", "confirmed").put("order", confirmed.order());
    } else if (event instanceof ShopEvent.Expired expired) {
      out.put("type", "expired").put("order", expired.order());
    } else if (event instanceof ShopEvent.Cancelled cancelled) {
      out.put("type", "cancelled").put("order", cancelled.order());
    } else if (event instanceof ShopEvent.Moved moved) {
      out.put("type", "moved").put("step", moved.step());
    } else if (event instanceof ShopEvent.Restocked restocked) {
      StockChange change = restocked.change();
      out.put("type", "restocked")
          .put("id", change.id())
          .put("item", change.item())
          .put("change", change.change());
    } else if (event instanceof ShopEvent.Replanned replanned) {
      out.put("type", "replanned").put("commitment", replanned.commitment());
      ShopTermsJson.write(replanned.plan(), out.name("terms"));
    } else if (event instanceof ShopEvent.Opened opened) {
      out.put("type", "opened")
          .put("format", FORMAT)
          .put("mode", Mode.SHOP.label())
          .put("commitment", opened.commitment());
      ShopTermsJson.write(opened.terms(), out.name("terms"));
    } else if (event instanceof ShopEvent.Closed closed) {
      TurnCodec.writeClose(closed.secret(), closed.revenue(), out);
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }
}

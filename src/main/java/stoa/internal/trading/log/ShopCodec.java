package stoa.internal.trading.log;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Limits;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.PriceOverride;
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
    return ShopEventReader.read(line, () -> ReplanJson.read(line, ledger.plan(), share));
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
      if (!ordered.prices().isEmpty()) {
        out.array("prices", ordered.prices(), price -> out.value(price));
      }
      out.putIfAny("buyer", request.buyer());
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
      if (moved.today() != null) {
        out.put("today", moved.today().toString());
      }
    } else if (event instanceof ShopEvent.Changed changed) {
      OrderChange change = changed.change();
      out.put("type", "changed")
          .put("order", changed.order())
          .put("id", change.id())
          .array("items", change.items(), out::value)
          .array("prices", changed.prices(), price -> out.value(price))
          .put("limit", change.limit());
    } else if (event instanceof ShopEvent.Restocked restocked) {
      List<StockChange.Part> parts = restocked.change().parts();
      out.put("type", "restocked").put("id", restocked.change().id());
      if (parts.size() == 1) {
        write(parts.get(0), out);
      } else {
        out.objects("changes", parts, part -> write(part, out));
      }
    } else if (event instanceof ShopEvent.Overridden overridden) {
      write(overridden.override(), out.put("type", "overridden"));
    } else if (event instanceof ShopEvent.Replanned replanned) {
      out.put("type", "replanned")
          .put("commitment", replanned.commitment())
          .name("terms")
          .raw(replanned.json());
    } else if (event instanceof ShopEvent.Opened opened) {
      out.put("type", "opened")
          .put("format", Mode.SHOP.newestFormat)
          .put("mode", Mode.SHOP.label())
          .put("commitment", opened.commitment());
      ShopTermsJson.write(opened.terms(), out.name("terms"));
    } else if (event instanceof ShopEvent.Closed closed) {
      TurnCodec.writeClose(closed.secret(), closed.revenue(), out);
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  /** The fields of a stock change, as the log and the routes have them. */
  public static JsonWriter write(StockChange.Part part, JsonWriter out) throws IOException {
    return out.put("item", part.item()).put("change", part.change());
  }

  public static StockChange.Part readPart(JsonCursor in) throws IOException {
    JsonFields fields = in.fields();
    var item = fields.id("item");
    var change = fields.whole("change", -Limits.SUPPLY, Limits.SUPPLY);
    fields.read();
    return new StockChange.Part(item.get(), change.get());
  }

  /** The fields of an override, as the log and the routes have them. */
  public static void write(PriceOverride override, JsonWriter out) throws IOException {
    out.put("id", override.id()).array("items", override.items(), out::value);
    if (override.price() != null) {
      out.put("price", override.price().doubleValue());
    } else if (override.closed()) {
      out.put("closed", true);
    }
  }
}

package stoa.internal.trading.log;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;
import stoa.internal.market.Withdrawal;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Reason;
import stoa.internal.trading.turns.Terms;

/**
 * The events of a market of turns as the lines of its log.
 *
 * @param share gives an equal copy of a plan that is read, to keep in its place
 */
public record TurnCodec(UnaryOperator<Plan> share) implements EventLog.Codec<Event, Ledger> {
  public TurnCodec() {
    this(UnaryOperator.identity());
  }

  /** The log of a new market. */
  public static EventLog<Event, Ledger> open(Terms terms, Secret secret, long time) {
    String hash = Json.hash(out -> TermsJson.write(terms, out));
    return new EventLog<>(
        new TurnCodec(), new Event.Opened(terms, hash, secret.opening().commitment(hash)), time);
  }

  /**
   * The format of a log and its receipts: 2 if they may hold what a reader of 1 would get wrong.
   */
  static int format(Terms terms) {
    return terms.scenario().hasBundles()
            || terms.rules().manualStart()
            || !terms.attended().isEmpty()
        ? 2
        : 1;
  }

  /** The market at the log's end, which must be a place where a server could have stopped. */
  static Ledger finish(EventLog<Event, Ledger> log) {
    Ledger ledger = log.ledger();
    if (!ledger.closed() && (ledger.over() || ledger.stopped())) {
      throw new BrokenLog(
          log.events() + 1, "it is missing: the market is over, but the log has no close");
    }
    return ledger;
  }

  @Override
  public Mode mode() {
    return Mode.TURNS;
  }

  @Override
  public Event readOpening(TextSource line, String termsHash, String commitment) {
    return new Event.Opened(TermsJson.read(line, share), termsHash, commitment);
  }

  @Override
  public Event read(TextSource line, Ledger ledger) {
    return JsonCursor.read(line, in -> EventReader.read(in, ledger.terms().scenario()));
  }

  @Override
  public Ledger start(Event opening) {
    return new Ledger((Event.Opened) opening);
  }

  @Override
  public void apply(Ledger ledger, Event event, long time) {
    ledger.apply(event);
  }

  @Override
  public boolean isOffer(Event event) {
    return event instanceof Event.Offered;
  }

  @Override
  public boolean isSale(Event event) {
    return event instanceof Event.Settled settled && settled.reason() == Reason.BOUGHT;
  }

  @Override
  public void write(Event event, Ledger ledger, JsonWriter out) throws IOException {
    Scenario scenario = ledger.terms().scenario();
    if (event instanceof Event.Offered offered) {
      out.put("type", "offered")
          .put("step", offered.step())
          .put("visit", offered.visit())
          .put("buyer", offered.buyer());
      out.objects(
              "lottery",
              offered.lottery().tickets(),
              ticket ->
                  out.put("probability", ticket.probability())
                      .put("prices", ticket.prices(), scenario))
          .put("ticket", offered.ticket())
          .put("prices", offered.prices(), scenario);
      BundlesJson.write(offered.values(), scenario, out);
    } else if (event instanceof Event.Settled settled) {
      out.put("type", "settled").put("step", settled.step());
      BundlesJson.writeBought(scenario.ids(settled.items()), out)
          .put("price", settled.price())
          .put("reason", settled.reason().label());
      BundlesJson.write(settled.reported(), scenario, out);
    } else if (event instanceof Event.Queued queued) {
      out.put("type", "queued").put("visit", queued.visit()).put("buyer", queued.buyer());
      if (queued.seat() > 0) {
        out.put("step", queued.seat());
      }
    } else if (event instanceof Event.Left left) {
      out.put("type", "left").put("visit", left.visit());
    } else if (event instanceof Event.Withdrawn withdrawn) {
      out.put("type", "withdrawn")
          .put("step", withdrawn.step())
          .object(
              "units",
              units -> {
                for (Withdrawal each : withdrawn.units()) {
                  out.put(scenario.item(each.item()).id(), each.units());
                }
              });
    } else if (event instanceof Event.Skipped skipped) {
      out.put("type", "skipped").put("from", skipped.from()).put("to", skipped.to());
    } else if (event instanceof Event.Advanced advanced) {
      out.put("type", "advanced").put("step", advanced.step());
    } else if (event instanceof Event.Opened opened) {
      TermsJson.write(
          opened.terms(),
          out.put("type", "opened")
              .put("format", format(opened.terms()))
              .put("commitment", opened.commitment())
              .name("terms"));
    } else if (event instanceof Event.Closed closed) {
      writeClose(closed.secret(), closed.revenue(), out);
    } else if (event instanceof Event.Resumed resumed) {
      out.put("type", "resumed").put("pricing", resumed.pricing());
    } else if (event instanceof Event.Started) {
      out.put("type", "started");
    } else if (event instanceof Event.Stopped) {
      out.put("type", "stopped");
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  static void writeClose(Secret secret, BigDecimal revenue, JsonWriter out) throws IOException {
    // A string, because tools that read numbers as doubles would change a long decimal.
    out.put("type", "closed")
        .put("revenue", Money.text(revenue))
        .put("secret", secret.value())
        .put("salt", secret.salt());
  }
}

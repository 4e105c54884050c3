package stoa.internal.trading.log;

import java.io.IOException;
import java.math.BigDecimal;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.JsonWriter;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Money;
import stoa.internal.market.Scenario;
import stoa.internal.market.Withdrawal;
import stoa.internal.trading.turns.Event;

/** Writes events as JSON. */
final class EventWriter {
  private EventWriter() {}

  static void write(Event event, Scenario scenario, JsonWriter out) throws IOException {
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
              .put("format", HashChain.format(opened.terms()))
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

package stoa.internal.trading.log;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.DrawStream;
import stoa.internal.engine.draws.Secret;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.TextSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.ById;
import stoa.internal.market.Scenario;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/**
 * What one buyer needs to check that their offer was not aimed at them: the terms, the stock, their
 * own lottery, and the part of the secret that opens the lotteries but not the deals.
 */
public record Receipt(Terms terms, String commitment, Event.Offered offer, Event.Settled result) {
  private static final Pattern START =
      Pattern.compile("(?s)\\s*\\{[^{]*\"(receipt|lotteryKey)\"\\s*:");

  /** Whether a file starts as a receipt does. */
  public static boolean is(TextSource source) {
    try (Reader text = source.open()) {
      char[] head = new char[256];
      return START.matcher(new String(head, 0, Math.max(0, text.read(head)))).lookingAt();
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
  }

  /** The receipt for a key, from a closed market's log; empty if that key had no offer. */
  public static Optional<String> issue(LogSource log, String key) {
    return new Issuer(key).issue(log);
  }

  private static final class Issuer {
    private final EventLog<Event, Ledger> reader = new EventLog<>(new TurnCodec());
    private final String key;
    private String first = "";
    private Event.@Nullable Offered offer;
    private Event.@Nullable Settled result;
    private Secret.@Nullable Opening opening;

    Issuer(String key) {
      this.key = key;
    }

    Optional<String> issue(LogSource log) {
      log.forEach(this::read);
      if (offer == null || result == null || opening == null) {
        return Optional.empty();
      }
      return Optional.of(write(offer, result, opening));
    }

    private void read(String line) {
      Event event = reader.read(line);
      if (event instanceof Event.Opened) {
        first = line;
      } else if (event instanceof Event.Offered offered
          && offered.visit().equals(BuyerRequests.visitId(reader.ledger().commitment(), key))) {
        offer = offered;
      } else if (event instanceof Event.Settled settled && offer != null && result == null) {
        result = settled;
      } else if (event instanceof Event.Closed closed) {
        opening = closed.secret().opening();
      }
    }

    private String write(Event.Offered offer, Event.Settled result, Secret.Opening opening) {
      Ledger ledger = reader.ledger();
      Scenario scenario = ledger.terms().scenario();
      return Json.object(
          out -> {
            out.put("receipt", TurnCodec.format(ledger.terms()))
                .put("commitment", ledger.commitment())
                .put("salt", opening.salt())
                .put("lotteryKey", opening.lotteryKey())
                .put("secretHash", opening.secretHash())
                .put("pricing", ledger.terms().pricing());
            out.object("offer", fields -> new TurnCodec().write(offer, ledger, out))
                .object("result", fields -> new TurnCodec().write(result, ledger, out));
            out.put("stock", ById.units(ledger.stockAt(offer.step())::units, scenario));
            if (ledger.terms().mechanism().algorithm().learns()) {
              out.objects(
                  "sales",
                  ledger.sales().stream().filter(sale -> sale.step() < offer.step()).toList(),
                  sale ->
                      out.put("step", sale.step())
                          .array("items", scenario.ids(sale.bundle()), out::value));
            }
            JsonCursor.read(
                TextSource.of("event", first),
                List.of("terms"),
                in -> {
                  out.name("terms").copy(in);
                  return out;
                });
          });
    }
  }

  /**
   * Checks a receipt: the commitment, the draw and the lottery.
   *
   * @throws BadInput if it fails
   */
  public static Receipt verify(TextSource source) {

    UnaryOperator<String> text = field -> JsonCursor.read(source, List.of(field), JsonCursor::id);
    BadInput.unless(
        JsonCursor.read(source, List.of("receipt"), JsonCursor::number) <= Mode.TURNS.newestFormat,
        "the receipt's format is newer than " + Mode.TURNS.newestFormat + "; use a newer Stoa");
    var opening =
        new Secret.Opening(text.apply("salt"), text.apply("lotteryKey"), text.apply("secretHash"));
    String commitment = text.apply("commitment");
    BadInput.unless(
        opening.commitment(TermsJson.hash(source)).equals(commitment),
        "the key and the terms are not those committed to, if only in the order of their fields");
    Terms terms = TermsJson.read(source, UnaryOperator.identity());
    Scenario scenario = terms.scenario();
    if (!(JsonCursor.read(source, List.of("offer"), in -> EventReader.read(in, scenario))
            instanceof Event.Offered offer)
        || offer.step() < 1
        || offer.step() > scenario.steps()) {
      throw new BadInput("the receipt has no offer for a step of this market");
    }
    BadInput.unless(
        offer.ticket()
            == offer
                .lottery()
                .lottery()
                .ticketAt(new DrawStream(opening.lotteryKey()).uniform(offer.step())),
        "the ticket is not the one that the key draws");
    if (!(JsonCursor.read(source, List.of("result"), in -> EventReader.read(in, scenario))
        instanceof Event.Settled result)) {
      throw new BadInput("the receipt has no result");
    }
    Ledger.checkResult(scenario, offer, result);
    var pricing = new PricingCheck(terms);
    pricing.requireVersion(
        JsonCursor.read(source, List.of("pricing"), in -> in.whole(0, Integer.MAX_VALUE)));

    Amounts left = JsonCursor.read(source, List.of("stock"), in -> in.amounts(scenario));
    int[] units =
        IntStream.range(0, scenario.items().size())
            .map(item -> (int) Math.min(left.get(item, 0), scenario.item(item).supply()))
            .toArray();
    List<Sale> earlier =
        terms.mechanism().algorithm().learns()
            ? JsonCursor.read(source, List.of("sales"), in -> in.list(each -> sale(each, scenario)))
            : List.of();
    pricing.derive(offer, new Stock(units), earlier);
    return new Receipt(terms, commitment, offer, result);
  }

  /** An earlier sale, which a receipt gives without its buyer. */
  private static Sale sale(JsonCursor in, Scenario scenario) throws IOException {
    JsonFields fields = in.fields();
    var step = fields.whole("step", 1, scenario.steps());
    var ids = fields.list("items", JsonCursor::id);
    fields.read();
    return new Sale(step.get(), "", scenario.bundle(ids.get()).stream().boxed().toList(), 0, null);
  }
}

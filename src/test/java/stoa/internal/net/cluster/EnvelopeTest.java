package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.market.Belief;
import stoa.internal.market.Objective;
import stoa.internal.market.TieRule;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.runtime.ShopQuery;
import stoa.internal.trading.runtime.TurnQuery;
import stoa.internal.trading.shop.Order;
import stoa.internal.trading.shop.OrderChange;
import stoa.internal.trading.shop.OrderRequest;
import stoa.internal.trading.shop.Outlook;
import stoa.internal.trading.shop.PriceOverride;
import stoa.internal.trading.shop.RecordPage;
import stoa.internal.trading.shop.Sales;
import stoa.internal.trading.shop.ShopHours;
import stoa.internal.trading.shop.StockChange;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Reason;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;
import stoa.internal.trading.turns.Sale;

class EnvelopeTest {
  @Test
  void everyFrameSurvivesTheWire() {
    Stream<Frame> requests =
        Stream.of(
                new Request.Arrive("änn 🏛", "key", null),
                new Request.Arrive("", "key", "seat"),
                new Request.Leave(),
                Request.Choose.of(3, null),
                Request.Choose.of(Integer.MAX_VALUE, "sea"),
                new Request.Report(
                    1,
                    new NamedValues(
                        Map.of("a", 0.1, "b", 1e15),
                        List.of(new NamedValues.Option(List.of("a", "b"), 2)))),
                new Request.Disconnect())
            .map(
                request ->
                    new Frame.Submit(7, "m", request, 1L << 41, request instanceof Request.Arrive));
    var head =
        new Answer.Head(
            "m", "a market", true, 3, "hash", new Rules(true, 100, 0, false, "UTC"), Mode.SHOP);
    var request = new OrderRequest("o", List.of("a", "b"), 0.1, null, 5);
    var order =
        new Order(
            7,
            request,
            1L << 41,
            2,
            Order.Status.HELD,
            List.of(new Order.Unit("a", 0.1, 5)),
            0.1,
            List.of(new Order.Changed(new OrderChange("c", List.of("a"), 1), 6)));
    var range = new RecordPage.Range(1, 2, true);
    var override = new PriceOverride("p", List.of("a"), 2.5, false);
    var change = new StockChange("c", "a", -1);
    Map<String, Integer> stock = Map.of("a", 1, "b", 0);
    var detail =
        new Answer.Detail(
            stock,
            stock,
            List.of(
                new Sale(1, "ann", List.of(1), 0.1, null),
                new Sale(2, "bob", List.of(0, 1), 3, 4.5)));
    Stream<Frame> queries =
        Stream.<Query<?>>of(
                new Query.Status(true),
                new Query.Info(),
                new Query.Opening(),
                new Query.Certify(),
                new TurnQuery.Seat("seat"),
                new Query.AdvanceToStep(2),
                new Query.AdvanceToTime("12:30", "UTC"),
                new Query.Close(),
                new ShopQuery.Prices(List.of("a"), "1@hash"),
                new ShopQuery.PlaceOrder(request),
                new ShopQuery.ConfirmOrder("o"),
                new ShopQuery.CancelOrder("o"),
                new ShopQuery.FindOrder("o"),
                new ShopQuery.ListOrders(range, Order.Status.SOLD, "x"),
                new ShopQuery.ChangeOrder("o", order.changes().get(0).change()),
                new ShopQuery.ListStockChanges(range),
                new ShopQuery.SetOverride(override),
                new ShopQuery.ListOverrides(),
                new ShopQuery.Pace(),
                new ShopQuery.Restock(change),
                new ShopQuery.Replan(null, "{}", "2030-01-01T00:00Z", Map.of("a", 1)),
                new TurnQuery.Start(),
                new TurnQuery.Preview(),
                new Query.Delete(),
                new TurnQuery.Explain(12))
            .map(query -> new Frame.Ask(1, "m", query));
    Stream<Frame> notices =
        Stream.of(
                new Notice.Waiting(2),
                new Notice.Offer(1, Map.of("a", 0.1 + 0.2), 5, "hash", null, TieRule.PASS),
                new Notice.Offer(
                    1, Map.of(), 5, "hash", NamedValues.of(Map.of("a", 3.0)), TieRule.BUY),
                new Notice.Result(1, List.of(), 0, Reason.TIMEOUT),
                new Notice.Left(),
                new Notice.Closed(),
                ErrorCode.BAD_SEAT.because("no"))
            .map(notice -> new Frame.Told(2, notice));
    Stream<Frame> answers =
        Stream.of(
                new Answer.Info(head, List.of("a"), true),
                new Answer.Status(
                    head,
                    new Answer.Run(5, 6L, "seed", new Answer.Pace(true, 7L, 3)),
                    4,
                    0,
                    "pivotal",
                    Objective.REVENUE,
                    7.5,
                    new BigDecimal("1234567890123456789.10"),
                    null,
                    2,
                    9,
                    detail,
                    new Answer.ShopStatus(
                        new ShopHours(null, null, "UTC", "2026-07-08"),
                        1,
                        "hash",
                        true,
                        2,
                        1,
                        new Answer.StepTimes(1.5, null, 9L, "2030-01-01", null),
                        stock,
                        null,
                        Map.of("a", 1)),
                    new Belief(new Belief.Factor(1, 0.5, 2), new Belief.Factor(1.1, 0.9, 1.3))),
                new Answer.Prices("1@hash", false, 1, Map.of("a", 0.1), 0.1),
                new Answer.OneOrder(order),
                new Answer.Orders(new RecordPage<>(List.of(order), 3, 2L)),
                new Answer.Restocking(change, List.of(0)),
                new Answer.StockChanges(
                    new RecordPage<>(List.of(new StockChange.Made(1, "s", "a", -1, 9)), 1, null)),
                new Answer.Overriding(override),
                new Answer.Overrides(Map.of("a", 2.5), List.of("b")),
                new Answer.ShopPace(
                    1,
                    List.of(
                        new Outlook.ItemPace(
                            "a", null, 1, 0, Sales.NONE, new Sales(0.5, 2), Sales.NONE))),
                new Answer.Certified(
                    new ShareCertificate("forecast", Objective.REVENUE, 9, 10, 200, 1e-9, 0.678)),
                new Answer.Opening(
                    head,
                    7.5,
                    "pivotal",
                    Double.NaN,
                    0.5,
                    List.of("seat"),
                    List.of("a warning"),
                    new ShareCertificate("forecast", Objective.REVENUE, 9, 10, 200, 1e-9, 0.678),
                    true),
                new Answer.Deletion(),
                new Answer.Seat(3, ErrorCode.SEAT_TAKEN),
                new Answer.Explanation(
                    1,
                    true,
                    Map.of("a", 0.5),
                    stock,
                    Map.of("a", new PriceReason(3, 2.0, 1, PriceReason.Rule.WORTH))),
                new Answer.Preview(1, Map.of("a", 0.5), true))
            .map(answer -> new Frame.Answered(2, answer));
    Stream<Frame> others =
        Stream.of(
            new Frame.Done(3), new Frame.Refused(4, 404, "not_found", "no"), new Frame.Lost(5));
    var envelope =
        new Envelope(
            "10.0.0.1:5701",
            Long.MIN_VALUE,
            true,
            9,
            Stream.of(requests, queries, notices, answers, others).flatMap(each -> each).toList());

    assertThat(EnvelopeCodec.read(EnvelopeCodec.write(envelope))).isEqualTo(envelope);
  }
}

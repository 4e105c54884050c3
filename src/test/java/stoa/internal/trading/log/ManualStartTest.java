package stoa.internal.trading.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.files.Json;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;
import stoa.internal.trading.turns.Rules;

class ManualStartTest {
  @Test
  void nothingRunsOutBeforeTheStartEvenAcrossARestart() {
    var market =
        new TestMarket("bernoulli", "greedy", new Rules(true, 100, 0, false, null, true), 1);
    List<String> seats = market.secret.seats(3);
    market.turns().handle(1, new Request.Arrive("ann", "ann's key", seats.get(0)), 0);
    market.turns().handle(3, new Request.Arrive("cy", "cy's key", seats.get(2)), 0);
    market.turns().handle(3, new Request.Disconnect(), 0);
    assertThat(market.commit())
        .extracting(EventLog.Delivery::notice)
        .containsExactly(new Notice.Waiting(0), new Notice.Waiting(2));
    market.reload(true);
    market.now = 10_000;
    market.turns().tick(market.now);
    assertThat(market.ledger().started()).isFalse();
    assertThat(market.ledger().waiting()).isEqualTo(2);

    market.turns().release(market.now);
    market.turns().release(market.now);
    assertThat(market.turns().nextDeadline()).isEqualTo(10_100);
    assertThat(market.commit().get(0).notice()).isInstanceOf(Notice.Offer.class);
    market.reload(true);
    market.turns().tick(10_100);
    market.turns().tick(10_200);
    assertThat(market.ledger().step()).isEqualTo(3);
    market.turns().close(10_200);
    market.commit();
    assertThat(new Audit(market.log::forEach).events()).containsOnlyOnce(new Event.Started());
    assertThat(Json.tree(market.log.get(0)).get("format").asInt()).isEqualTo(2);
  }
}

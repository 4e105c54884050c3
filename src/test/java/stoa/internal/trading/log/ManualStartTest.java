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
        new TestAuction("bernoulli", "greedy", new Rules(true, 100, 0, false, null, true), 1);
    List<String> seats = market.secret.seats(3);
    market.auction().handle(1, new Request.Arrive("ann", "ann's key", seats.get(0)), 0);
    market.auction().handle(3, new Request.Arrive("cy", "cy's key", seats.get(2)), 0);
    market.auction().handle(3, new Request.Disconnect(), 0);
    assertThat(market.commit())
        .extracting(LoggedAuction.Delivery::notice)
        .containsExactly(new Notice.Waiting(0), new Notice.Waiting(2));
    market.reload(true);
    market.now = 10_000;
    market.auction().tick(market.now);
    assertThat(market.ledger().started()).isFalse();
    assertThat(market.ledger().waiting()).isEqualTo(2);

    market.auction().release(market.now);
    market.auction().release(market.now);
    assertThat(market.auction().nextDeadline()).isEqualTo(10_100);
    assertThat(market.commit().get(0).notice()).isInstanceOf(Notice.Offer.class);
    market.reload(true);
    market.auction().tick(10_100);
    market.auction().tick(10_200);
    assertThat(market.ledger().step()).isEqualTo(3);
    market.auction().close(10_200);
    market.commit();
    assertThat(new Audit(market.log::forEach).events()).containsOnlyOnce(new Event.Started());
    assertThat(Json.tree(market.log.get(0)).get("format").asInt()).isEqualTo(2);
  }
}

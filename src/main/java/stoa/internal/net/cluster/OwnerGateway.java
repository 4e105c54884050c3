package stoa.internal.net.cluster;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.BuyerRequests;
import stoa.internal.trading.turns.Request;

/** Lets calls through to the markets that this node owns, and turns all others away. */
final class OwnerGateway {
  private record Visit(String market, String key) {}

  private record Claim(RemoteBuyer buyer, long time) {}

  private final Context context;
  private final LocalMarkets local;
  private final Ownership ownership;
  private final Map<String, Set<RemoteBuyer>> buyers = new HashMap<>();
  private final Map<RemoteBuyer, Visit> visits = new HashMap<>();
  private final Map<Visit, Claim> claims = new HashMap<>();

  OwnerGateway(Context context, LocalMarkets local, Ownership ownership) {
    this.context = context;
    this.local = local;
    this.ownership = ownership;
  }

  <A extends Answer> Future<A> ask(String market, Query<A> query) {
    return ownership.mine(market)
        ? local.ask(market, query)
        : Future.failedFuture(Router.noOwner());
  }

  void submit(RemoteBuyer buyer, Frame.Submit submit) {
    if (submit.request() instanceof Request.Disconnect || !ownership.mine(buyer.market())) {
      buyer.dismiss();
    } else if (submit.request() instanceof Request.Arrive arrive
        && !claim(buyer, arrive.key(), submit)) {
      buyer.send(BuyerRequests.superseded());
      buyer.done();
    } else {
      buyers.computeIfAbsent(buyer.market(), unused -> new LinkedHashSet<>()).add(buyer);
      local.submit(buyer.market(), buyer, submit.request(), buyer::done);
    }
  }

  /** A visit is its buyer's newest connection's, and a retry must not make an old one seem new. */
  private boolean claim(RemoteBuyer buyer, String key, Frame.Submit submit) {
    var visit = new Visit(buyer.market(), key);
    Claim rival = claims.get(visit);
    if (submit.again() && rival != null && rival.time() > submit.time()) {
      return false;
    }
    dropClaim(buyer);
    visits.put(buyer, visit);
    claims.put(visit, new Claim(buyer, submit.time()));
    return true;
  }

  private void dropClaim(RemoteBuyer buyer) {
    Visit visit = visits.remove(buyer);
    if (visit != null) {
      claims.computeIfPresent(visit, (unused, claim) -> claim.buyer().equals(buyer) ? null : claim);
    }
  }

  void signOut(RemoteBuyer buyer) {
    dropClaim(buyer);
    Set<RemoteBuyer> present = buyers.get(buyer.market());
    if (present != null && present.remove(buyer)) {
      if (present.isEmpty()) {
        buyers.remove(buyer.market());
      }
      // Later, because the market may be in the middle of refusing this very buyer.
      context.runOnContext(
          unused -> local.submit(buyer.market(), buyer, new Request.Disconnect(), () -> {}));
    }
  }

  /** Forgets a market, and sends its buyers' nodes to look for it again. */
  void giveUp(String market) {
    local.release(market);
    List.copyOf(buyers.getOrDefault(market, Set.of())).forEach(RemoteBuyer::dismiss);
  }
}

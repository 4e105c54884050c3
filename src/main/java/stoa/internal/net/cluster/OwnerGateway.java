package stoa.internal.net.cluster;

import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoa.internal.files.BuyerMessages;
import stoa.internal.trading.runtime.LocalMarkets;
import stoa.internal.trading.runtime.Query;
import stoa.internal.trading.turns.Fault;
import stoa.internal.trading.turns.Request;

/** Lets calls through to the markets that this node owns, and turns all others away. */
final class OwnerGateway {
  private record Visit(String market, String key) {}

  private record Claim(RemoteBuyer guest, long time) {}

  private final Context context;
  private final LocalMarkets local;
  private final Ownership ownership;
  private final Map<String, Set<RemoteBuyer>> guests = new HashMap<>();
  private final Map<RemoteBuyer, Visit> visits = new HashMap<>();
  private final Map<Visit, Claim> claims = new HashMap<>();

  OwnerGateway(Context context, LocalMarkets local, Ownership ownership) {
    this.context = context;
    this.local = local;
    this.ownership = ownership;
  }

  Future<String> ask(String market, Query query) {
    return ownership.mine(market)
        ? local.ask(market, query)
        : Future.failedFuture(Retries.noOwner());
  }

  void submit(RemoteBuyer guest, Frame.Submit submit) {
    if (submit.request() instanceof Request.Disconnect || !ownership.mine(guest.market())) {
      guest.dismiss();
    } else if (submit.request() instanceof Request.Arrive arrive
        && !claim(guest, arrive.key(), submit)) {
      guest.send(
          BuyerMessages.write(
              Fault.SUPERSEDED.because("a newer connection has taken this visit over")));
      guest.done();
    } else {
      guests.computeIfAbsent(guest.market(), unused -> new LinkedHashSet<>()).add(guest);
      local.submit(guest.market(), guest, submit.request(), guest::done);
    }
  }

  /** A visit is its buyer's newest connection's, and a retry must not make an old one seem new. */
  private boolean claim(RemoteBuyer guest, String key, Frame.Submit submit) {
    var visit = new Visit(guest.market(), key);
    Claim rival = claims.get(visit);
    if (submit.again() && rival != null && rival.time() > submit.time()) {
      return false;
    }
    dropClaim(guest);
    visits.put(guest, visit);
    claims.put(visit, new Claim(guest, submit.time()));
    return true;
  }

  private void dropClaim(RemoteBuyer guest) {
    Visit visit = visits.remove(guest);
    if (visit != null) {
      claims.computeIfPresent(visit, (unused, claim) -> claim.guest().equals(guest) ? null : claim);
    }
  }

  void signOut(RemoteBuyer guest) {
    dropClaim(guest);
    Set<RemoteBuyer> present = guests.get(guest.market());
    if (present != null && present.remove(guest)) {
      if (present.isEmpty()) {
        guests.remove(guest.market());
      }
      // Later, because the market may be in the middle of refusing this very guest.
      context.runOnContext(
          unused -> local.submit(guest.market(), guest, new Request.Disconnect(), () -> {}));
    }
  }

  /** Forgets a market, and sends its buyers' nodes to look for it again. */
  void giveUp(String market) {
    local.release(market);
    List.copyOf(guests.getOrDefault(market, Set.of())).forEach(RemoteBuyer::dismiss);
  }
}

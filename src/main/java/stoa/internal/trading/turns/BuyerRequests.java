package stoa.internal.trading.turns;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Names;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;

/** Checks what buyers ask for, and passes on to the market only what they are entitled to. */
public final class BuyerRequests {
  private final TurnMarket turns;
  private final Ledger ledger;
  private final Secret secret;
  private final VisitConnections visits;
  private final int mostWaiting;

  BuyerRequests(
      TurnMarket turns, Ledger ledger, Secret secret, VisitConnections visits, int mostWaiting) {
    this.turns = turns;
    this.ledger = ledger;
    this.secret = secret;
    this.visits = visits;
    this.mostWaiting = mostWaiting;
  }

  /** The name under which the log knows a key. */
  public static String visitId(String commitment, String key) {
    return Hashes.of(commitment, key).substring(0, 32);
  }

  void handle(long connection, Request request) {
    Notice reply = null;
    if (request instanceof Request.Arrive arrive) {
      reply = arrive(connection, arrive);
    } else if (request instanceof Request.Answer answer) {
      reply = answer(connection, answer);
    } else if (request instanceof Request.Leave) {
      reply = leave(connection);
    } else if (request instanceof Request.Disconnect) {
      Visit orphan = visit(visits.detach(connection));
      if (orphan != null && orphan.step == 0) {
        turns.markAbsent(orphan);
      }
    } else {
      throw BrokenInvariant.unhandled(request);
    }
    if (reply != null) {
      turns.tell(connection, reply);
    }
  }

  private @Nullable Notice arrive(long connection, Request.Arrive arrive) {
    if (arrive.commitment() != null && !arrive.commitment().equals(ledger.commitment())) {
      return ErrorCode.OTHER_MARKET.because("the market with this id has another commitment");
    }
    String id = visitId(ledger.commitment(), arrive.key());
    Visit active = visit(visits.visitOf(connection));
    if (active != null
        && !active.id.equals(id)
        && active.result == null
        && visits.owns(connection, active.id)
        && !ledger.closed()) {
      return ErrorCode.OUT_OF_TURN.because("this connection is in the middle of another visit");
    }
    boolean seats = ledger.terms().rules().seats();
    int seat = seats && arrive.seat() != null ? secret.stepOfSeat(arrive.seat()) : 0;
    Visit known = ledger.visit(id);
    if (known != null) {
      if (!known.buyer.equals(arrive.buyer()) || known.seat != seat) {
        return ErrorCode.KEY_CONFLICT.because(
            "this key belongs to a visit with another buyer or seat");
      }
      visits.attach(connection, id);
      turns.rejoin(known);
      return null;
    }
    Notice obstacle =
        ledger.closed() ? new Notice.Closed() : seats ? checkSeat(ledger, seat) : checkQueue();
    if (obstacle == null && turns.full()) {
      return ErrorCode.UNAVAILABLE.because(
          "the server's heap has no room for more of this market's buyers");
    }
    if (obstacle == null) {
      visits.attach(connection, id);
      turns.admit(id, arrive.buyer(), seat);
    }
    return obstacle;
  }

  /** Why a new visit cannot have the seat of this step, if it cannot. Step 0 is no seat. */
  public static Notice.@Nullable Refusal checkSeat(Ledger ledger, int seat) {
    if (seat == 0) {
      return ErrorCode.BAD_SEAT.because(
          "this market admits by seat; send one of its seats with arrive");
    }
    if (ledger.visitAt(seat) != null) {
      return ErrorCode.SEAT_TAKEN.because("this seat has been used with another key");
    }
    return seat < Math.max(ledger.step(), ledger.advanceTo())
        ? ErrorCode.SEAT_EXPIRED.because("step " + seat + " has passed")
        : null;
  }

  private @Nullable Notice checkQueue() {
    return ledger.offer() != null && ledger.waiting() >= mostWaiting
        ? ErrorCode.QUEUE_FULL.because("too many buyers are waiting; try again later")
        : null;
  }

  private @Nullable Notice answer(long connection, Request.Answer answer) {
    Visit answered = ledger.visitAt(answer.step());
    if (answered != null && answered.result != null && visits.knows(connection, answered.id)) {
      return answered.result;
    }
    Event.Offered offer = ledger.offer();
    if (offer == null || !offer.visit().equals(visits.visitOf(connection))) {
      return ledger.closed()
          ? new Notice.Closed()
          : ErrorCode.OUT_OF_TURN.because("this connection has no offer to answer");
    }
    if (!visits.owns(connection, offer.visit())) {
      return superseded();
    }
    if (answer.step() != offer.step()) {
      return ErrorCode.WRONG_STEP.because(
          "the offer is for step " + offer.step() + ", not " + answer.step());
    }
    if (answer instanceof Request.Choose choose) {
      return choose(offer, choose.items());
    } else if (answer instanceof Request.Report report) {
      return report(offer, report.values());
    }
    throw BrokenInvariant.unhandled(answer);
  }

  private @Nullable Notice choose(Event.Offered offer, List<String> ids) {
    Scenario scenario = ledger.terms().scenario();
    for (String id : ids) {
      if (offer.prices().asPrices().price(scenario.find(id)) == PriceList.NOT_OFFERED) {
        return ErrorCode.NOT_OFFERED.because(Names.quote(id) + " is not in this offer");
      }
    }
    if (ids.size() > 1 && !scenario.hasBundles()) {
      return ErrorCode.NOT_OFFERED.because(Ledger.NO_BUNDLES);
    }
    settle(scenario.bundle(ids), null);
    return null;
  }

  private @Nullable Notice report(Event.Offered offer, NamedValues named) {
    Scenario scenario = ledger.terms().scenario();
    Notice fault = checkReport(named, scenario);
    if (fault != null) {
      return fault;
    }
    BuyerValues reported = named.resolve(scenario::find);
    settle(scenario.choose(offer.prices().asPrices(), reported), reported);
    return null;
  }

  /** Why a report cannot be taken, or null. */
  public static @Nullable Notice checkReport(NamedValues named, Scenario scenario) {
    Optional<String> unknown = named.ids().filter(id -> scenario.find(id) < 0).findFirst();
    if (unknown.isPresent()) {
      return ErrorCode.UNKNOWN_ITEM.because(
          "this market has no item " + Names.quote(unknown.get()));
    }
    if (!named.bundles().isEmpty() && !scenario.hasBundles()) {
      return ErrorCode.NOT_OFFERED.because(Ledger.NO_BUNDLES);
    }
    return null;
  }

  private void settle(Bundle items, @Nullable BuyerValues reported) {
    turns.settle(items, items.size() == 0 ? Reason.PASSED : Reason.BOUGHT, reported);
  }

  private Notice leave(long connection) {
    Visit visit = visit(visits.visitOf(connection));
    if (ledger.closed()) {
      return new Notice.Closed();
    }
    if (visit == null || visit.step > 0) {
      return ErrorCode.OUT_OF_TURN.because(
          "only a waiting buyer can leave; to turn an offer down, choose null");
    }
    if (!visits.owns(connection, visit.id)) {
      return superseded();
    }
    turns.leave(visit);
    visits.forget(connection, visit.id);
    return new Notice.Left();
  }

  public static Notice superseded() {
    return ErrorCode.SUPERSEDED.because("a newer connection has taken this visit over");
  }

  private @Nullable Visit visit(@Nullable String id) {
    return id == null ? null : ledger.visit(id);
  }
}

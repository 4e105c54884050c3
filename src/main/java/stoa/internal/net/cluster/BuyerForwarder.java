package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.Backoff;
import stoa.internal.trading.runtime.BuyerConnection;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/**
 * Carries one buyer's requests to the market's owner, one at a time. When it loses the owner, it
 * does what a buyer who had lost the connection would: it arrives again with the same key and
 * repeats the unanswered request. The buyer hears only what is new.
 */
final class BuyerForwarder {
  private record Pending(Request request, long time, Runnable done) {}

  private final Router router;
  private final String market;
  private final BuyerConnection buyer;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Backoff backoff = Router.backoff();

  /** The arrival that began the present visit. */
  private @Nullable Pending visit;

  /** Where the buyer believes that visit stands. */
  private Notice standing = new Notice.Left();

  private OutgoingCalls.@Nullable Call call;

  /** What the owner is dealing with: the first pending request, or the visit again. */
  private @Nullable Pending underWay;

  private boolean resuming;
  private boolean refused;

  /** Whether the present call has shown the visit's key. */
  private boolean known;

  /** Whether the first pending request has been sent before. */
  private boolean repeat;

  private boolean backingOff;

  BuyerForwarder(Router router, String market, BuyerConnection buyer) {
    this.router = router;
    this.market = market;
    this.buyer = buyer;
  }

  /** The {@code time} is in milliseconds since 1970, as other nodes compare it with theirs. */
  void submit(Request request, long time, Runnable done) {
    pending.add(new Pending(request, time, done));
    proceed();
  }

  private void proceed() {
    if (underWay != null || backingOff) {
      return;
    }
    Pending next = pending.peek();
    if (next != null && next.request() instanceof Request.Disconnect) {
      hangUp(next);
    } else if (visit != null
        && !known
        && (expectsMore() || (next != null && !(next.request() instanceof Request.Arrive)))) {
      resuming = true;
      send(visit, true);
    } else if (next != null) {
      send(next, repeat);
      repeat = true;
    }
  }

  private void send(Pending request, boolean again) {
    if (call == null) {
      call = router.call(market, this::receive);
    }
    underWay = request;
    refused = false;
    call.send(new Frame.Submit(call.number(), market, request.request(), request.time(), again));
  }

  private void hangUp(Pending last) {
    if (call != null) {
      call.send(new Frame.Submit(call.number(), market, last.request(), last.time(), false));
      call.end();
      call = null;
    }
    visit = null;
    finishFirst();
  }

  private void receive(Frame frame) {
    if (frame instanceof Frame.Told told) {
      tell(told.notice());
    } else if (frame instanceof Frame.Done) {
      done(requireNonNull(underWay));
    } else if (frame instanceof Frame.Lost) {
      lost();
    } else {
      throw frame.outOfPlace();
    }
  }

  /** Whether the buyer will hear more without asking. */
  private boolean expectsMore() {
    return standing instanceof Notice.Waiting
        || standing instanceof Notice.Offer
        || standing instanceof Notice.OfGame;
  }

  private void tell(Notice notice) {
    if (resuming && notice.getClass() == standing.getClass() && notice.step() == standing.step()) {
      return;
    }
    boolean answering = underWay != null && underWay.request() instanceof Request.Answer;
    if (notice instanceof Notice.Refusal) {
      refused = true;
    } else if (!answering
        || !(notice instanceof Notice.Result)
        || notice.step() == standing.step()) {
      // Any other result is an earlier visit's, given again for a repeated answer.
      standing = notice;
    }
    if (resuming
        && (notice instanceof Notice.Result || notice instanceof Notice.Outcome)
        && !pending.isEmpty()
        && pending.element().request() instanceof Request.Answer answer
        && answer.step() == notice.step()) {
      // The answer got through before the owner was lost, or came too late.
      finishFirst();
    }
    buyer.send(notice);
  }

  private void done(Pending request) {
    boolean resumed = resuming;
    resuming = false;
    underWay = null;
    backoff.reset();
    if (request.request() instanceof Request.Arrive && !refused) {
      visit = request;
      known = true;
    } else if (resumed || standing instanceof Notice.Left) {
      visit = null;
    }
    if (!resumed) {
      finishFirst();
    }
    proceed();
  }

  private void lost() {

    call = null;
    underWay = null;
    resuming = false;
    known = false;
    backingOff = true;
    if (backoff.failingMs() >= Router.PATIENCE_MS) {
      refusePending();
    }
    router.retry(
        backoff.nextMs(),
        () -> {
          backingOff = false;
          proceed();
          if (underWay == null) {
            backoff.reset();
          }
        });
  }

  /** Refuses what is pending. The visit is still taken up as soon as there is an owner. */
  private void refusePending() {
    backoff.reset();
    if (pending.isEmpty()) {
      buyer.refuse(Router.noOwner());
    }
    while (!pending.isEmpty() && !(pending.element().request() instanceof Request.Disconnect)) {
      buyer.refuse(Router.noOwner());
      finishFirst();
    }
  }

  private void finishFirst() {
    repeat = false;
    pending.remove().done().run();
  }
}

package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.BuyerConnection;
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
  private final BuyerConnection line;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Retries retries = new Retries();

  /** The arrival that began the present visit. */
  private @Nullable Pending visit;

  /** Where the buyer believes that visit stands. */
  private Heard standing = Heard.NOTHING;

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

  BuyerForwarder(Router router, String market, BuyerConnection line) {
    this.router = router;
    this.market = market;
    this.line = line;
  }

  void submit(Request request, Runnable done) {
    pending.add(new Pending(request, System.currentTimeMillis(), done));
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
        && (standing.ongoing() || (next != null && !(next.request() instanceof Request.Arrive)))) {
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
      tell(told.text());
    } else if (frame instanceof Frame.Done) {
      done(requireNonNull(underWay));
    } else {
      lost();
    }
  }

  private void tell(String message) {
    Heard heard = Heard.of(message);
    if (resuming && heard.equals(standing)) {
      return;
    }
    boolean answering = underWay != null && underWay.request() instanceof Request.Answer;
    if (heard.is("error")) {
      refused = true;
    } else if (!answering || !heard.is("result") || heard.step() == standing.step()) {
      // Any other result is an earlier visit's, given again for a repeated answer.
      standing = heard;
    }
    if (resuming
        && heard.is("result")
        && !pending.isEmpty()
        && pending.element().request() instanceof Request.Answer answer
        && answer.step() == heard.step()) {
      // The answer got through before the owner was lost, or came too late.
      finishFirst();
    }
    line.send(message);
  }

  private void done(Pending request) {
    boolean resumed = resuming;
    resuming = false;
    underWay = null;
    retries.reset();
    if (request.request() instanceof Request.Arrive && !refused) {
      visit = request;
      known = true;
    } else if (resumed || standing.is("left")) {
      visit = null;
    }
    if (!resumed) {
      finishFirst();
    }
    proceed();
  }

  private void lost() {
    requireNonNull(call).end();
    call = null;
    underWay = null;
    resuming = false;
    known = false;
    backingOff = true;
    if (retries.exhausted()) {
      apologise();
    }
    router.retry(
        retries.failed(),
        () -> {
          backingOff = false;
          proceed();
          if (underWay == null) {
            retries.reset();
          }
        });
  }

  /** Refuses what is pending. The visit is still taken up as soon as there is an owner. */
  private void apologise() {
    retries.reset();
    if (pending.isEmpty()) {
      line.refuse(Retries.noOwner());
    }
    while (!pending.isEmpty() && !(pending.element().request() instanceof Request.Disconnect)) {
      line.refuse(Retries.noOwner());
      finishFirst();
    }
  }

  private void finishFirst() {
    repeat = false;
    pending.remove().done().run();
  }
}

package stoa.internal.trading.runtime;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.preset.Algorithm;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.DefaultTick;
import stoa.internal.files.TextSource;
import stoa.internal.market.Names;
import stoa.internal.trading.game.GameCodec;
import stoa.internal.trading.game.GameTerms;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.shop.ShopTerms;
import stoa.internal.trading.turns.Terms;

/** Opens markets: reads the request and plans off the event loop, then writes the first event. */
public final class MarketOpener {
  private static final int MOST_QUEUED = 1000;

  private record Asked(String id, MarketRequest request, String fingerprint) {}

  /** A market with the first line of its log. */
  private record Prepared(Machine market, List<String> lines) {}

  private final RuntimeContext runtime;
  private final Markets markets;
  private final Function<MarketRequest, String> fingerprints;

  private int queued;
  private int admitted;

  /** Creates it; {@code fingerprints} gives equal texts for requests that mean the same. */
  public MarketOpener(
      RuntimeContext runtime, Markets markets, Function<MarketRequest, String> fingerprints) {

    this.fingerprints = fingerprints;
    this.runtime = runtime;
    this.markets = markets;
  }

  /**
   * Opens the market that a body describes, or finds it open, and gives the answer. The work stops
   * if {@code abandoned} completes before the market is written.
   */
  public Future<Answer.Opening> open(
      Supplier<TextSource> body, Function<TextSource, MarketRequest> reader, Future<?> abandoned) {
    if (queued >= MOST_QUEUED) {
      return Future.failedFuture(Refusal.unavailable("too many markets are waiting to be planned"));
    }
    queued++;
    return runtime
        .workers()
        .run(Workers.Kind.READING, abandoned, job -> read(body.get(), reader, job))
        .compose(
            asked ->
                exists(asked)
                    .compose(
                        exists -> exists ? Future.succeededFuture(true) : create(asked, abandoned))
                    .compose(
                        existed ->
                            markets
                                .ask(asked.id(), new Query.Opening())
                                .map(opening -> existed ? opening.asExisting() : opening))
                    .compose(opening -> certified(asked, opening)))
        .onFailure(failure -> logRefusal(failure, abandoned))
        .andThen(unused -> queued--);
  }

  /** The market is open by now, so it is answered for even if no certificate can be had. */
  private Future<Answer.Opening> certified(Asked asked, Answer.Opening opening) {
    if (asked.request().mechanism().algorithm() != Algorithm.AUTO || opening.head().closed()) {
      return Future.succeededFuture(opening);
    }
    return markets
        .ask(asked.id(), new Query.Certify())
        .map(answer -> opening.with(answer.certificate()))
        .otherwise(
            failure -> {
              ServerLog.warn(
                  "market %s has no certificate: %s", asked.id(), Refusal.of(failure).getMessage());
              return opening;
            });
  }

  private static void logRefusal(Throwable failure, Future<?> abandoned) {
    if (abandoned.isComplete()) {
      ServerLog.warn("gave up opening a market: its caller hung up");
    } else if (failure instanceof OutOfMemoryError
        || (failure instanceof Refusal refusal
            && (refusal.heapShort() || refusal.status() == 422))) {
      ServerLog.warn("refused to open a market: %s", Refusal.of(failure).getMessage());
    }
  }

  private Asked read(TextSource body, Function<TextSource, MarketRequest> reader, Workers.Job job) {
    job.needs(TextMemory.toParse(body, job));
    MarketRequest request = reader.apply(body);
    return new Asked(
        requireNonNullElse(request.id(), Hashes.random(64)), request, fingerprints.apply(request));
  }

  private Future<Boolean> exists(Asked asked) {
    return runtime
        .ask(journal -> journal.header(asked.id()))
        .map(
            header -> {
              if (header.isPresent() && !header.get().fingerprint().equals(asked.fingerprint())) {
                throw new Refusal(
                    409,
                    "conflict",
                    "market " + asked.id() + " exists and was opened with another request");
              }
              return header.isPresent();
            });
  }

  /** Gives true if another request turns out to have opened it first. */
  private Future<Boolean> create(Asked asked, Future<?> abandoned) {
    return runtime
        .ask(Journal::openMarkets)
        .compose(
            open -> {
              if (open.size() + admitted >= runtime.limits().openMarkets()) {
                throw new Refusal(
                    429,
                    "too_many_markets",
                    "the limit of "
                        + runtime.limits().openMarkets()
                        + " open markets is reached; close one first");
              }
              MarketRequest request = asked.request();
              // Settled first, so that hours that are over are refused before any planning.
              MarketKind kind =
                  request.kind() instanceof MarketKind.Shop shop
                      ? new MarketKind.Shop(
                          shop.hours().settle(request.scenario(), runtime.clock().millis()))
                      : request.kind();
              admitted++;
              return runtime
                  .pricings()
                  .plan(
                      DefaultTick.applyTo(request.scenario(), request.mechanism()),
                      request.solver(),
                      request.mechanism(),
                      abandoned)
                  .compose(lease -> start(asked, kind, lease, abandoned))
                  .andThen(unused -> admitted--);
            });
  }

  /** The lease lasts until the market's runner has one of its own. */
  private Future<Boolean> start(
      Asked asked, MarketKind kind, Pricings.Lease lease, Future<?> abandoned) {
    Pricings.Pricing pricing = lease.pricing().result();
    return runtime
        .workers()
        .run(Workers.Kind.READING, abandoned, job -> prepare(asked, kind, pricing, job))
        .compose(prepared -> write(asked, prepared.market(), prepared.lines()))
        .andThen(unused -> lease.release());
  }

  private Future<Boolean> write(Asked asked, Machine market, List<String> lines) {
    var header = new Journal.Header(market.secret, asked.fingerprint());
    return runtime
        .ask(journal -> journal.append(new Journal.Batch(asked.id(), 1, lines, header, null)))
        .andThen(
            written -> {
              if (written.succeeded()) {
                adopt(market);
              }
            })
        .map(false)
        .recover(
            failure ->
                failure instanceof Journal.Conflict ? exists(asked) : Future.failedFuture(failure));
  }

  private void adopt(Machine market) {
    Terms terms = market.terms();
    String name = Names.quote(terms.scenario().name());
    String mechanism = Names.plain(terms.mechanism().name());
    ServerLog.info(
        "market %s opened: %s, %s steps, %s",
        market.id(), name, terms.scenario().steps(), mechanism);
    markets.adopt(market);
  }

  private Prepared prepare(
      Asked asked, MarketKind kind, Pricings.Pricing pricing, Workers.Job job) {
    job.needs(TextMemory.toWrite(pricing.plan()));
    MarketRequest request = asked.request();
    BuiltMechanism built = pricing.built();
    var terms = new Terms(asked.id(), request.rules(), built.preset(), pricing.plan());
    Secret secret = Secret.create(request.seed());
    long time = runtime.clock().millis();
    if (kind instanceof MarketKind.Game game) {
      var log = GameCodec.open(new GameTerms(terms, game.rules()), secret, time);
      return new Prepared(new GameMachine(log, secret), log.drain().lines());
    }
    if (kind instanceof MarketKind.Shop shop) {
      var log =
          ShopCodec.open(
              new ShopTerms(terms, shop.hours(), request.mechanism(), request.solver()),
              secret,
              time);
      return new Prepared(new ShopMachine(log, secret), log.drain().lines());
    }
    var log = TurnCodec.open(terms, secret, time);
    return new Prepared(new TurnMachine(log, secret), log.drain().lines());
  }
}

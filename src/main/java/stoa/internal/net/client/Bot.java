package stoa.internal.net.client;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Vertx;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.market.BadInput;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.PriceList;
import stoa.internal.trading.turns.ErrorCode;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.Notice;
import stoa.internal.trading.turns.Request;

/** A buyer that visits a dealing market again and again until it closes, over any connection. */
public final class Bot extends Trader {
  /** The errors that showing the key again will mend. */
  private static final Set<ErrorCode> TEMPORARY =
      Set.of(
          ErrorCode.UNAVAILABLE,
          ErrorCode.QUEUE_FULL,
          ErrorCode.OUT_OF_TURN,
          ErrorCode.WRONG_STEP,
          ErrorCode.SUPERSEDED);

  /** How a visit ended. {@code items} is empty if nothing was bought. */
  public record Result(
      int step,
      String buyer,
      String key,
      List<String> items,
      double price,
      double value,
      String reason) {}

  /**
   * How a bot answers: by a strategy, whose random choices the seed fixes, after thinking for a
   * while.
   */
  public record Behaviour(BuyerStrategy strategy, long seed, long thinkMs) {}

  private final IntFunction<String> names;

  private final Consumer<Result> results;

  private String key = Hashes.random(128);

  /** The items that the last offer's values name; {@link #values} goes by their positions. */
  private List<String> items = List.of();

  private BuyerValues values = BuyerValues.NONE;
  private String name;
  private int lastStep;
  private boolean retrying;
  private boolean stopping;
  private @Nullable Request heldBack;

  /**
   * Creates a bot that takes, for each visit, the name for the first step that the visit could get.
   */
  public Bot(
      Vertx vertx, IntFunction<String> names, Behaviour behaviour, Consumer<Result> results) {
    super(vertx, behaviour);
    this.names = names;
    this.name = names.apply(1);

    this.results = results;
  }

  /** Refuses a market that bots cannot trade in. */
  public static void checkMarket(boolean deals, boolean seats) {
    BadInput.unless(
        deals, "this market does not deal values, so bots have none; open it with --deal");
    BadInput.unless(!seats, "this market admits by seat, and bots have none");
  }

  /** Whether it holds an offer that it has yet to answer. */
  public boolean thinking() {
    return heldBack != null;
  }

  /** Ends the visit at once, so that nobody waits for the bot, and makes no other. */
  public void stop() {
    stopping = true;
    if (heldBack != null) {
      sendAnswer();
    } else {
      connection.accept(new Request.Leave());
    }
  }

  @Override
  public void receive(Notice notice) {
    // A leave is refused if an offer crossed it, and that offer has then been answered.
    if (stopping && (notice instanceof Notice.Left || notice instanceof Notice.Refusal)) {
      finished.tryComplete();
    } else if (notice instanceof Notice.Offer offer) {
      consider(offer);
    } else if (notice instanceof Notice.Result result) {
      conclude(result);
    } else if (notice instanceof Notice.Closed) {
      finished.tryComplete();
    } else if (notice instanceof Notice.Refusal refusal) {
      recover(refusal);
    } else if (notice instanceof Notice.OfGame) {
      finished.tryFail(new BadInput("this is a game; give the link that its players use"));
    } else if (notice instanceof Notice.Waiting || notice instanceof Notice.Left) {
      backoff.reset();
    } else {
      throw BrokenInvariant.unhandled(notice);
    }
  }

  @Override
  void arrive() {
    if (stopping) {
      finished.tryComplete();
    } else if (!finished().isComplete()) {
      connection.accept(new Request.Arrive(name, key, null));
    }
  }

  private void consider(Notice.Offer offer) {
    if (offer.step() <= lastStep) {
      return;
    }
    NamedValues dealt = Objects.requireNonNullElse(offer.values(), NamedValues.NONE);
    var positions = new LinkedHashMap<String, Integer>();
    dealt.ids().forEach(id -> positions.putIfAbsent(id, positions.size()));
    items = List.copyOf(positions.keySet());
    values = dealt.resolve(id -> positions.getOrDefault(id, -1));
    Request answer = answer(offer);
    heldBack = answer;
    if (behaviour.thinkMs() > 0 && !stopping) {
      vertx.setTimer(
          behaviour.thinkMs(),
          unused -> {
            if (answer.equals(heldBack)) {
              sendAnswer();
            }
          });
    } else {
      sendAnswer();
    }
  }

  private void sendAnswer() {
    Request answer = requireNonNull(heldBack);
    heldBack = null;
    connection.accept(answer);
  }

  private Request answer(Notice.Offer offer) {

    Bundle choice =
        behaviour
            .strategy()
            .choose(
                at -> offer.prices().getOrDefault(items.get(at), PriceList.NOT_OFFERED),
                values,
                offer.ties(),
                Seeds.WHIMS.stream(behaviour.seed(), offer.step()));
    return new Request.Choose(offer.step(), choice.stream().mapToObj(items::get).toList());
  }

  private void conclude(Notice.Result result) {
    int step = result.step();
    // A result may come twice, around a reconnection.
    if (step <= lastStep) {
      return;
    }
    lastStep = step;
    heldBack = null;
    backoff.reset();
    double value =
        values.worth(
            Bundle.of(
                result.items().stream().mapToInt(items::indexOf).filter(at -> at >= 0).toArray()));
    results.accept(
        new Result(
            step, name, key, result.items(), result.price(), value, result.reason().label()));
    key = Hashes.random(128);
    name = names.apply(step + 1);
    arrive();
  }

  private void recover(Notice.Refusal refusal) {
    if (!TEMPORARY.contains(refusal.error())) {
      giveUp(name, refusal);
    } else if (!retrying) {
      retrying = true;
      vertx.setTimer(
          backoff.nextMs(),
          unused -> {
            retrying = false;
            arrive();
          });
    }
  }
}

package stoa.internal.trading.game;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.HashChain;
import stoa.internal.trading.log.LineChain;
import stoa.internal.trading.log.LoggedAuction;
import stoa.internal.trading.log.Mode;

/**
 * A game's ledger with the end of its log. It is opened anew or read back a line at a time, and
 * then gathers the lines of new events until they are collected.
 */
public final class GameLog {
  private final LineChain chain = new LineChain();
  private final Secret secret;
  private final UnaryOperator<Plan> share;
  private final List<String> lines = new ArrayList<>();
  private @Nullable GameLedger ledger;

  /** An empty log to read into, which keeps {@code share}'s equal copy of the plan. */
  public GameLog(Secret secret, UnaryOperator<Plan> share) {
    this.secret = secret;
    this.share = share;
  }

  /** The log of a new game, whose first line waits to be collected. */
  public static GameLog open(GameTerms terms, Secret secret, long time) {
    String termsHash = Json.hash(out -> GameEventJson.writeTerms(terms, out));
    var opened = new GameEvent.Opened(terms, termsHash, secret.opening().commitment(termsHash));
    var log = new GameLog(secret, UnaryOperator.identity());
    log.ledger = new GameLedger(opened, secret, time);
    log.write(opened, time);
    return log;
  }

  /**
   * Takes the next line.
   *
   * @throws BrokenLog if the line cannot follow
   */
  public GameEvent read(String line) {
    long number = chain.length() + 1;
    try {
      if (ledger == null) {
        String commitment = LineChain.checkHead(line, Mode.GAME);
        GameEvent.Opened opened = GameEventJson.readOpening(chain.read(line), commitment, share);
        ledger = new GameLedger(opened, secret, HashChain.timeOf(line));
        return opened;
      }
      GameEvent event = GameEventJson.read(chain.read(line), ledger.terms().scenario());
      ledger.apply(event, HashChain.timeOf(line));
      return event;
    } catch (BadInput e) {
      throw new BrokenLog(number, e.getMessage());
    }
  }

  /** Applies an event that happened at this time in milliseconds since 1970, and keeps its line. */
  public void record(GameEvent event, long time) {
    ledger().apply(event, time);
    write(event, time);
  }

  private void write(GameEvent event, long time) {
    lines.add(
        chain.write(time, out -> GameEventJson.write(event, ledger().terms().scenario(), out)));
  }

  public GameLedger ledger() {
    return requireNonNull(ledger);
  }

  /** How many events it has. */
  public long events() {
    return chain.length();
  }

  /** The lines since the last call, to go with these notices. */
  public LoggedAuction.Turn drain(List<LoggedAuction.Delivery> deliveries) {
    var turn =
        new LoggedAuction.Turn(
            chain.length() - lines.size() + 1, List.copyOf(lines), deliveries, 0, 0);
    lines.clear();
    return turn;
  }
}

package stoa.internal.trading.game;

import java.util.List;
import stoa.internal.market.Amounts;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerValues;

/** Something that happened to a game. Its events and its secret are all there is to know of it. */
public sealed interface GameEvent {
  /** Always the first. */
  record Opened(GameTerms terms, String termsHash, String commitment) implements GameEvent {}

  /** A change in who plays. {@code buyer} is a player's name at the time. */
  sealed interface OfPlayer extends GameEvent {
    String buyer();
  }

  /** {@code player} is a hash of its key. */
  record Joined(String player, String buyer) implements OfPlayer {}

  record Renamed(String buyer, String name) implements OfPlayer {}

  /** Its turns leave the standings, and its key is refused. */
  record Removed(String buyer) implements OfPlayer {}

  /** The next key that comes with this name takes the player over. */
  record Readmitted(String buyer) implements OfPlayer {}

  record Rejoined(String player, String buyer) implements OfPlayer {}

  /** The next round began. Its steps and values derive from the secret and the players' names. */
  record Dealt() implements GameEvent {}

  /** Here and in a {@link Purchase}, {@code buyer} is the name that the player was dealt under. */
  record Reported(String buyer, BuyerValues values) implements GameEvent {}

  /** The round takes no more reports, which settles all that its markets will do. */
  record Locked() implements GameEvent {}

  /** The round's markets have run. */
  record Scored(List<Purchase> purchases) implements GameEvent {}

  /** Always the last. A round that was not scored counts for nothing. */
  record Closed() implements GameEvent {}

  /** The prices that a player's step posted, and what the report took, if anything. */
  record Purchase(String buyer, Amounts prices, Bundle items) {}
}

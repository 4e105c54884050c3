package stoa.internal.engine.draws;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a market keeps to itself until it closes. Draws come from {@code value} alone, so a seed
 * repeats them. Seats and the commitment also use {@code salt}, which is always random, so a weak
 * seed gives neither away.
 */
public record Secret(String value, String salt) {
  private static final String SEEDED = "seed:";

  public static Secret create(@Nullable String seed) {
    return new Secret(seed == null ? Hashes.random(256) : SEEDED + seed, Hashes.random(256));
  }

  /** The seed that it was made from, if any. */
  public @Nullable String seed() {
    return value.startsWith(SEEDED) ? value.substring(SEEDED.length()) : null;
  }

  public DrawStream lotteries() {
    return new DrawStream(value).branch("lottery");
  }

  DrawStream deals() {
    return new DrawStream(value).branch("deal");
  }

  DrawStream discards() {
    return new DrawStream(value).branch("discard");
  }

  /** The part that a buyer may see after the close: it opens the lotteries and not the deals. */
  public Opening opening() {
    return new Opening(salt, lotteries().key(), Hashes.of(salt, value));
  }

  /** One secret for each step, in order. */
  public List<String> seats(int steps) {
    DrawStream seats = seatDraws();
    return IntStream.rangeClosed(1, steps)
        .mapToObj(step -> step + "-" + seats.tag(String.valueOf(step)))
        .toList();
  }

  /** The step that a seat is for, or 0 if it is not one of this market's. */
  public int stepOfSeat(String seat) {
    if (!seat.matches("[1-9]\\d{0,6}-[0-9a-f]{32}")) {
      return 0;
    }
    String step = seat.substring(0, seat.indexOf('-'));
    return Hashes.same(seat, step + "-" + seatDraws().tag(step)) ? Integer.parseInt(step) : 0;
  }

  private DrawStream seatDraws() {
    return new DrawStream(salt).branch("seat");
  }

  @Override
  public String toString() {
    return "Secret[hidden]";
  }

  /** Enough of a secret to check the commitment and the lottery draws. */
  public record Opening(String salt, String lotteryKey, String secretHash) {
    public String commitment(String termsHash) {
      return Hashes.of("stoa-commitment-1", salt, lotteryKey, secretHash, termsHash);
    }
  }
}

package stoa.internal.lab.history;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import stoa.internal.market.Item;
import stoa.internal.market.Money;

/** The decimals of a history's money: none for yen, two for cents, three for fils. */
public record Coinage(int decimals) {
  private static final int MOST_IN_USE = 3;
  private static final int DIGITS = 4;

  /** From what buyers paid and the items' rules. Computed values get cents, or more if small. */
  public static Coinage of(History history) {
    return of(
        Episode.allArrivals(history.episodes()).mapToDouble(Arrival::paid).toArray(),
        history.items());
  }

  static Coinage of(double[] paid, List<Item> items) {
    int decimals =
        DoubleStream.concat(Arrays.stream(paid), ruleAmounts(items))
            .mapToInt(Coinage::decimalsOf)
            .max()
            .orElse(0);
    if (decimals > MOST_IN_USE) {
      decimals =
          Math.max(
              Math.min(decimals, Money.decimals(Arrays.stream(paid).average().orElse(0), DIGITS)),
              ruleAmounts(items).mapToInt(Coinage::decimalsOf).max().orElse(0));
    }
    return new Coinage(decimals == 1 ? 2 : decimals);
  }

  private static DoubleStream ruleAmounts(List<Item> items) {
    return items.stream()
        .flatMap(
            item -> Stream.concat(Stream.of(item.floor(), item.ceiling()), item.ladder().stream()))
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite);
  }

  private static int decimalsOf(double amount) {
    return amount == Math.rint(amount) ? 0 : Math.max(2, Money.decimal(amount).scale());
  }

  /** The least coin, or 0 if that is too small for a tick. */
  double tick() {
    return decimals > 12 ? 0 : BigDecimal.ONE.movePointLeft(decimals).doubleValue();
  }

  /** An amount in this money. One that would lose over a thousandth keeps four digits instead. */
  public BigDecimal round(BigDecimal amount) {
    BigDecimal coins = amount.setScale(decimals, RoundingMode.HALF_EVEN);
    if (coins.subtract(amount).abs().movePointRight(3).compareTo(amount.abs()) <= 0) {
      return coins;
    }
    BigDecimal finer = amount.round(new MathContext(DIGITS)).stripTrailingZeros();
    return finer.scale() > decimals ? finer : coins;
  }

  /** An estimate in whole coins. */
  public BigDecimal nearest(double amount) {
    return BigDecimal.valueOf(amount).setScale(decimals, RoundingMode.HALF_EVEN);
  }
}

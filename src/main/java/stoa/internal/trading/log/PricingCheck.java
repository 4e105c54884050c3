package stoa.internal.trading.log;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.PriceRounding;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Logarithm;
import stoa.internal.market.Lottery;
import stoa.internal.market.Mechanism;
import stoa.internal.market.PostedLottery;
import stoa.internal.market.Shortage;
import stoa.internal.market.Stock;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.InformedMechanism;
import stoa.internal.trading.turns.Sale;
import stoa.internal.trading.turns.Terms;

/** Derives a market's lotteries again, by the version of the pricing that its terms commit to. */
final class PricingCheck {
  private final Terms terms;
  private final int version;
  private final Map<Logarithm, Mechanism> built = new EnumMap<>(Logarithm.class);
  private @Nullable InformedMechanism informed;

  PricingCheck(Terms terms) {
    this.terms = terms;
    version = terms.servedPricing();
  }

  /** Refuses a {@code resumed} event or a receipt that names another version than the terms. */
  void requireVersion(int claimed) {
    BadInput.unless(
        claimed == version,
        "the pricing moves to version "
            + claimed
            + ", and the market is bound to version "
            + version);
  }

  Mechanism mechanism() {
    return mechanism(Logarithm.STRICT);
  }

  private Mechanism mechanism(Logarithm logarithm) {
    try {
      return built.computeIfAbsent(
          logarithm,
          unused ->
              new MechanismFactory(terms.plan(), logarithm)
                  .build(terms.mechanism(), version)
                  .mechanism());
    } catch (Inapplicable refusal) {
      throw new Shortage(
          "the prices cannot be checked, because the mechanism cannot be built here ("
              + refusal.getMessage()
              + "); if it is too large, give Java more memory, as in JAVA_OPTS=-Xmx4g");
    }
  }

  /** Refuses a lottery that is not the mechanism's. */
  void derive(Event.Offered offered, Stock stock, List<Sale> earlier) {
    if (informed == null) {
      informed = new InformedMechanism(terms.scenario(), mechanism());
    }
    BadInput.unless(
        gives(informed.at(offered.step(), earlier), offered, stock)
            // The first release rounded by whichever of the two its processor had.
            || (version == 1
                && !terms.mechanism().algorithm().learns()
                && (built.containsKey(Logarithm.NEAREST)
                    || PriceRounding.dependsOnLogarithm(terms.plan().edges()))
                && gives(mechanism(Logarithm.NEAREST), offered, stock)),
        "the lottery is not the one that the mechanism gives for this step and stock");
  }

  private boolean gives(Mechanism mechanism, Event.Offered offered, Stock stock) {
    Lottery lottery = mechanism.lottery(offered.step(), stock);
    var expected =
        PostedLottery.of(lottery, terms.scenario().listing().at(offered.step())).tickets();
    var posted = offered.lottery().tickets();
    return expected.size() == posted.size()
        && IntStream.range(0, posted.size())
            .allMatch(at -> alike(expected.get(at), posted.get(at)));
  }

  private static boolean alike(PostedLottery.Ticket a, PostedLottery.Ticket b) {
    Amounts prices = a.prices();
    return Math.abs(a.probability() - b.probability()) < 1e-9
        && prices.size() == b.prices().size()
        && IntStream.range(0, prices.size())
            .allMatch(
                at ->
                    Math.abs(prices.amount(at) - b.prices().get(prices.item(at), -1))
                        <= 1e-12 * prices.amount(at));
  }
}

package stoa.internal.lab.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Backtest;
import stoa.internal.lab.history.Outcome;
import stoa.internal.market.Objective;

/**
 * What a backtest of stays tells a seller to do, in a seller's words.
 *
 * @param moving the mechanism that was chosen before the replay
 * @param fixed the fixed prices that did best
 * @param own the rates really charged
 * @param worstCase of {@code moving}, if the guests' answer to price was assumed
 */
public record StayVerdict(
    Objective objective,
    Backtest.Result moving,
    Backtest.Result fixed,
    Backtest.Result own,
    @Nullable Outcome worstCase) {
  /** A lead of less than this share is no reason to change. */
  private static final double LEAST_LEAD = 0.002;

  /**
   * The best of the three. A change must win, so a tie goes to the seller's own rates, and then to
   * fixed ones.
   */
  public Backtest.Result advice() {
    return better(own, bestPosted());
  }

  public Backtest.Result bestPosted() {
    return better(fixed, moving);
  }

  private Backtest.Result better(Backtest.Result kept, Backtest.Result other) {
    return figure(other).doubleValue() > (1 + LEAST_LEAD) * figure(kept).doubleValue()
        ? other
        : kept;
  }

  BigDecimal figure(Backtest.Result result) {
    return result.total().of(objective);
  }

  /** The advice in a few words. */
  String headline() {
    return advice().equals(own)
        ? "Keep your own rates"
        : advice().equals(fixed)
            ? "Keep fixed prices"
            : (objective == Objective.REVENUE ? "Post the rates of " : "Use the hurdle rates of ")
                + moving.mechanism();
  }

  List<String> sentences(BacktestFindings findings) {
    Backtest.Result best = advice();
    List<String> others =
        Stream.of(moving, fixed, own)
            .distinct()
            .filter(result -> !result.equals(best))
            .sorted(Comparator.comparing(this::figure).reversed())
            .map(
                result ->
                    findings.money(figure(result))
                        + " for "
                        + name(result)
                        + change(figure(result), figure(best)))
            .toList();
    var said = new ArrayList<String>();
    said.add(
        "%s. In this season they %s %s, against %s."
            .formatted(
                headline(),
                objective == Objective.WELFARE
                    ? "bring guests worth"
                    : best.equals(own) ? "took" : "would have taken",
                findings.money(figure(best)),
                String.join(" and ", others)));
    if (Stream.of(moving, fixed).anyMatch(result -> figure(result).compareTo(figure(best)) > 0)) {
      said.add("So small a lead is no reason to change.");
    }
    if (worstCase != null) {
      said.add(
          "These figures rest on an assumption about how guests answer to other rates, which no history can show. At worst, if nobody pays more than they did and nobody new comes, %s makes %s%s."
              .formatted(
                  moving.mechanism(),
                  findings.money(requireNonNull(worstCase).of(objective)),
                  change(worstCase.of(objective), figure(own))
                      .replace(")", " on your own rates)")));
    } else if (objective == Objective.REVENUE) {
      said.add(
          "Each guest is taken to pay no more than it did, which favours your own rates. Of the posted prices, %s did best."
              .formatted(name(bestPosted())));
    }
    if (objective == Objective.WELFARE) {
      said.add(
          "A hurdle rate is not one to post: you keep your rates, and refuse a stay that would pay"
              + " less than its nights' hurdles.");
    }
    return said;
  }

  private String name(Backtest.Result result) {
    return result.equals(own)
        ? objective == Objective.REVENUE ? "your own rates" : "taking every booking"
        : result.equals(fixed)
            ? (result.mechanism().equals("fixed")
                ? "fixed prices"
                : "the fixed prices of " + result.mechanism())
            : result.mechanism();
  }

  private static String change(BigDecimal figure, BigDecimal base) {
    return base.signum() <= 0
        ? ""
        : String.format(
            Locale.ROOT, " (%+.1f%%)", 100 * (figure.doubleValue() / base.doubleValue() - 1));
  }
}

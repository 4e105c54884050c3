package stoa.internal.lab.stays;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.lab.history.Season;
import stoa.internal.market.Objective;

/**
 * What a seller says about the stays to sell, beside their history.
 *
 * @param asOf the morning on which the books are read; null to sell every room of the season
 * @param asOfNow whether that morning is today, so that the bookings made since take rooms too
 * @param nightSupplies the rooms on nights that differ from the rest
 * @param overbook the cost of a night for which a guest is turned away; null never to oversell
 * @param rank kinds of room from the cheapest up
 */
public record StayTerms(
    Season season,
    @Nullable LocalDate asOf,
    boolean asOfNow,
    ItemAmounts nightSupplies,
    RuleSettings rules,
    DemandScale scale,
    Elasticity elasticity,
    @Nullable Double overbook,
    List<String> rank) {
  public Objective objective() {
    return requireNonNullElse(rules.objective(), Objective.WELFARE);
  }

  StayTerms withoutOverbooking() {
    return new StayTerms(
        season, asOf, asOfNow, nightSupplies, rules, scale, elasticity, null, rank);
  }

  StayTerms startingOn(LocalDate first) {
    return new StayTerms(
        new Season(first, season.to()),
        asOf,
        asOfNow,
        nightSupplies,
        rules,
        scale,
        elasticity,
        overbook,
        rank);
  }

  boolean forRevenue() {
    return objective() == Objective.REVENUE;
  }

  int firstDay() {
    return (int) season.from().toEpochDay();
  }

  int lastDay() {
    return (int) season.to().toEpochDay();
  }
}

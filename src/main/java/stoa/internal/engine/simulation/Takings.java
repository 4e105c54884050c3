package stoa.internal.engine.simulation;

import stoa.internal.market.Bundle;
import stoa.internal.market.Objective;

/** What changed hands in one run, or in many, each counted with a weight. */
public final class Takings {
  private double welfare;
  private double revenue;
  private double surplus;
  private double sold;
  private double lostByLying;

  public void sale(double weight, Bundle items, double value, double floor, double price) {
    welfare += weight * (value - floor);
    revenue += weight * price;
    surplus += weight * (value - price);
    sold += weight * items.size();
  }

  void lie(double loss) {
    lostByLying += loss;
  }

  public void add(Takings other, double weight) {
    welfare += weight * other.welfare;
    revenue += weight * other.revenue;
    surplus += weight * other.surplus;
    sold += weight * other.sold;
    lostByLying += weight * other.lostByLying;
  }

  /** The values received, net of the floors. */
  public double welfare() {
    return welfare;
  }

  public double revenue() {
    return revenue;
  }

  public double surplus() {
    return surplus;
  }

  public double sold() {
    return sold;
  }

  /** The further surplus that buyers would have had from the same offers by telling the truth. */
  public double lostByLying() {
    return lostByLying;
  }

  public double of(Objective objective) {
    return objective == Objective.REVENUE ? revenue : welfare;
  }
}

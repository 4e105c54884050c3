package example;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import stoa.Market;
import stoa.Mechanism;
import stoa.Offer;
import stoa.Plan;
import stoa.Scenario;

/** Sells a hotel's rooms with Stoa, then compares a pricing rule of our own with Stoa's. */
@NullMarked
public final class Hotel {
  private Hotel() {}

  public static void main(String[] args) {
    Scenario scenario = Scenario.bundled("hotel-night");
    Plan plan = scenario.plan();

    Market market = plan.open("pivotal", 1);
    while (market.isOpen()) {
      Offer offer = market.offer();
      offer
          .bestFor(Map.of("standard", 190, "suite", 260))
          .ifPresentOrElse(market::sell, market::pass);
    }
    System.out.println("revenue " + market.revenue());

    Mechanism markdown =
        (step, stock) -> {
          var prices = new HashMap<String, Double>();
          stock.keySet().forEach(room -> prices.put(room, 200.0 - 100.0 * step / scenario.steps()));
          return prices;
        };
    plan.simulation()
        .add("pivotal")
        .add("forecast")
        .add("markdown", markdown)
        .run(2000, 1)
        .forEach(System.out::println);
  }
}

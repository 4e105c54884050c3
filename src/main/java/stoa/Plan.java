package stoa;

import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Philosopher;
import stoa.internal.engine.plan.Edges;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.Certifier;
import stoa.internal.engine.preset.ComparisonPlan;
import stoa.internal.engine.preset.DefaultTick;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Seeds;
import stoa.internal.files.Presets;
import stoa.internal.trading.shop.ShopHours;

/** A planned scenario. Any number of threads may open markets from it. */
public final class Plan {
  private final Planner planner;
  private final MechanismFactory factory;

  /** By tick, for the markets and shops that get one by default. */
  private final Map<Double, MechanismFactory> byTick = new HashMap<>();

  Plan(Planner planner, stoa.internal.market.Scenario scenario) {
    this.planner = planner;
    factory = new MechanismFactory(planner.plan(scenario));
    byTick.put(scenario.rules().tick(), factory);
  }

  /** A certified bound: no online policy has a higher expected welfare. */
  public double upperBound() {
    return factory.plan().upperBound();
  }

  /** The tightest certified bound on any online policy, for the scenario's objective. */
  public synchronized double bound() {
    return factory.bound();
  }

  /**
   * The LP's solution x at a step: for each of {@link Scenario#types}, the chance that it comes and
   * gets each item. Items that it never gets are left out.
   */
  public List<Map<String, Double>> allocation(int step) {
    Edges edges = factory.plan().edges();
    Scenario.checkStep(edges.scenario(), step);
    var byType = new ArrayList<Map<String, Double>>();
    for (int type = edges.firstType(step); type < edges.endType(step); type++) {
      var chances = new LinkedHashMap<String, Double>();
      for (int edge = edges.firstEdge(type); edge < edges.endEdge(type); edge++) {
        chances.put(
            edges.scenario().item(edges.item(edge)).id(),
            factory.plan().allocation(edge + edges.columnShift(step)));
      }
      chances.values().removeIf(chance -> chance == 0);
      byType.add(Collections.unmodifiableMap(chances));
    }
    return List.copyOf(byType);
  }

  /**
   * How far the plan's value is below the bound, as a share of it. Guarantees shrink by as much.
   */
  public double gap() {
    return factory.plan().gap();
  }

  /**
   * Opens a market whose draws nobody can foresee.
   *
   * @param preset a bundled mechanism's name, such as {@code pivotal}, or its preset as JSON
   */
  public Market open(String preset) {
    return open(preset, new SecureRandom()::nextLong);
  }

  /** Opens a market whose draws follow from a seed, for a repeatable experiment. */
  public Market open(String preset, long seed) {
    return open(preset, Seeds.SELLER.stream(seed, 0));
  }

  private synchronized Market open(String preset, UniformRandomProvider random) {
    MechanismFactory traded = traded(preset);
    return new Market(
        traded.plan().scenario(), traded.build(Presets.parse(preset)).mechanism(), random);
  }

  private MechanismFactory traded(String preset) {
    var scenario = DefaultTick.applyTo(factory.plan().scenario(), Presets.parse(preset));
    return byTick.computeIfAbsent(
        scenario.rules().tick(), tick -> new MechanismFactory(planner.plan(scenario)));
  }

  /**
   * Opens a shop whose step only {@link Shop#advance} moves. Its holds go by the system's clock.
   */
  public Shop openShop(String preset) {
    return openShop(preset, ShopHours.MANUAL, Clock.systemUTC());
  }

  /** Opens a shop whose steps share a stretch of time evenly. */
  public Shop openShop(String preset, Clock clock, Instant opensAt, Instant closesAt) {
    return openShop(
        preset, new ShopHours(opensAt.toEpochMilli(), closesAt.toEpochMilli(), null, null), clock);
  }

  /**
   * Opens a shop that follows the scenario's times by the calendar, in the clock's zone.
   *
   * @param date the day that the times lie in, or count down to
   */
  public Shop openShop(String preset, Clock clock, LocalDate date) {
    return openShop(
        preset, new ShopHours(null, null, clock.getZone().getId(), date.toString()), clock);
  }

  private synchronized Shop openShop(String preset, ShopHours hours, Clock clock) {
    return new Shop(traded(preset), preset, hours, clock);
  }

  /**
   * What a mechanism is sure to get here if the odds are right. It takes about a second, and is the
   * same every time.
   *
   * @param preset as for {@link #open(String)}
   */
  public synchronized Certificate certify(String preset) {
    return new Certificate(new Certifier(factory, factory.build(Presets.parse(preset))).certify());
  }

  /** Starts a comparison of mechanisms on this scenario. */
  public Simulation simulation() {
    return new Simulation(this, factory.plan().edges());
  }

  synchronized Policy.Posted policy(String preset) {
    Preset read = Presets.parse(preset);
    return new Policy.Posted(read.name(), factory.build(read).mechanism());
  }

  synchronized Policy shadow() {
    return new Policy.Shadowed(ComparisonPlan.SHADOW, factory.shadow(Scaling.PAPER));
  }

  synchronized @Nullable Philosopher philosopher() {
    return factory.philosopherIfAffordable();
  }

  synchronized OptionalDouble optimum() {
    return factory.optimum();
  }
}

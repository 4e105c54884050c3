package stoa.internal.engine.preset;

import java.util.ArrayList;
import stoa.internal.engine.plan.Edges;
import stoa.internal.market.BundleValue;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Scenario;

/**
 * About how many bytes a market's plan and mechanisms take, known before any is made. Each figure
 * costs at most two passes over the edges.
 */
public record MemoryEstimate(Edges edges) {
  /** The scenario, its edges and the plan. */
  public double plan() {
    Scenario scenario = edges.scenario();
    double bytes = 4096 + 250.0 * edges.items() + 12.0 * edges.steps();
    for (DemandPeriod period : scenario.buyers()) {
      bytes += 130;
      for (BuyerType type : period.types()) {
        bytes += 150 + 24.0 * type.values().size();
        for (BundleValue bundle : type.options().bundles()) {
          bytes += 100 + 4.0 * bundle.items().size();
        }
      }
    }
    return bytes + 8.0 * edges.columns() + 8.0 * edges.rows();
  }

  /** What the sweep needs while it runs. Few of a wide row's columns are active at once. */
  public double sweep() {
    double active = Math.min(edges.columns(), 1.5 * edges.rows() + edges.columns() / 8.0);
    return 90.0 * edges.rows() + 8.0 * edges.columns() + 100 * active;
  }

  /**
   * A mechanism's tables; 0 if no heap would make it apply. For {@code auto}, its least
   * candidate's.
   */
  public double mechanism(Preset preset) {
    return mechanism(preset, PricingVersions.forNewMarkets(preset.algorithm()));
  }

  /** The same under the version of its pricing that a market is bound to. */
  public double mechanism(Preset preset, int pricing) {
    return preset.algorithm() == Algorithm.AUTO
        ? preset.candidates().stream().mapToDouble(this::candidate).min().orElse(0)
        : new PricingMethods(edges).of(preset, pricing).bytes().getAsDouble();
  }

  /** What {@code auto} spends on a candidate. */
  public double candidate(Preset preset) {
    double bytes = mechanism(preset);
    return preset.algorithm() == Algorithm.PHILOSOPHER && bytes > AutoChoice.PHILOSOPHER_BYTES
        ? 0
        : bytes;
  }

  /** An {@code auto} with those of its candidates that fit together, the first ones first. */
  public Preset withCandidatesIn(Preset auto, double room) {
    var fitting = new ArrayList<Preset>();
    double left = room;
    for (Preset each : auto.candidates()) {
      double bytes = candidate(each);
      if (bytes <= left) {
        fitting.add(each);
        left -= bytes;
      }
    }
    return auto.withCandidates(fitting);
  }

  /** What a mechanism keeps now that it is built, with the lotteries that it remembers. */
  public double kept(BuiltMechanism built) {
    return mechanism(built.preset()) + built.mechanism().cacheBytes();
  }
}

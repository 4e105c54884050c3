package stoa.internal.engine.preset;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.engine.adaptive.Spreads;
import stoa.internal.engine.shadow.Scaling;

/**
 * A named algorithm with its settings.
 *
 * @param candidates what {@code auto} chooses among; it keeps the first unless another is better
 * @param prices what {@code fixed} posts, by item id; empty for the best ones
 * @param spreads how wrong {@code adaptive} takes the scenario to be
 */
public record Preset(
    String name,
    String description,
    Algorithm algorithm,
    Scaling scaling,
    List<Preset> candidates,
    Map<String, Double> prices,
    Spreads spreads) {
  public Preset {
    candidates = List.copyOf(candidates);
    prices = Collections.unmodifiableMap(new TreeMap<>(prices));
  }

  public Preset(
      String name,
      String description,
      Algorithm algorithm,
      Scaling scaling,
      List<Preset> candidates) {
    this(name, description, algorithm, scaling, candidates, Map.of(), Spreads.DEFAULT);
  }

  public Preset withPrices(Map<String, Double> others) {
    return new Preset(name, description, algorithm, scaling, candidates, others, spreads);
  }

  /** As a log holds it: with no description, of its own or of its candidates. */
  public Preset undescribed() {
    List<Preset> bare = candidates.stream().map(Preset::undescribed).toList();
    return new Preset(name, "", algorithm, scaling, bare, prices, spreads);
  }

  public Preset withCandidates(List<Preset> others) {
    return new Preset(name, description, algorithm, scaling, others, prices, spreads);
  }
}

package stoa.internal.engine.preset;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stoa.internal.engine.shadow.Scaling;

/**
 * A named algorithm with its settings.
 *
 * @param candidates what {@code auto} chooses among; it keeps the first unless another is better
 * @param prices what {@code fixed} posts, by item id; empty for the best ones
 */
public record Preset(
    String name,
    String description,
    Algorithm algorithm,
    Scaling scaling,
    List<Preset> candidates,
    Map<String, Double> prices) {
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
    this(name, description, algorithm, scaling, candidates, Map.of());
  }

  public Preset withPrices(Map<String, Double> others) {
    return new Preset(name, description, algorithm, scaling, candidates, others);
  }
}

package stoa.internal.engine.preset;

import java.util.List;
import stoa.internal.engine.shadow.Scaling;

/**
 * A named algorithm with its settings.
 *
 * @param candidates what {@code auto} chooses among; it keeps the first unless another is better
 */
public record Preset(
    String name,
    String description,
    Algorithm algorithm,
    Scaling scaling,
    List<Preset> candidates) {
  public Preset {
    candidates = List.copyOf(candidates);
  }
}

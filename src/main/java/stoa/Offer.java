package stoa;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The prices that one buyer faces.
 *
 * @param step from 1
 * @param prices of the items on sale, in the order listed; there may be none
 */
public record Offer(int step, Map<String, Double> prices) {
  /** Copies the prices. */
  public Offer {
    prices = Collections.unmodifiableMap(new LinkedHashMap<>(prices));
  }

  /** The item of highest positive surplus at these values, the first listed among equals. */
  public Optional<String> bestFor(Map<String, ? extends Number> values) {
    String best = null;
    double most = 0;
    for (Map.Entry<String, Double> price : prices.entrySet()) {
      Number value = values.get(price.getKey());
      if (value != null && value.doubleValue() - price.getValue() > most) {
        most = value.doubleValue() - price.getValue();
        best = price.getKey();
      }
    }
    return Optional.ofNullable(best);
  }
}

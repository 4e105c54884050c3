package stoa.internal.trading.shop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The operator's stock changes and overrides, kept so that each id takes effect once. */
public final class Adjustments {
  /** All of it, for a checkpoint. */
  public record Saved(List<StockChange.Made> parts, long made, List<PriceOverride> overrides) {}

  private final List<StockChange.Made> parts = new ArrayList<>();
  private final Map<String, StockChange> changes = new HashMap<>();
  private final Map<String, PriceOverride> overrides = new LinkedHashMap<>();
  private long made;
  private long bytes;

  Adjustments() {}

  Adjustments(Saved saved) {
    parts.addAll(saved.parts());
    made = saved.made();
    parts.stream()
        .collect(
            Collectors.groupingBy(
                StockChange.Made::id,
                Collectors.mapping(
                    part -> new StockChange.Part(part.item(), part.change()), Collectors.toList())))
        .forEach((id, some) -> changes.put(id, new StockChange(id, some)));
    saved.overrides().forEach(this::add);
    countBytes();
  }

  Saved save() {
    return new Saved(List.copyOf(parts), made, List.copyOf(overrides.values()));
  }

  @Nullable StockChange change(String id) {
    return changes.get(id);
  }

  @Nullable PriceOverride override(String id) {
    return overrides.get(id);
  }

  void add(StockChange change, long time) {
    changes.put(change.id(), change);
    for (StockChange.Part part : change.parts()) {
      parts.add(new StockChange.Made(++made, change.id(), part.item(), part.change(), time));
    }
    bytes += Footprint.of(change.id(), change.items());
  }

  void add(PriceOverride override) {
    overrides.put(override.id(), override);
    bytes += Footprint.of(override.id(), override.items());
  }

  public RecordPage<StockChange.Made> stockChanges(RecordPage.Range range) {
    return RecordPage.of(parts, StockChange.Made::number, range, part -> true);
  }

  /**
   * By item, the most units that the changes have removed on balance, from any moment since a time.
   * Whoever counted the stock may have seen a unit come back that then went again.
   */
  Map<String, Integer> removedSince(long time) {
    var removed = new HashMap<String, Integer>();
    parts.stream()
        .filter(part -> part.at() >= time)
        .forEach(
            part ->
                removed.put(
                    part.item(),
                    Math.max(0, removed.getOrDefault(part.item(), 0) - part.change())));
    return removed;
  }

  /** Lets go of those that touched only items for which this holds. */
  void forget(Predicate<String> over) {
    changes.values().removeIf(change -> change.items().stream().allMatch(over));
    parts.removeIf(part -> !changes.containsKey(part.id()));
    overrides.values().removeIf(override -> override.items().stream().allMatch(over));
    countBytes();
  }

  private void countBytes() {
    bytes =
        changes.values().stream().mapToLong(each -> Footprint.of(each.id(), each.items())).sum()
            + overrides.values().stream()
                .mapToLong(each -> Footprint.of(each.id(), each.items()))
                .sum();
  }

  int size() {
    return parts.size() + overrides.size();
  }

  long bytes() {
    return bytes;
  }
}

package stoa.internal.trading.log;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.Amounts;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;
import stoa.internal.trading.turns.Event;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Terms;

/** Tells a market's events in words, a line for each offer. */
public final class EventDescriber {
  private static final int MOST_SHOWN = 8;

  private final Consumer<String> lines;
  private @Nullable Scenario scenario;
  private Event.@Nullable Offered offer;

  public EventDescriber(Consumer<String> lines) {
    this.lines = lines;
  }

  /** What a market has come to. */
  public static List<String> summary(Ledger ledger) {
    double bound = ledger.terms().plan().upperBound();
    long units = ledger.terms().scenario().items().stream().mapToLong(Item::supply).sum();
    OptionalDouble welfare = ledger.welfare();
    return List.of(
        "sold      " + Figures.fixed(ledger.sold(), 0) + " of " + Figures.count(units, "unit"),
        "revenue   " + Money.text(ledger.revenue()),
        "welfare   "
            + (welfare.isPresent()
                ? figure(welfare.getAsDouble(), bound)
                : "unknown, as not every buyer's values are"),
        "LP bound  "
            + figure(bound, bound)
            + " (on the mean welfare of many runs; one run may pass it)");
  }

  /** A computed amount, ungrouped like the prices beside it. */
  public static String figure(double amount, double scale) {
    return Figures.amount(amount, scale).replace(",", "");
  }

  /** Begins with the terms. Telling a log's first event does this. */
  public void open(Terms terms) {
    scenario = terms.scenario();
    lines.accept(
        Names.plain(
            "%s: %s, %s, priced by %s"
                .formatted(
                    scenario.name(),
                    Figures.count(scenario.items().size(), "item"),
                    Figures.count(scenario.steps(), "step"),
                    terms.mechanism().name())));
  }

  public void tell(Event event) {
    if (event instanceof Event.Opened opened) {
      open(opened.terms());
    } else if (event instanceof Event.Offered offered) {
      offer = offered;
    } else if (event instanceof Event.Settled settled) {
      Event.Offered offer = requireNonNull(this.offer);
      BuyerValues values = offer.values() != null ? offer.values() : settled.reported();
      say(
          settled.step(),
          prices(offer.prices()) + "  ->  " + outcome(Names.plain(offer.buyer()), settled, values));
    } else if (event instanceof Event.Withdrawn withdrawn) {
      say(
          withdrawn.step(),
          "withdrawn: "
              + withdrawn.units().stream()
                  .map(units -> units.units() + " " + name(units.item()))
                  .collect(Collectors.joining(", ")));
    } else if (event instanceof Event.Skipped skipped) {
      say(
          skipped.from(),
          skipped.from() == skipped.to()
              ? "nobody came"
              : "nobody came, through step " + skipped.to());
    } else if (event instanceof Event.Resumed) {
      lines.accept("a server took the market up again");
    } else if (event instanceof Event.Started) {
      lines.accept("the operator started the market");
    } else if (event instanceof Event.Stopped) {
      lines.accept("the operator closed the market");
    } else if (event instanceof Event.Queued
        || event instanceof Event.Left
        || event instanceof Event.Advanced
        || event instanceof Event.Closed) {
      // These sell nothing, and get no line.
    } else {
      throw BrokenInvariant.unhandled(event);
    }
  }

  private String prices(Amounts prices) {
    String shown =
        IntStream.range(0, Math.min(MOST_SHOWN, prices.size()))
            .mapToObj(at -> name(prices.item(at)) + " " + Money.text(prices.amount(at)))
            .collect(Collectors.joining(", "));
    return prices.size() == 0
        ? "nothing on sale"
        : prices.size() > MOST_SHOWN
            ? shown + " and " + (prices.size() - MOST_SHOWN) + " more"
            : shown;
  }

  private String outcome(String buyer, Event.Settled settled, @Nullable BuyerValues values) {
    return switch (settled.reason()) {
      case BOUGHT ->
          buyer
              + " buys "
              + settled.items().stream().mapToObj(this::name).collect(Collectors.joining(" + "))
              + (settled.items().size() > 1 ? " for " + Money.text(settled.price()) : "")
              + (values == null ? "" : ", worth " + Money.text(values.worth(settled.items())));
      case PASSED -> values != null && values.size() == 0 ? "nobody came" : buyer + " passes";
      case TIMEOUT -> buyer + " runs out of time";
      case CLOSED -> "the market closes before " + buyer + " answers";
    };
  }

  private String name(int item) {
    return Names.plain(requireNonNull(scenario).item(item).id());
  }

  private void say(int step, String text) {
    int width = String.valueOf(requireNonNull(scenario).steps()).length();
    lines.accept(("step %" + width + "s  %s").formatted(step, text));
  }
}

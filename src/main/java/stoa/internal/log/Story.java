package stoa.internal.log;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.auction.Event;
import stoa.internal.market.Amounts;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/** Tells a market's events in words, a line for each offer. */
public final class Story {
  private static final int MOST_SHOWN = 8;

  private final Scenario scenario;
  private final Consumer<String> lines;
  private Event.@Nullable Offered offer;

  public Story(Scenario scenario, Consumer<String> lines) {
    this.scenario = scenario;
    this.lines = lines;
  }

  public void tell(Event event) {
    if (event instanceof Event.Offered offered) {
      offer = offered;
    } else if (event instanceof Event.Settled settled && offer != null) {
      Amounts values = offer.values() != null ? offer.values() : settled.reported();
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
    } else if (event instanceof Event.Stopped) {
      lines.accept("the operator closed the market");
    }
  }

  public String prices(Amounts prices) {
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

  private String outcome(String buyer, Event.Settled settled, @Nullable Amounts values) {
    return switch (settled.reason()) {
      case BOUGHT ->
          buyer
              + " buys "
              + name(settled.item())
              + (values == null ? "" : ", worth " + Money.text(values.get(settled.item(), 0)));
      case PASSED -> values != null && values.size() == 0 ? "nobody came" : buyer + " passes";
      case TIMEOUT -> buyer + " runs out of time";
      case CLOSED -> "the market closes before " + buyer + " answers";
    };
  }

  private String name(int item) {
    return Names.plain(scenario.item(item).id());
  }

  private void say(int step, String text) {
    String number = String.valueOf(step);
    lines.accept(
        "step "
            + " ".repeat(String.valueOf(scenario.steps()).length() - number.length())
            + number
            + "  "
            + text);
  }
}

package stoa.internal.files;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Money;
import stoa.internal.market.PriceList;
import stoa.internal.market.Scenario;
import stoa.internal.market.Window;

/** A whole price schedule as CSV: a row for each step, item and number of units left. */
public final class PriceTable {
  private PriceTable() {}

  public static void write(Scenario scenario, Schedule schedule, Writer out) throws IOException {
    boolean timed = scenario.buyers().stream().anyMatch(period -> period.window() != null);
    String[] header = {"step", "item", "units_left", "price", "from", "to"};
    var csv = new Csv(out, Arrays.copyOf(header, timed ? 6 : 4));
    int step = 0;
    for (DemandPeriod period : scenario.buyers()) {
      for (int turn = 0; turn < period.repeat(); turn++) {
        step++;
        for (int item : scenario.listing().at(step)) {
          for (int units = scenario.item(item).supply(); units >= 1; units--) {
            String id = scenario.item(item).id();
            double posted = schedule.price(step, item, units);
            Double price = posted == PriceList.NOT_OFFERED ? null : posted;
            if (timed) {
              csv.row(step, id, units, price, time(period, turn), time(period, turn + 1));
            } else {
              csv.row(step, id, units, price);
            }
          }
        }
      }
    }
  }

  private static @Nullable Double time(DemandPeriod period, int turn) {
    Window window = period.window();
    return window == null
        ? null
        : Money.round(window.from() + (window.to() - window.from()) * turn / period.repeat(), 6);
  }
}

package stoa.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.market.BadInput;
import stoa.internal.market.Item;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;

/**
 * An export of bookings, as a shop's scenario for this morning. Its supplies are the rooms left.
 */
final class MorningExport {
  private final StayJob job;
  private final StayFit fit;
  private final Scenario fitted;
  private final Consumer<String> warn;
  private final ZoneId zone;
  private final LocalDate asOf;

  /** The latest moment at which it can have been made. */
  private final Instant saved;

  /** Fits it with the options of {@code stoa rates}; {@code zone} is the shop's. */
  MorningExport(String file, String settings, @Nullable String zone, StoaCommand command) {
    var history = new HistoryFlags();
    history.file = file;
    history.settings = settings;
    GivenOptions given = history.settings(command);
    Charset encoding = command.encoding();
    if (encoding != null) {
      given.set(HistoryOption.ENCODING, encoding.name());
    }
    BadInput.unless(
        given.has(HistoryOption.START),
        "an export has stays, so the settings need start, the column of their first night");
    long modified = new File(file).lastModified();
    // A pipe has no time of its own.
    saved = modified == 0 ? Instant.now() : Instant.ofEpochMilli(modified);
    HistoryOptions options =
        HistoryOptions.forRates(zone == null ? given : given.orElse(HistoryOption.ZONE, zone));
    this.zone = requireNonNullElse(options.dialect().zone(), ZoneId.systemDefault());
    job = (StayJob) history.read(options, command);
    fit = command.withProgress("fitting", bar -> job.fitted(options.fit(), bar));
    warn = command::warn;
    fit.warnings().forEach(warning -> warn.accept(warning.toString()));
    asOf = requireNonNull(fit.terms().asOf());
    fitted = fit.scenario();
  }

  /**
   * A time before which the export has every sale. The fit counts bookings up to the start of its
   * day, unless the file is older than that.
   */
  Instant completeUntil() {
    return Collections.min(List.of(asOf.atStartOfDay(zone).toInstant(), saved, Instant.now()));
  }

  /** The stock: a scenario whose supplies are the rooms left, and by item the bookings too many. */
  record Count(Scenario scenario, Map<String, Integer> oversold) {}

  /**
   * Also takes off the rooms that the shop has sold and the export surely lacks. A row cannot show
   * whose sale it is, so one of today's is never taken for the shop's own.
   */
  Count count(ShopSales sales) {
    var taken = new HashMap<>(fit.oversold());
    // A past morning may be tried, to which later sales are unknown.
    if (fit.terms().asOfNow()) {
      warnOf(
          rooms(fit.bookedToday().stream()).keySet().stream().filter(sales.since()::contains),
          "both the export and the shop have sales of today for %s, and a sale that is in both"
              + " counts twice until tomorrow; if the export has all of the shop's, give its time"
              + " as --stock-as-of");
      Map<String, Integer> lacking = lacking(sales);
      lacking.forEach((night, rooms) -> taken.merge(night, rooms, Integer::sum));
      warnOf(
          lacking.keySet().stream(),
          "the export has fewer bookings than the shop has sold for %s, so it lacks some; their"
              + " rooms stay off sale until the orders are cancelled");
    }
    var items = new ArrayList<Item>();
    var beyond = new LinkedHashMap<String, Integer>();
    for (Item item : fitted.items()) {
      int left = item.supply() - taken.getOrDefault(item.id(), 0);
      items.add(item.withSupply(Math.max(0, left)));
      if (left < 0) {
        beyond.put(item.id(), -left);
      }
    }
    return new Count(fitted.withItems(items), beyond);
  }

  private Map<String, Integer> lacking(ShopSales sales) {
    var lacking = new HashMap<>(sales.before());
    rooms(
            job.history().stays().stream()
                .filter(
                    stay -> stay.cancelled() == null || stay.lastChangeDay() >= asOf.toEpochDay()))
        .forEach((night, rooms) -> lacking.merge(night, -rooms, Integer::sum));
    lacking.values().removeIf(rooms -> rooms <= 0);
    return lacking;
  }

  /** By night, the rooms that some of the export's stays take. */
  private static Map<String, Integer> rooms(Stream<Stay> stays) {
    var rooms = new HashMap<String, Integer>();
    stays.forEach(
        stay ->
            stay.days()
                .forEach(
                    day ->
                        rooms.merge(
                            new Night(stay.item(), LocalDate.ofEpochDay(day)).id(),
                            1,
                            Integer::sum)));
    return rooms;
  }

  private void warnOf(Stream<String> nights, String message) {
    List<String> onSale = nights.filter(night -> fitted.find(night) >= 0).sorted().toList();
    if (!onSale.isEmpty()) {
      warn.accept(message.formatted(Names.list(onSale)));
    }
  }
}

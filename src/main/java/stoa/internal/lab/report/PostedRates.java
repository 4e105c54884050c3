package stoa.internal.lab.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.stays.ReplayedSeller;
import stoa.internal.lab.stays.StayBacktest;
import stoa.internal.market.Item;
import stoa.internal.market.Money;
import stoa.internal.market.Night;

/** The rates that a backtest of stays posted, beside fixed ones and those really charged. */
final class PostedRates {
  private record Row(
      Night night,
      @Nullable Double own,
      @Nullable Double moving,
      @Nullable Double fixed,
      double occupancy) {}

  private final String mechanism;
  private final List<String> rooms;

  /** By date, and then by room. */
  private final List<Row> rows = new ArrayList<>();

  PostedRates(
      StayBacktest backtest, String mechanism, ReplayedSeller moving, ReplayedSeller fixed) {
    this.mechanism = mechanism;
    rooms = backtest.history().rooms().stream().map(Item::id).toList();
    var charged = new HashMap<Night, DoubleSummaryStatistics>();
    for (Stay stay : backtest.replayed()) {
      for (int night = 0; night < stay.nights() && stay.cancelled() == null; night++) {
        charged
            .computeIfAbsent(
                new Night(stay.item(), stay.firstNight().plusDays(night)),
                unused -> new DoubleSummaryStatistics())
            .accept(stay.value() / stay.nights());
      }
    }
    Map<Night, Double> movingRates = moving.posted();
    Map<Night, Double> fixedRates = fixed.posted();
    for (LocalDate date : backtest.terms().season().days()) {
      for (int room = 0; room < rooms.size(); room++) {
        var night = new Night(rooms.get(room), date);
        DoubleSummaryStatistics own = charged.get(night);
        rows.add(
            new Row(
                night,
                own == null
                    ? null
                    : Money.round(own.getAverage(), Money.decimals(own.getAverage(), 4)),
                movingRates.get(night),
                fixedRates.get(night),
                Money.round(moving.occupancy(room, (int) date.toEpochDay()), 3)));
      }
    }
  }

  String caption() {
    return "Nightly rates as they stood about %s days ahead: the mean, and the least and most over the nights."
        .formatted(ReplayedSeller.DAYS_AHEAD);
  }

  Table byRoom() {
    var table =
        new Table("room", mechanism, "from", "to", "fixed prices", "from", "to", "you charged");
    for (String room : rooms) {
      var cells = new ArrayList<>(List.of(room));
      cells.addAll(spread(room, Row::moving));
      cells.addAll(spread(room, Row::fixed));
      cells.add(spread(room, Row::own).get(0));
      table.row(cells);
    }
    return table;
  }

  private List<String> spread(String room, Function<Row, @Nullable Double> rate) {
    DoubleSummaryStatistics all =
        rows.stream()
            .filter(row -> row.night.room().equals(room))
            .map(rate)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return all.getCount() == 0
        ? List.of("", "", "")
        : List.of(text(all.getAverage()), text(all.getMin()), text(all.getMax()));
  }

  Table byNight() {
    var table = new Table("night", "room", mechanism, "fixed prices", "you charged", "occupancy");
    rows.forEach(
        row ->
            table.row(
                RateCalendar.day(row.night.date()),
                row.night.room(),
                text(row.moving),
                text(row.fixed),
                text(row.own),
                Figures.percent(row.occupancy)));
    return table;
  }

  private static String text(@Nullable Double rate) {
    return rate == null ? "" : Figures.fixed(rate, rate == 0 || rate >= 20 ? 0 : 2);
  }

  void json(JsonWriter out) throws IOException {
    out.objects(
        "rates",
        rows,
        row ->
            out.put("date", row.night.date().toString())
                .put("room", row.night.room())
                .putIfAny("rate", row.moving)
                .putIfAny("fixed", row.fixed)
                .putIfAny("own", row.own)
                .put("occupancy", row.occupancy));
  }
}

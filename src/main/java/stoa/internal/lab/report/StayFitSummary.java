package stoa.internal.lab.report;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import stoa.internal.files.Problem;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.lab.stays.StayFit.NightBooks;

/** What a fit of stays learned, for people to check against what they know. */
public record StayFitSummary(StayFit fit) {
  private static final int MOST_ROWS = 48;

  public void print(PrintWriter out) {
    LocalDate asOf = fit.terms().asOf();
    out.println(
        "Fitted %s %s."
            .formatted(
                Figures.count(fit.stays(), "stay"),
                asOf == null
                    ? "from before " + fit.terms().season().from()
                    : "booked before " + asOf));
    Paragraphs.print(out, Problem.texts(fit.assumptions()));
    var table = new Table("item", "supply", "usual rate", "least", "most", "on hand", "to come");
    var byRoom =
        fit.nights().stream()
            .filter(books -> !books.night().date().isAfter(fit.terms().season().to()))
            .collect(
                Collectors.groupingBy(
                    books -> books.night().room(), LinkedHashMap::new, Collectors.toList()));
    byRoom.entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(room -> table.row(row(room.getKey(), room.getValue())));
    table.print(out);
    if (byRoom.size() > MOST_ROWS) {
      out.println("and " + (byRoom.size() - MOST_ROWS) + " more");
    }
    out.println();
    out.println(
        "The rates are your usual ones for these nights. The guests on hand, and those still to");
    out.println(
        "come at such rates, are shares of the rooms. Above 100% together, rates will rise.");
  }

  private static List<Object> row(String room, List<NightBooks> nights) {
    var rates = nights.stream().mapToDouble(NightBooks::usualRate).summaryStatistics();
    var rooms = nights.stream().mapToInt(NightBooks::rooms).summaryStatistics();
    double all = (double) Math.max(1, rooms.getSum());
    return List.of(
        room,
        rooms.getMin() == rooms.getMax()
            ? rooms.getMax()
            : rooms.getMin() + " to " + rooms.getMax(),
        Figures.fixed(rates.getAverage(), 2),
        Figures.fixed(rates.getMin(), 2),
        Figures.fixed(rates.getMax(), 2),
        Figures.percent(nights.stream().mapToDouble(NightBooks::guests).sum() / all),
        Figures.percent(nights.stream().mapToDouble(NightBooks::toCome).sum() / all));
  }
}

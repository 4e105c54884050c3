package stoa.internal.lab.history;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Random;

/** Makes up the days of a bicycle hire shop. {@code examples/rentals.csv} is 42 of them. */
public final class Rentals {
  private Rentals() {}

  /** Evening riders pay more, and some days are much busier than others. */
  public static void write(int days, double ridersADay, Appendable out) throws IOException {
    var random = new Random(7);
    out.append("started,bike,paid\n");
    for (int day = 0; day < days; day++) {
      double rate = ridersADay / 12 * (0.7 + 0.6 * random.nextDouble());
      for (double hour = 8 + gap(random, rate); hour < 20; hour += gap(random, rate)) {
        double kind = random.nextDouble();
        String bike = kind < 0.55 ? "city" : kind < 0.85 ? "electric" : "cargo";
        double usual = (kind < 0.55 ? 12 : kind < 0.85 ? 24 : 30) * (0.7 + (hour - 8) / 20);
        long cents = Math.round(100 * usual * StrictMath.exp(0.45 * random.nextGaussian()));
        LocalDateTime started =
            LocalDate.of(2025, 5, 5).plusDays(day).atStartOfDay().plusSeconds((long) (hour * 3600));
        out.append(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(started).replace('T', ' '));
        out.append("," + bike + "," + BigDecimal.valueOf(cents, 2) + "\n");
      }
    }
  }

  private static double gap(Random random, double rate) {
    return -StrictMath.log(1 - random.nextDouble()) / rate;
  }

  public static void main(String[] args) throws IOException {
    write(42, 30, System.out);
  }
}

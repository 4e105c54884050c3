package stoa.internal.bench;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import stoa.internal.cli.Main;

/** Whole commands on stays, beside the same with {@code greedy}, which works out no prices. */
final class StaysSection implements Section {
  private static final String[] ROOMS = {"single", "double", "family", "suite"};
  private static final int[] SUPPLY = {40, 100, 45, 15};
  private static final int[] RATE = {80, 120, 160, 260};
  private static final double MEAN_NIGHTS = 3.5;

  @Override
  public void run() throws IOException, InterruptedException {
    Path hotel =
        Path.of(requireNonNullElse(System.getenv("HOTEL"), "../shared/data/hotel/resort.csv"));
    try (var scratch = new Scratch();
        var table =
            new Table(
                "Stays, start-up included",
                "work",
                "heap",
                "time",
                "with greedy alone",
                "ratio",
                "goal, s")) {
      if (Files.exists(hotel)) {
        String backtest =
            "backtest "
                + hotel
                + " --start arrival --nights nights --booked booked --item room --value rate"
                + " --per-night --cancelled cancelled --skip-unreadable --supply A=45 --from"
                + " 2017-07-08 --to 2017-08-25";
        compare(table, "backtest of seven weeks at the resort", "1g", backtest, 120);
      }
      Path history = scratch.file("stays.csv");
      try (Writer out = Files.newBufferedWriter(history)) {
        writeHistory(out);
      }
      String rates =
          "rates "
              + history
              + " --start in --end out --booked booked --item room --value total"
              + " --supply single=40,double=100,family=45,suite=15 --as-of 2026-01-01";
      compare(table, "rates for a year of 200 rooms", "2g", rates, 30);
    }
  }

  private static void compare(Table table, String work, String heap, String command, double goal)
      throws IOException, InterruptedException {
    double seconds = seconds(heap, command);
    double peer = seconds(heap, command + " --mechanism greedy");
    table.row(
        work,
        heap.replace("g", " GB"),
        Table.time(seconds),
        Table.time(peer),
        seconds / peer,
        Table.atMost(goal, seconds));
  }

  private static double seconds(String heap, String command)
      throws IOException, InterruptedException {
    return Jvm.seconds(Jvm.command(List.of("-Xmx" + heap), Main.class, command.split(" ")));
  }

  /** Fifteen months in which demand runs from 0.7 of the rooms in winter to 1.3 in summer. */
  private static void writeHistory(Writer out) throws IOException {
    var random = new SplittableRandom(1);
    out.write("booked,in,out,room,total\n");
    for (LocalDate day : LocalDate.of(2024, 10, 1).datesUntil(LocalDate.of(2026, 1, 1)).toList()) {
      double season = 1 - 0.3 * Math.cos(2 * Math.PI * day.getDayOfYear() / 365);
      for (int room = 0; room < ROOMS.length; room++) {
        long stays = (long) (season * SUPPLY[room] / MEAN_NIGHTS + random.nextDouble());
        for (long stay = 0; stay < stays; stay++) {
          int nights = 1 + (int) (MEAN_NIGHTS * 6 / 7 * random.nextExponential());
          long total =
              Math.round(nights * RATE[room] * season * Math.exp(0.25 * random.nextGaussian()));
          LocalDate booked = day.minusDays((long) (45 * random.nextExponential()));
          out.write(
              booked
                  + ","
                  + day
                  + ","
                  + day.plusDays(nights)
                  + ","
                  + ROOMS[room]
                  + ","
                  + total
                  + "\n");
        }
      }
    }
  }
}

package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import stoa.internal.lab.history.Rentals;

/** Fits histories of growing length in a 512 MB heap, beside Commons CSV merely reading them. */
final class HistorySection implements Section {
  private static final int RIDERS_A_DAY = 1000;
  private static final String HEAP = "-Xmx512m";

  @Override
  public void run() throws IOException, InterruptedException {
    List<String> launcher = Jvm.launcher();
    Path file = Files.createTempFile("stoa-history", ".csv");
    try (var table =
        new Table(
            "Fitting a history in a 512 MB heap, start-up included",
            "rows",
            "stoa fit",
            "a row",
            "Commons CSV alone",
            "ratio",
            "goal")) {
      for (int days : new int[] {100, 300, 1010}) {
        try (Writer out = Files.newBufferedWriter(file)) {
          Rentals.write(days, RIDERS_A_DAY, out);
        }
        long rows;
        try (Stream<String> lines = Files.lines(file)) {
          rows = lines.count() - 1;
        }
        ProcessBuilder fitting =
            Jvm.with(
                launcher,
                "fit "
                    + file
                    + " --episode day --time started --item bike --value paid --supply 100");
        fitting.environment().put("JAVA_OPTS", HEAP);
        double[] seconds =
            Jvm.medians(
                7,
                fitting,
                Jvm.command(List.of(HEAP, "-XX:+UseParallelGC"), Peer.class, file.toString()));
        double fit = seconds[0];
        double peer = seconds[1];
        table.row(
            rows,
            Table.time(fit),
            Table.time(fit / (double) rows),
            Table.time(peer),
            fit / peer,
            rows >= 1_000_000 ? Table.atMost(4, fit / peer) : "");
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Splits a file into cells and does nothing with them. */
  public static final class Peer {
    private Peer() {}

    public static void main(String[] args) throws IOException {
      try (CSVParser parser = CSVParser.parse(Path.of(args[0]), UTF_8, CSVFormat.RFC4180)) {
        System.out.println(parser.stream().mapToInt(CSVRecord::size).sum());
      }
    }
  }
}

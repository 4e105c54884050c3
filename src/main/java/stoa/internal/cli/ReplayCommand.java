package stoa.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.journal.PostgresJournal;
import stoa.internal.trading.journal.PostgresUrl;
import stoa.internal.trading.journal.SqliteJournal;
import stoa.internal.trading.log.Audit;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.log.LogSource;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.Receipt;
import stoa.internal.trading.log.SalesReport;
import stoa.internal.trading.log.ShopAudit;
import stoa.internal.trading.log.ShopReport;
import stoa.internal.trading.log.ShopStory;
import stoa.internal.trading.log.TurnStory;
import stoa.internal.trading.log.Verdict;
import stoa.internal.trading.log.WhatIf;

@Command(
    name = "replay",
    description =
        "Check every event of a market's log and describe it, or check a buyer's receipt.",
    footer =
        "%nExample:%n  stoa demo --log run.jsonl && stoa replay run.jsonl --mechanism"
            + " greedy,forecast%n  stoa replay --data stoa-data --market ID --csv sales.csv")
final class ReplayCommand extends FileCommand {
  private static final long MOST_BYTES = 64L << 30;

  @Parameters(
      paramLabel = "LOG",
      arity = "0..1",
      description = "A log or a receipt; - for standard input.")
  String file = "";

  @Option(
      names = "--market",
      paramLabel = "ID",
      description = "Read this market from a server's store instead.")
  @Nullable String market;

  @Option(
      names = "--data",
      paramLabel = "DIR|URL",
      description =
          "A directory (default stoa-data) or a postgres:// URL. Its server may be running.")
  @Nullable String data;

  @Option(
      names = "--commitment",
      paramLabel = "HASH",
      description = "Fail unless this is the market's commitment, as its offers gave it.")
  @Nullable String commitment;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      split = ",",
      description = "Show what these would have done with the same buyers.")
  List<String> mechanisms = new ArrayList<>();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write the sales as CSV; - prints them and nothing else.")
  @Nullable OutputFile csv;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Write an HTML page with prices, stock and sales over time, beside other mechanisms.")
  @Nullable OutputFile page;

  @Option(names = "--json", description = "Print the findings as JSON.")
  boolean json;

  /** Whether a file takes standard output. */
  private boolean piped;

  @Override
  void run() throws IOException {
    BadInput.unless(!PostgresUrl.isUrl(file), "to read a database, give --data URL --market ID");
    BadInput.unless(
        file.isEmpty() ? market != null : market == null && data == null,
        "give either a LOG, or --market ID with --data DIR");
    piped = OutputFile.check(json, Arrays.asList(csv, page), List.of(file));
    List<Preset> others = mechanisms.stream().map(this::preset).toList();
    Journal journal =
        market == null ? null : inspect(requireNonNullElse(data, DataDirectory.DEFAULT));
    try (journal) {
      if (journal != null && market != null) {
        replayStored(journal, market, others);
      } else {
        replayFile(others);
      }
    } catch (BrokenLog | Shortage fault) {
      if (json) {
        printJson(
            out -> {
              out.put("verified", false).put("message", fault.getMessage());
              if (fault instanceof BrokenLog broken && broken.event() > 0) {
                out.put("event", broken.event());
              }
            });
      }
      throw fault;
    }
  }

  private void replayStored(Journal journal, String id, List<Preset> others) {
    try {
      if (journal.header(id).join().isEmpty()) {
        throw BadInput.unknown(
            "market", id, journal.list().join().stream().map(Journal.Listing::id).toList());
      }
      replay(journal.lines(id), others);
    } catch (CompletionException e) {
      throw new Shortage(
          "cannot read the store: " + requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  private static Journal inspect(String store) {
    return PostgresUrl.isUrl(store)
        ? PostgresJournal.inspect(ServerStore.url(store))
        : SqliteJournal.inspect(Path.of(store));
  }

  private void replayFile(List<Preset> others) throws IOException {
    TextSource source = text(file, MOST_BYTES);
    if (Receipt.is(source)) {
      BadInput.unless(
          others.isEmpty() && csv == null && page == null,
          "--mechanism, --csv and --report need a log, and this is a receipt");
      check(source);
    } else {
      replay(LogSource.of(source), others);
    }
  }

  private void replayShop(LogSource log, List<Preset> others) {
    ShopAudit audit = ShopReport.check(log, commitment);
    write(csv, writer -> ShopReport.csv(audit.orders(), writer));
    write(page, writer -> ShopStory.page(log, audit, others).write(writer));
    show(json, piped, out -> ShopReport.write(audit, out), out -> ShopReport.print(audit, out));
  }

  private void replay(LogSource log, List<Preset> others) {
    BadInput.unless(
        Mode.of(log) != Mode.GAME,
        "this is a game's own log; replay the markets that GET /v1/games/ID lists");
    if (Mode.of(log) == Mode.SHOP) {
      BadInput.unless(
          others.isEmpty() || page != null,
          "--mechanism needs buyers' values, and a shop's log has none; use backtest, or add"
              + " --report to compare prices");
      replayShop(log, others);
      return;
    }
    Audit audit = Verdict.checkLog(log, commitment);
    // With no values to run them on, a page can still set their prices beside the log's.
    boolean onlyPrices = page != null && !WhatIf.suits(audit);
    WhatIf whatIf = others.isEmpty() || onlyPrices ? null : new WhatIf(audit, others);
    write(csv, writer -> SalesReport.csv(audit.ledger(), writer));
    write(page, writer -> TurnStory.page(audit, others).write(writer));
    show(
        json,
        piped,
        out -> Verdict.write(audit, whatIf, out),
        out -> Verdict.print(audit, whatIf, out));
  }

  private void check(TextSource source) {
    Receipt receipt = Verdict.checkReceipt(source, commitment);
    if (json) {
      printJson(out -> Verdict.write(receipt, out));
    } else {
      Verdict.print(receipt, out());
    }
  }
}

package stoa.internal.cli;

import io.vertx.core.Future;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.market.Scenario;
import stoa.internal.market.Shortage;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.EventDescriber;
import stoa.internal.trading.log.EventLog;
import stoa.internal.trading.log.SalesReport;
import stoa.internal.trading.log.TurnCodec;
import stoa.internal.trading.runtime.MarketRequest;
import stoa.internal.trading.turns.Ledger;
import stoa.internal.trading.turns.Rules;

@Command(
    name = "demo",
    description =
        "Start a server, run one auction with bots over WebSocket, and print each offer and sale.",
    footer =
        "%nExample:%n  stoa demo%n  stoa demo three-types --mechanism greedy --log run.jsonl%n "
            + " stoa demo --watch")
final class DemoCommand extends FileCommand {
  private static final String MARKET = "demo";
  private static final long WATCHED_THINK_MS = 1500;
  private static final int WATCHED_BOTS = 3;
  private static final long PATIENCE_MS = 10_000;

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "A file, - for standard input, or a bundled name (default hotel-night).")
  String reference = "hotel-night";

  @Mixin MarketOptions opening;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes the buyers and the draws (default 1).")
  long seed = 1;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description = "Write the market's log, for stoa replay; - prints it and nothing else.")
  @Nullable OutputFile log;

  @Option(
      names = "--watch",
      description = "Run slowly, print a link to the dashboard, and stay up until interrupted.")
  boolean watch;

  @Option(names = "--json", description = "Print the outcome as JSON.")
  boolean json;

  @Override
  void run() throws IOException, InterruptedException {
    OutputFile.check(json, Arrays.asList(log), List.of(reference));
    var rules = new Rules(false, Rules.DEFAULT_DEADLINE_MS, 0, true);
    MarketRequest request =
        opening.request(MARKET, scenario(reference), String.valueOf(seed), rules);
    LocalServer.during(server -> serve(server, request));
  }

  /** Where words go: nowhere if a program is reading. */
  private Consumer<String> words() {
    return json || OutputFile.isStandard(log) ? line -> {} : out()::println;
  }

  private void serve(LocalServer server, MarketRequest request) throws InterruptedException {
    Client client = server.client();
    Journal journal = server.journal();
    client.post("/v1/markets", MarketRequestJson.write(request));
    if (watch) {
      (json || OutputFile.isStandard(log) ? err() : out())
          .println("Watch at " + client.url() + "/#token=" + server.token() + "&market=" + MARKET);
    }
    Ledger ledger = follow(journal, trade(client, request.scenario()));
    write(log, file -> journal.lines(MARKET).writeTo(file));
    report(ledger);
    if (watch) {
      err().println("The market has closed. The server stays up until you press Ctrl-C.");
      new CountDownLatch(1).await();
    }
  }

  /**
   * Bots that race for steps would make one seed give many outputs, so only a watched market has
   * several.
   */
  private Future<?> trade(Client client, Scenario scenario) {
    List<IntFunction<String>> names = new ArrayList<>();
    if (watch) {
      IntStream.rangeClosed(1, WATCHED_BOTS).forEach(number -> names.add(step -> "bot-" + number));
    } else {
      names.add(step -> step <= scenario.steps() ? scenario.buyerAt(step).id() : "late");
    }
    var behaviour = new Bot.Behaviour(BuyerStrategy.truthful(), seed, watch ? WATCHED_THINK_MS : 0);
    Stream<Bot> bots =
        names.stream().map(name -> new Bot(client.vertx(), name, behaviour, result -> {}));
    return Future.all(bots.map(bot -> BotLink.run(client, MARKET, bot, PATIENCE_MS)).toList());
  }

  /** Describes the market as its log grows, up to the close. */
  private Ledger follow(Journal journal, Future<?> bots) throws InterruptedException {
    var reader = new EventLog<>(new TurnCodec());
    var describer = new EventDescriber(words());
    while (true) {
      List<String> lines = journal.read(MARKET, reader.events() + 1, Integer.MAX_VALUE).join();
      lines.forEach(line -> describer.tell(reader.read(line)));
      if (reader.ledger().closed()) {
        return reader.ledger();
      }
      if (bots.failed()) {
        throw new Shortage(String.valueOf(bots.cause().getMessage()));
      }
      Thread.sleep(20);
    }
  }

  private void report(Ledger ledger) {

    if (json) {
      printJson(out -> SalesReport.outcome(out.put("seed", seed), ledger));
    } else {
      words().accept("");
      EventDescriber.summary(ledger).forEach(words());
    }
  }
}

package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Table;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.net.client.Client;
import stoa.internal.net.protocol.MarketRequestJson;
import stoa.internal.trading.game.GameRules;
import stoa.internal.trading.game.GameTerms;
import stoa.internal.trading.runtime.MarketKind;
import stoa.internal.trading.turns.Rules;

@Command(
    name = "tournament",
    description =
        "Play a game among a list of bots, on a server of its own, and rank them. In each round all"
            + " have the same step, values and draws, so only their strategies differ.",
    footer =
        "%nExample:%n  stoa tournament hotel-night truthful shade:0.9 shade:1.2 random%n  stoa"
            + " tournament hotel-night truthful 'mine=python3 my_bot.py {url}'")
final class TournamentCommand extends FileCommand {
  private static final String GAME = "tournament";

  @Parameters(index = "0", paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "BOT",
      description =
          "truthful, shade:FACTOR, random, or NAME=COMMAND for a program of your own, which gets"
              + " the game's link in place of {url}, or else as its last argument.")
  List<String> bots = new ArrayList<>();

  @Mixin MarketOptions opening;

  @Option(names = "--rounds", paramLabel = "N", description = "How many rounds (default 20).")
  int rounds = 20;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes the steps, values and draws (default 1).")
  long seed = 1;

  @Option(
      names = "--shared",
      description = "Let the bots share markets, each with a step and values of its own.")
  boolean shared;

  @Option(
      names = "--deadline-ms",
      paramLabel = "MS",
      description = "The time to report in each round (default 10000).")
  long deadlineMs = 10_000;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description = "How long a bot may take to join (default 60).")
  int patience = 60;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write every bot's values, report and result in every round.")
  @Nullable OutputFile csv;

  @Option(names = "--json", description = "Print the game's last status as JSON.")
  boolean json;

  @Override
  void run() throws IOException, InterruptedException {
    BadInput.unlessWithin("--rounds", rounds, 1, GameTerms.MOST_ROUNDS);
    BadInput.unlessWithin("--deadline-ms", deadlineMs, 1, Rules.LONGEST_MS);
    BadInput.unless(patience > 0, "--patience must be at least 1");
    boolean piped = OutputFile.check(json, Arrays.asList(csv), List.of(reference));
    List<Entrant> entrants = Entrant.parse(bots);
    String request =
        MarketRequestJson.write(
            opening.request(
                GAME,
                scenario(reference),
                String.valueOf(seed),
                new Rules(false, deadlineMs, 0, true),
                new MarketKind.Game(new GameRules(rounds, !shared, GameRules.DEFAULT_GRACE_MS))));
    LocalServer.during(
        server -> {
          Client client = server.client();
          client.post("/v1/games", request);
          JsonNode status = play(client, entrants);
          write(csv, file -> file.write(client.get("/v1/games/" + GAME + "/turns.csv")));
          if (json) {
            out().println(status);
          } else if (!piped) {
            rank(status);
          }
        });
  }

  private JsonNode play(Client client, List<Entrant> entrants)
      throws IOException, InterruptedException {
    try (var tournament = new Tournament(client, GAME, patience * 1000L)) {
      for (Entrant entrant : entrants) {
        tournament.seat(entrant, seed);
      }
      return tournament.play();
    }
  }

  private void rank(JsonNode status) {
    JsonNode standings = status.path("standings");
    say(
        "%s: %s, %s, seed %s, %s%n",
        status.path("name").asText(),
        Figures.count(standings.size(), "bot"),
        Figures.count(rounds, "round"),
        seed,
        shared ? "different draws for each, so luck counts too" : "the same draws for all");
    var table = new Table("place", "bot", "surplus", "lost by lying", "rounds missed");
    List<Double> totals = standings.findValues("surplus").stream().map(JsonNode::asDouble).toList();
    double scale = totals.stream().mapToDouble(Math::abs).max().orElse(0);
    for (JsonNode bot : standings) {
      double surplus = bot.path("surplus").asDouble();
      table.row(
          1 + totals.indexOf(surplus),
          bot.path("buyer").asText(),
          Figures.amount(surplus, scale),
          Figures.amount(
              Money.add(bot.path("lostByLying").asDouble(), -bot.path("lostBySilence").asDouble()),
              scale),
          bot.path("missed").asInt());
    }
    table.print(out());
  }
}

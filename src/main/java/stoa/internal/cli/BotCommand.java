package stoa.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Json;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Night;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;
import stoa.internal.net.client.ShopBots;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.runtime.MarketRequest;

@Command(
    name = "bot",
    description =
        "Connect buyers to a market that deals values or to a game, or send a shop simulated"
            + " traffic, which takes the operator's token. They trade until it closes, and"
            + " reconnect by themselves.",
    footer =
        "%nExample:%n  stoa bot \"$(stoa open hotel-night --deal)\" --count 3 --strategy"
            + " shade:0.8%n  stoa bot \"$(stoa open hotel-night --shop)\"")
final class BotCommand extends FileCommand {
  private static final int MOST = 10_000;
  private static final int DEFAULT_PATIENCE_S = 120;
  private static final Pattern MARKET =
      Pattern.compile(
          "/(?:v1/markets|join)/(" + MarketRequest.ID + ")(?:/buyer|/prices)?/?(?:[?#].*)?$");

  private static final Pattern GAME =
      Pattern.compile("/(?:v1/games|play)/(" + MarketRequest.ID + ")(?:/player)?/?(?:[?#].*)?$");

  @Parameters(
      paramLabel = "URL",
      description = "The URL that stoa open prints, a market's join link, or a game's link.")
  String url;

  @Option(
      names = "--count",
      paramLabel = "N",
      description =
          "How many bots, each on its own connection (default 1). In a shop each draws a buyer for"
              + " every step, so 2 doubles the demand.")
  int count = 1;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "truthful (default), shade:FACTOR or random.")
  BuyerStrategy strategy = BuyerStrategy.truthful();

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Bots are called NAME-1, NAME-2 and so on (default bot).")
  String name = "bot";

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Fixes the random strategy, and a shop's buyers (default 1).")
  long seed = 1;

  @Option(
      names = "--think-ms",
      paramLabel = "MS",
      description = "Wait this long before each answer (default 0).")
  long thinkMs;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description =
          "Give up once the server has been away this long (default 120). If it is given, the bots"
              + " also wait this long for a server or a market that does not exist yet.")
  @Nullable Integer patience;

  @Option(
      names = "--scenario",
      paramLabel = "SCENARIO",
      description =
          "Draw a shop's buyers from this scenario (default: the one that it opened with).")
  @Nullable String demand;

  @Mixin TokenOptions token;

  @Mixin ClientOptions calling;

  @Option(names = "--json", description = "Print the results as JSON at the end.")
  boolean json;

  private final List<Bot.Result> results = Collections.synchronizedList(new ArrayList<>());

  @Override
  void run() {
    BadInput.unlessWithin("--count", count, 1, MOST);
    BadInput.unless(
        thinkMs >= 0 && patienceMs() >= 0, "--think-ms and --patience cannot be negative");
    Matcher game = GAME.matcher(url);
    if (game.find()) {
      play(game.group(1));
      return;
    }
    Matcher market = MARKET.matcher(url);
    BadInput.unless(
        market.find(),
        Names.quote(url)
            + " is not a market's URL, such as ws://127.0.0.1:8080/v1/markets/ID/buyer");
    calling.withClient(url, null, client -> trade(client, market.group(1)));
    results.sort(Comparator.comparingInt(Bot.Result::step));
    summarise();
  }

  private long patienceMs() {
    return 1000L * (patience == null ? DEFAULT_PATIENCE_S : patience);
  }

  /** With no --patience a mistyped id fails at once. */
  private JsonNode info(Client client, String market) {
    return Json.tree(
        client.getOnceThere(
            "/v1/markets/" + market + "/info",
            patience == null ? 0 : patienceMs(),
            () -> err().println("Waiting for " + market + " at " + client.url())));
  }

  private List<String> names() {
    return IntStream.rangeClosed(1, count).mapToObj(number -> name + "-" + number).toList();
  }

  private void play(String game) {
    var play = new GamePlay();
    BadInput.unless(demand == null, "--scenario is for a shop; a game deals its own values");
    List<String> names = names();
    Consumer<String> progress = json ? line -> {} : out()::println;
    calling.withClient(
        url,
        null,
        client -> {
          BadInput.unless(
              info(client, game).path("mode").asText().equals(Mode.GAME.label()),
              Names.quote(game) + " is a market, not a game");
          play.play(
              client,
              game,
              names,
              new Bot.Behaviour(strategy, seed, thinkMs),
              patienceMs(),
              progress);
        });
    if (json) {
      printJson(play::write);
    } else {
      out().println(play.summary());
    }
  }

  private void trade(Client client, String market) {
    JsonNode info = info(client, market);
    var behaviour = new Bot.Behaviour(strategy, seed, thinkMs);
    List<String> names = names();
    if (info.path("mode").asText().equals(Mode.SHOP.label())) {
      new ShopBots(
              client.withToken(token.forServer(url)), market, behaviour, patienceMs(), this::note)
          .trade(demand == null ? null : scenario(demand), names);
      return;
    }
    BadInput.unless(demand == null, "--scenario is for a shop; this market deals its own values");
    Bot.checkMarket(info.path("deal").asBoolean(), info.path("admission").asText().equals("seats"));
    var trading = new ArrayList<Future<Void>>();
    for (String own : names) {
      var bot = new Bot(client.vertx(), step -> own, behaviour, this::note);
      trading.add(BotLink.run(client, market, bot, patienceMs()));
    }
    Future.all(trading).await();
  }

  private void note(Bot.Result result) {
    results.add(result);
    if (!json) {
      String outcome =
          result.items().isEmpty()
              ? result.reason()
              : "bought %s for %s, worth %s"
                  .formatted(
                      Night.describe(result.items()),
                      Money.text(result.price()),
                      Money.text(result.value()));
      out().println(Names.plain("step " + result.step() + "  " + result.buyer() + ": " + outcome));
    }
  }

  private void summarise() {
    long bought = results.stream().filter(result -> !result.items().isEmpty()).count();
    BigDecimal spent = sum(Bot.Result::price);
    BigDecimal surplus = sum(Bot.Result::value).subtract(spent);
    if (json) {
      printJson(
          out ->
              out.put("offers", results.size())
                  .put("bought", bought)
                  .put("spent", spent)
                  .put("surplus", surplus)
                  .objects(
                      "results",
                      results,
                      result ->
                          BundlesJson.writeBought(
                                  result.items(),
                                  out.put("step", result.step()).put("buyer", result.buyer()))
                              .put("price", result.price())
                              .put("value", result.value())
                              .put("reason", result.reason())
                              .put("key", result.key())));
    } else {
      say(
          "The market has closed: %s, %s bought for %s, surplus %s",
          Figures.count(results.size(), "offer"), bought, Money.text(spent), Money.text(surplus));
    }
  }

  private BigDecimal sum(ToDoubleFunction<Bot.Result> amount) {
    return results.stream()
        .map(result -> Money.decimal(amount.applyAsDouble(result)))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}

package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.ExactEvaluation;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.files.BundledFiles;
import stoa.internal.files.Json;
import stoa.internal.files.Presets;
import stoa.internal.files.ScenarioReader;
import stoa.internal.market.Mechanism;
import stoa.internal.net.client.Bot;
import stoa.internal.net.client.BotLink;
import stoa.internal.net.client.Client;

/** Nothing that a buyer is, says or does moves the prices that it sees. */
class TruthfulnessTest extends WithServer {
  private static final String MARKET = "'scenario': 'three-types', 'deadlineMs': 600000, 'seed': ";

  /** The prices at each step while nothing sells. */
  private static List<JsonNode> prices(Function<Integer, TestSocket> arrival) {
    return IntStream.rangeClosed(1, 14)
        .mapToObj(
            step -> {
              try (TestSocket connection = arrival.apply(step)) {
                JsonNode offer = connection.expect("offer");
                assertThat(offer.path("step").asInt()).isEqualTo(step);
                (step % 2 == 0 ? connection.choose(step, null) : connection.report(step, "{}"))
                    .expect("result");
                return offer.path("prices");
              }
            })
        .toList();
  }

  @Test
  void oneSeedAndOneStockGiveOneOffer() {
    Api.Market plain = api.open(MARKET + 5);
    List<JsonNode> expected = prices(step -> plain.connect().arrive("ann", TestSocket.newKey()));

    Api.Market dealing = api.open(MARKET + "5, 'deal': true, 'admission': 'seats'");
    JsonNode seats = dealing.get("/opening").json().path("seats");
    assertThat(
            prices(
                step -> {
                  String key = TestSocket.newKey();
                  try (TestSocket lost = dealing.connect()) {
                    lost.arrive("buyer " + step, key, seats.get(step - 1).asText()).expect("offer");
                  }
                  Await.pause(step);
                  return dealing
                      .connect()
                      .arrive("buyer " + step, key, seats.get(step - 1).asText());
                }))
        .isEqualTo(expected);

    for (int step = 2; step <= 14; step += 3) {
      Api.Market skipping = api.open(MARKET + 5);
      skipping.post("/advance", "{'step': " + step + "}").ok();
      assertThat(
              skipping.connect().arrive("late", TestSocket.newKey()).expect("offer").path("prices"))
          .isEqualTo(expected.get(step - 1));
    }
    Api.Market other = api.open(MARKET + 6);
    assertThat(prices(step -> other.connect().arrive("ann", TestSocket.newKey())))
        .isNotEqualTo(expected);
  }

  @Test
  void theDealtTypeAndTheDrawnListAreIndependent() {
    // Every step has an item of its own, and rescaling by a half leaves its price to chance.
    String buyer =
        "{'types': [{'probability': 0.45, 'values': {'#': 1}}, {'probability': 0.15, 'values':"
            + " {'#': 5}}]}";
    Api.Market market =
        api.open(
            "'deal': true, 'seed': 1, 'mechanism': {'algorithm': 'pivotal', 'epsilon': 0.5,"
                + " 'delta': 1}, 'scenario': {'items': "
                + numbered("{'id': '#'}")
                + ", 'buyers': "
                + numbered(buyer)
                + "}");
    market.trade();
    // Were they independent, a ticket's draw less its chance would average 0 among the buyers of
    // each type.
    var excess = new HashMap<String, double[]>();
    market.log().stream()
        .map(Json::tree)
        .filter(event -> event.has("ticket"))
        .forEach(
            offer -> {
              double chance = offer.at("/lottery/0/probability").asDouble();
              double[] sumAndVariance =
                  excess.computeIfAbsent(
                      offer.path("values").valueStream().toList().toString(),
                      type -> new double[2]);
              sumAndVariance[0] += (offer.path("ticket").asInt() == 0 ? 1 : 0) - chance;
              sumAndVariance[1] += chance * (1 - chance);
            });
    assertThat(excess)
        .hasSize(3)
        .allSatisfy(
            (type, sumAndVariance) -> {
              assertThat(sumAndVariance[1]).as("there is a real lottery").isGreaterThan(5);
              assertThat(Math.abs(sumAndVariance[0]))
                  .isLessThan(3.5 * Math.sqrt(sumAndVariance[1]));
            });
  }

  private static List<String> numbered(String pattern) {
    return IntStream.range(0, 300).mapToObj(number -> pattern.replace("#", "i" + number)).toList();
  }

  @Test
  void noFalseReportGivesMoreSurplus() {
    var random = new Random(1);
    int losses = 0;
    for (int seed = 1; seed <= 14; seed++) {
      double honest = surplus(seed, truth -> truth);
      for (int lie = 0; lie < 6; lie++) {
        double factor = lie * 0.45;
        double lying =
            surplus(
                seed,
                truth -> {
                  ObjectNode report = JsonNodeFactory.instance.objectNode();
                  IntStream.range(0, 6)
                      .forEach(
                          item ->
                              report.put(
                                  "i" + item,
                                  factor == 0
                                      ? random.nextDouble()
                                      : factor * truth.path("i" + item).asDouble()));
                  return report;
                });
        assertThat(lying).isLessThanOrEqualTo(honest);
        losses += lying < honest ? 1 : 0;
      }
    }
    assertThat(losses).as("lies that cost the liar").isPositive();
  }

  /** The true surplus of one step's buyer, which reports a function of its values. */
  private static double surplus(int seed, UnaryOperator<JsonNode> report) {
    Api.Market market = api.open(MARKET + seed + ", 'deal': true");
    market.post("/advance", "{'step': " + seed + "}").ok();
    try (TestSocket connection = market.connect()) {
      JsonNode values =
          connection.arrive("ann", TestSocket.newKey()).expect("offer").path("values");
      JsonNode result = connection.report(seed, report.apply(values)).expect("result");
      return values.path(result.path("item").asText()).asDouble() - result.path("price").asDouble();
    }
  }

  @Test
  @Tag("external")
  void welfareOverManyAuctionsAgreesWithTheExactFigure() {
    Plan plan =
        Planner.DEFAULT.plan(
            ScenarioReader.read(BundledFiles.SCENARIOS.named("three-types"), warning -> {}));
    Mechanism pivotal = new MechanismFactory(plan).build(Presets.named("pivotal")).mechanism();
    double exact =
        new ExactEvaluation(plan.edges()).evaluate(new Policy.Posted("pivotal", pivotal)).welfare();

    var client = new Client(server.vertx(), api.url(), null, null);
    List<double[]> runs = new ArrayList<>();
    List<Future<Void>> bots = new ArrayList<>();
    for (int seed = 0; seed < 500; seed++) {
      double[] welfare = {0};
      runs.add(welfare);
      var bot =
          new Bot(
              server.vertx(),
              step -> "bot",
              new Bot.Behaviour(BuyerStrategy.truthful(), 0, 0),
              result -> welfare[0] += result.value());
      bots.add(BotLink.run(client, api.open(MARKET + seed + ", 'deal': true").id(), bot, 60_000));
    }
    Await.result(Future.all(bots));
    double mean = runs.stream().mapToDouble(run -> run[0]).average().orElseThrow();
    double error =
        Math.sqrt(runs.stream().mapToDouble(run -> Math.pow(run[0] - mean, 2)).sum()) / runs.size();
    assertThat(error).isLessThan(0.015 * exact);
    assertThat(mean).isCloseTo(exact, within(3 * error));
  }
}

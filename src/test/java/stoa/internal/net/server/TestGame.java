package stoa.internal.net.server;

import com.fasterxml.jackson.databind.JsonNode;

/** One game's routes. */
public record TestGame(Api api, String id) {
  /** Opens a game from the fields of a request. */
  public static TestGame open(Api api, String fields) {
    return new TestGame(
        api, api.post("/v1/games", "{" + fields + "}").ok().json().path("id").asText());
  }

  public String path() {
    return "/v1/games/" + id;
  }

  public JsonNode status() {
    return api.get(path()).ok().json();
  }

  public Api.Reply start() {
    return api.post(path() + "/start", "");
  }

  public TestSocket join(String buyer) {
    return new TestSocket(api, path() + "/player").arrive(buyer, key(buyer));
  }

  /** A player in the lobby. */
  public TestSocket joined(String buyer) {
    TestSocket player = join(buyer);
    player.expect("waiting");
    return player;
  }

  public static String key(String buyer) {
    return "the-secret-key-of-" + buyer;
  }

  public static TestSocket report(TestSocket player, int round, Object values) {
    return player.send("{'type': 'report', 'round': " + round + ", 'values': " + values + "}");
  }

  /** Replays every market, and gives their number. */
  public int audit() {
    JsonNode markets = status().path("markets");
    markets.forEach(market -> api.market(market.asText()).audit());
    return markets.size();
  }
}

package stoa.internal.net.server;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import stoa.internal.files.Json;

/** Gives the tests of a class one server in memory between them. */
abstract class WithServer {
  /** Two items at their floors of 10 and 20 under {@code greedy}, for four steps. */
  static final String SHOP =
      """
      'mechanism': 'greedy', 'deadlineMs': 600000, 'scenario': {
        'items': [{'id': 'a', 'floor': 10}, {'id': 'b', 'floor': 20, 'supply': 2}],
        'buyers': [{'repeat': 4, 'types': [{'probability': 1, 'values': {'a': 17.25, 'b': 31.75}}]}]}\
      """;

  static TestServer server;
  static Api api;

  @BeforeAll
  static void start() {
    server = TestServer.inMemory();
    api = server.api();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  static JsonNode json(String text) {
    return Json.tree(Api.quoted(text));
  }

  /** A connection that holds the next offer. */
  static TestSocket offered(Api.Market market, String buyer) {
    TestSocket connection = market.connect().arrive(buyer, key(buyer));
    connection.expect("offer");
    return connection;
  }

  static String key(String buyer) {
    return "the-secret-key-of-" + buyer;
  }
}

package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import stoa.internal.files.Json;
import stoa.internal.trading.log.Audit;

/**
 * Calls a server with the JDK's client, which shares no code with Stoa's own. JSON given to it may
 * use ' for ".
 *
 * @param token sent with every request, unless it is null
 */
public record Api(HttpClient http, String url, String token) {
  public static final String TOKEN = "the-operators-token";
  private static final HttpClient SHARED =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An answer of any status. */
  public record Reply(int status, String body) {
    public JsonNode json() {
      return Json.tree(body);
    }

    /** The status and the error's code, such as {@code 404 not_found}. */
    public String error() {
      return status + " " + json().at("/error/code").asText();
    }

    public Reply ok() {
      assertThat(status).as(body).isBetween(200, 201);
      return this;
    }
  }

  public Api(String url) {
    this(SHARED, url, TOKEN);
  }

  public Api withToken(String other) {
    return new Api(http, url, other);
  }

  public static String quoted(String json) {
    return json.replace('\'', '"');
  }

  public Reply get(String path, String... headers) {
    return call("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public Reply post(String path, String body) {
    return call("POST", path, HttpRequest.BodyPublishers.ofString(quoted(body)));
  }

  /** Headers are names and values in turn. */
  public Reply call(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    var request = HttpRequest.newBuilder(URI.create(url + path)).method(method, body);
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      var response =
          http.send(request.timeout(Await.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
      return new Reply(response.statusCode(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Opens a market from the fields of a request, such as {@code 'scenario': 'bernoulli'}. */
  public Market open(String fields) {
    return market(post("/v1/markets", "{" + fields + "}").ok().json().path("id").asText());
  }

  public Market market(String id) {
    return new Market(this, id);
  }

  /** The value of one line of the metrics. */
  public double metric(String name) {
    return get("/metrics")
        .ok()
        .body()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  /** One market's routes. */
  public record Market(Api api, String id) {
    public String path() {
      return "/v1/markets/" + id;
    }

    public Reply get(String route) {
      return api.get(path() + route);
    }

    public Reply post(String route, String body) {
      return api.post(path() + route, body);
    }

    public Reply delete() {
      return api.call("DELETE", path(), HttpRequest.BodyPublishers.noBody());
    }

    public JsonNode status() {
      return get("").ok().json();
    }

    public boolean closed() {
      return status().path("status").asText().equals("closed");
    }

    public List<String> log() {
      return get("/events").ok().body().lines().toList();
    }

    /** Replays the log, and throws if it does not hold. */
    public Audit audit() {
      return new Audit(log()::forEach);
    }

    /** A new buyer's connection. */
    public TestSocket connect() {
      return new TestSocket(api, path() + "/buyer");
    }

    /** Buys truthfully at every step of a dealing market, and returns the results. */
    public List<JsonNode> trade() {
      var results = new ArrayList<JsonNode>();
      try (TestSocket connection = connect()) {
        for (JsonNode offer = connection.arrive("bot", TestSocket.newKey()).next();
            !offer.path("type").asText().equals("closed");
            offer = connection.arrive("bot", TestSocket.newKey()).next()) {
          results.add(connection.answerTruthfully(offer).expect("result"));
        }
      }
      return results;
    }
  }
}

package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import stoa.internal.net.server.Await;

/** A client written for a release. It uses the JDK alone, and ignores messages that are new. */
final class Client {
  private static final Set<String> KNOWN_TYPES =
      Set.of(
          "waiting",
          "left",
          "offer",
          "result",
          "closed",
          "error",
          "snapshot",
          "opened",
          "queued",
          "offered",
          "settled",
          "withdrawn",
          "skipped",
          "advanced",
          "resumed",
          "stopped",
          "prices",
          "dealt");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Release release;
  private final String url;

  Client(Release release, String url) {
    this.release = release;
    this.url = url;
  }

  String url() {
    return url;
  }

  String socketUrl() {
    return url.replaceFirst("^http", "ws");
  }

  String get(String path) {
    return bodyOf(request("GET", path, "", true));
  }

  JsonNode post(String path, String body) {
    return Release.parse(bodyOf(request("POST", path, body, true)));
  }

  String receipt(String market, int visit) {
    String key = "{\"key\": \"key-of-visit-" + visit + "-at-" + market + "\"}";
    return bodyOf(request("POST", "/v1/markets/" + market + "/receipt", key, false));
  }

  private static String bodyOf(HttpResponse<String> response) {
    assertThat(response.statusCode()).as("%s: %s", response, response.body()).isBetween(200, 202);
    return response.body();
  }

  private HttpResponse<String> request(String method, String path, String body, boolean operator) {
    var request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (operator) {
      request.header("Authorization", "Bearer " + release.token());
    }
    return Await.result(http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()));
  }

  /** Says again what a conversation's client said, and compares each answer with the release's. */
  void repeat(String conversation, Subset subset) throws InterruptedException {
    var sockets = new HashMap<Integer, Connection>();
    int line = 0;
    try {
      for (JsonNode turn : release.conversation(conversation)) {
        line++;
        String place = release + " " + conversation + ".jsonl:" + line;
        int socket = turn.path("socket").asInt();
        JsonNode message = turn.path("message");
        switch (turn.get("do").asText()) {
          case "request" -> checkRequest(place, turn, subset);
          case "connect" -> sockets.put(socket, new Connection(turn.get("path").asText()));
          case "send" ->
              Await.result(sockets.get(socket).socket.sendText(message.toString(), true));
          case "receive" ->
              // An offer carries the time that is left.
              subset.except("deadlineMs").check(place, message, sockets.get(socket).next(place));
          default -> throw new IllegalArgumentException(place + " is no known kind of turn");
        }
      }
    } finally {
      sockets.values().forEach(connection -> connection.socket.abort());
    }
  }

  private void checkRequest(String place, JsonNode turn, Subset subset) {
    HttpResponse<String> response =
        request(
            turn.get("method").asText(),
            turn.get("path").asText(),
            turn.has("body") ? turn.get("body").toString() : "",
            turn.get("token").asBoolean());
    String body = response.body();
    String type = turn.get("contentType").asText();
    JsonNode answer = turn.get("answer");
    assertThat(response.statusCode())
        .as("%s: %s", place, body)
        .isEqualTo(turn.get("status").asInt());
    assertThat(response.headers().firstValue("Content-Type").orElse("")).as(place).startsWith(type);
    switch (type) {
      case "application/json" -> subset.check(place, answer, Release.parse(body));
      case "text/csv" -> subset.checkCsv(place, answer.asText(), body);
      default -> assertThat(body).as(place).isEqualTo(answer.asText());
    }
  }

  private final class Connection implements WebSocket.Listener {
    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private final WebSocket socket;

    Connection(String path) {
      socket =
          Await.result(http.newWebSocketBuilder().buildAsync(URI.create(socketUrl() + path), this));
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      partial.append(text);
      if (last) {
        received.add(partial.toString());
        partial.setLength(0);
      }
      from.request(1);
      return null;
    }

    JsonNode next(String place) throws InterruptedException {
      while (true) {
        String text = received.poll(Await.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        assertThat(text).as("the message of %s", place).isNotNull();
        JsonNode message = Release.parse(text);
        if (KNOWN_TYPES.contains(message.path("type").asText())) {
          return message;
        }
      }
    }
  }
}

package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import stoa.internal.files.Json;

/** One WebSocket, driven a message at a time. JSON given to it may use ' for ". */
public final class TestSocket implements AutoCloseable {
  /** The type of the last message of all, which stands for the connection's end. */
  public static final String HUNG_UP = "hung-up";

  private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
  private final WebSocket socket;
  private volatile boolean reading = true;

  /** Connects without the operator's token. Headers are names and values in turn. */
  public TestSocket(Api api, String path, String... headers) {
    WebSocket.Builder builder = api.http().newWebSocketBuilder();
    for (int at = 0; at < headers.length; at += 2) {
      builder.header(headers[at], headers[at + 1]);
    }
    socket =
        Await.result(
            builder.buildAsync(
                URI.create(api.url().replaceFirst("http", "ws") + path), new Listener()));
  }

  public static String newKey() {
    return UUID.randomUUID().toString();
  }

  public TestSocket send(String json) {
    return sendExactly(Api.quoted(json));
  }

  public TestSocket sendExactly(String text) {
    Await.result(socket.sendText(text, true));
    return this;
  }

  public TestSocket arrive(String buyer, String key) {
    return arrive(buyer, key, null);
  }

  public TestSocket arrive(String buyer, String key, String seat) {
    return sendExactly(
        Json.object(
            out ->
                out.put("type", "arrive").put("buyer", buyer).put("key", key).put("seat", seat)));
  }

  /** Takes an item, or passes if it is null. */
  public TestSocket choose(int step, String item) {
    return sendExactly(
        Json.object(out -> out.put("type", "choose").put("step", step).put("item", item)));
  }

  public TestSocket report(int step, Object values) {
    return send("{'type': 'report', 'step': " + step + ", 'values': " + values + "}");
  }

  /** Reports the values that an offer dealt. */
  public TestSocket answerTruthfully(JsonNode offer) {
    return report(offer.path("step").asInt(), offer.path("values"));
  }

  public JsonNode next() {
    try {
      String message = received.poll(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      assertThat(message).as("a message").isNotNull();
      return Json.tree(message);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** The next message, which must be of this type. */
  public JsonNode expect(String type) {
    JsonNode message = next();
    assertThat(message.path("type").asText()).as("%s", message).isEqualTo(type);
    return message;
  }

  /** The code of the next message, which must be an error. */
  public String error() {
    return expect("error").path("code").asText();
  }

  /** From now on nothing is taken from the network. */
  public void stopReading() {
    reading = false;
  }

  public WebSocket socket() {
    return socket;
  }

  /** Drops the connection without a goodbye. */
  @Override
  public void close() {
    socket.abort();
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        received.add(message.toString());
        message.setLength(0);
      }
      if (reading) {
        from.request(1);
      }
      return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      received.add(Json.object(out -> out.put("type", HUNG_UP).put("status", status)));
      return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
      var unused = onClose(from, 1006, "");
    }
  }
}

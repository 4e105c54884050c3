package stoa.internal.net.client;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.http.WebSocketConnectOptions;
import io.vertx.core.net.PemTrustOptions;
import java.net.URL;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Json;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;

/** Calls one Stoa server. Its HTTP calls block, so keep them off the event loop. */
public final class Client {
  private static final int CONNECT_MS = 5000;
  private static final int RETRY_MS = 250;
  private static final Pattern URL =
      Pattern.compile("(?:(?:http|ws)(s?)://)?([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?([/?#].*)?");

  private final Vertx vertx;
  private final String url;
  private final @Nullable String token;
  private final @Nullable String authority;
  private final HttpClient http;
  private final WebSocketClient sockets;

  /**
   * Creates a client for the server of any URL on it.
   *
   * @param authority a PEM file of certificates to trust in place of the system's
   */
  public Client(Vertx vertx, String url, @Nullable String token, @Nullable String authority) {
    Matcher parts = parse(url);
    this.vertx = vertx;
    String scheme = "http" + requireNonNullElse(parts.group(1), "");
    this.url = scheme + "://" + parts.group(2) + requireNonNullElse(parts.group(3), "");
    BadInput.unless(
        token == null || token.matches("[ -~]+"), "a token has printable ASCII characters only");
    this.token = token;
    this.authority = authority;
    var httpOptions = new HttpClientOptions().setConnectTimeout(CONNECT_MS);
    // The server pings every 15 s, so a minute's silence means that it is gone.
    var socketOptions =
        new WebSocketClientOptions()
            .setConnectTimeout(CONNECT_MS)
            .setMaxConnections(100_000)
            .setMaxMessageSize(1 << 28)
            .setMaxFrameSize(1 << 28)
            .setReadIdleTimeout(60);
    if (authority != null) {
      httpOptions.setTrustOptions(new PemTrustOptions().addCertPath(authority));
      socketOptions.setTrustOptions(new PemTrustOptions().addCertPath(authority));
    }
    http = vertx.createHttpClient(httpOptions);
    sockets = vertx.createWebSocketClient(socketOptions);
  }

  /** A client of the same server that shows a token. */
  public Client withToken(@Nullable String other) {
    return new Client(vertx, url, other, authority);
  }

  private static Matcher parse(String url) {
    Matcher parts = URL.matcher(url);
    BadInput.unless(
        parts.matches()
            && (parts.group(3) == null || Integer.parseInt(parts.group(3).substring(1)) <= 65_535),
        Names.quote(url) + " is not a server's URL, such as http://127.0.0.1:8080");
    return parts;
  }

  /** Whether a URL names this machine, going by its text alone. */
  public static boolean isLoopback(String url) {
    return parse(url).group(2).matches("localhost|127(\\.\\d+){3}|\\[::1]");
  }

  public Vertx vertx() {
    return vertx;
  }

  public String url() {
    return url;
  }

  public String buyerUrl(String market) {
    return url.replaceFirst("http", "ws") + "/v1/markets/" + market + "/buyer";
  }

  /** Where anyone reads a shop's prices. */
  public String pricesUrl(String market) {
    return url + "/v1/markets/" + market + "/prices";
  }

  /** The page on which a person joins a market. */
  public String joinUrl(String market) {
    return url + "/join/" + market;
  }

  public String get(String path) {
    return call(HttpMethod.GET, path, "");
  }

  /**
   * As {@link #get}, but tries again for up to {@code patienceMs} while there is no server, or it
   * has nothing at this path. {@code waiting} is run before the first pause.
   */
  public String getOnceThere(String path, long patienceMs, Runnable waiting) {
    long end = System.nanoTime() + patienceMs * 1_000_000;
    for (boolean first = true; System.nanoTime() - end < 0; first = false) {
      try {
        Response answer = send(HttpMethod.GET, path, "");
        if (answer.status() != 404 && answer.status() != 503) {
          return accept(answer);
        }
      } catch (Shortage unreachable) {
        // The last try, below, reports it.
      }
      if (first) {
        waiting.run();
      }
      vertx.timer(RETRY_MS).await();
    }
    return get(path);
  }

  /** The body of a GET, or null if there is no such thing. */
  public @Nullable String find(String path) {
    Response answer = send(HttpMethod.GET, path, "");
    return answer.status() == 404 ? null : accept(answer);
  }

  public String post(String path, String body) {
    return call(HttpMethod.POST, path, body);
  }

  public void delete(String path) {
    call(HttpMethod.DELETE, path, "");
  }

  public Future<WebSocket> connect(String path) {
    return sockets.connect(
        new WebSocketConnectOptions()
            .setAbsoluteURI(url.replaceFirst("http", "ws") + path)
            .setTimeout(CONNECT_MS));
  }

  record Response(int status, String body) {
    /** The server's code for a refusal, or else nothing. */
    String errorCode() {
      return status >= 300 && body.startsWith("{")
          ? Json.tree(body).at("/error/code").asText()
          : "";
    }

    static Future<Response> of(HttpClientResponse response) {
      return response.body().map(text -> new Response(response.statusCode(), text.toString()));
    }
  }

  private Shortage unreachable(Throwable failure) {
    String hint = failure instanceof SSLException ? "see --tls-ca" : "is stoa serve running?";
    return new Shortage("cannot reach " + url + ": " + failure.getMessage() + "; " + hint);
  }

  private String call(HttpMethod method, String path, String body) {
    return accept(send(method, path, body));
  }

  /** Gives an answer of any status. */
  Response send(HttpMethod method, String path, String body) {
    var options =
        new RequestOptions()
            .setMethod(method)
            .setAbsoluteURI(url + path)
            .putHeader(HttpHeaders.CONTENT_TYPE, "application/json");
    if (token != null) {
      options.putHeader(HttpHeaders.AUTHORIZATION, "Bearer " + token);
    }
    // Begun on the event loop, or the body could go by before anything listens for it.
    Promise<Response> promise = Promise.promise();
    vertx.runOnContext(
        unused ->
            Future.succeededFuture(options)
                .compose(http::request)
                .compose(request -> request.send(body))
                .compose(Response::of)
                .onComplete(promise::complete, failure -> promise.fail(unreachable(failure))));
    return promise.future().await();
  }

  /** The body of an answer, unless it is a refusal. */
  String accept(Response answer) {
    if (answer.status() < 300) {
      return answer.body();
    }
    String message =
        answer.body().startsWith("{")
            ? Names.plain(Json.tree(answer.body()).at("/error/message").asText())
            : "status " + answer.status();
    if (answer.status() == 401) {
      throw new Shortage(url + " refused the token; give it with --token or STOA_TOKEN");
    }
    throw answer.status() < 429 ? new BadInput(message) : new Shortage(message);
  }
}

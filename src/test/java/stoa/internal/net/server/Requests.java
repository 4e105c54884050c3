package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Requests that take long or much memory, and connections that a test drives byte by byte. */
final class Requests {
  private Requests() {}

  /** Two items in deep stock: 48 bytes of {@code forecast} for each step and unit. */
  static String deepStock(String mechanism, int steps, int supply) {
    return """
    'mechanism': '%s', 'scenario': {
      'items': [{'id': 'a', 'supply': %d}, {'id': 'b', 'supply': %d}],
      'buyers': [{'repeat': %d, 'types': [{'probability': 0.5, 'values': {'a': 10, 'b': 7}},
        {'probability': 0.4, 'values': {'a': 5, 'b': 12}}]}]}\
    """
        .formatted(mechanism, supply, supply, steps);
  }

  /**
   * Minutes of {@code forecast} in a few MB; {@code variant} keeps two from being shared. One type
   * has a choice, as without any there would be a single round.
   */
  static String slow(String mechanism, int variant) {
    String types =
        IntStream.range(0, 200)
            .mapToObj(
                type ->
                    "{'probability': 0.005, 'values': {'a': "
                        + (1 + type)
                        + (type == 0 ? ", 'b': 1}}" : "}}"))
            .collect(Collectors.joining(","));
    return """
    'mechanism': %s, 'scenario': {
      'items': [{'id': 'a', 'supply': %d}, {'id': 'b'}], 'buyers': [{'repeat': 400, 'types': [%s]}]}\
    """
        .formatted(mechanism, 300 + variant, types);
  }

  /** Connects to the test's own server, and sends the start of a request. */
  static Socket send(Api api, String text) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort());
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  /** Asks for a market, and leaves the answer unread. */
  static Socket open(Api api, String fields) throws IOException {
    String body = Api.quoted("{" + fields + "}");
    return send(
        api,
        "POST /v1/markets HTTP/1.1\r\nHost: here\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(Api.TOKEN, body.length(), body));
  }

  /** A buyer's WebSocket, after its handshake. */
  static Socket buyer(Api.Market market) throws IOException {
    Socket socket = send(market.api(), "");
    upgrade(socket, market);
    return socket;
  }

  static void upgrade(Socket socket, Api.Market market) throws IOException {
    String request =
        "GET "
            + market.path()
            + "/buyer HTTP/1.1\r\nHost: here\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
            + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(UTF_8));
    assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 101");
  }
}

package stoa.internal.net.server;

import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.trading.runtime.ServerLimits;

/**
 * Where a server listens and whom it trusts.
 *
 * @param origins the other sites whose pages may call it
 * @param clock the time of day, for every market, log and answer
 */
public record ServerSettings(
    String host,
    int port,
    String token,
    @Nullable Tls tls,
    List<String> origins,
    ServerLimits limits,
    InstantSource clock) {
  /** On the system's clock. */
  public ServerSettings(
      String host,
      int port,
      String token,
      @Nullable Tls tls,
      List<String> origins,
      ServerLimits limits) {
    this(host, port, token, tls, origins, limits, InstantSource.system());
  }

  /** PEM files. */
  public record Tls(String certificate, String key) {}

  /** On a free port of this machine alone. */
  public static ServerSettings loopback(String token) {
    return new ServerSettings("127.0.0.1", 0, token, null, List.of(), ServerLimits.DEFAULT);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}

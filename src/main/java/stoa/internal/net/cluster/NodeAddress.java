package stoa.internal.net.cluster;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Shortage;
import stoa.internal.trading.journal.PostgresUrl;

/** Where a node listens for the others. */
public record NodeAddress(String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("(?:([\\w.-]+)|\\[([0-9a-fA-F:]+)]):(\\d{1,5})");

  /** Reads the {@code HOST:PORT} that was given for a flag. */
  public static NodeAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text.strip());
    int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
    BadInput.unless(
        port >= 1 && port <= 65_535,
        flag
            + " takes HOST:PORT, such as 10.0.0.1:5701"
            + (PostgresUrl.isUrl(text) ? ", and not a URL" : ", and not " + Names.quote(text)));
    return new NodeAddress(requireNonNullElse(parts.group(1), parts.group(2)), port);
  }

  /** The same by number, so that all nodes spell it alike; unchanged if the name is unknown. */
  NodeAddress resolved() {
    try {
      return new NodeAddress(InetAddress.getByName(host).getHostAddress(), port);
    } catch (UnknownHostException notUpYet) {
      return this;
    }
  }

  /** Refuses an address that this node cannot listen on, or that others could not dial. */
  void checkOwn(String flag) {
    try {
      InetAddress address = InetAddress.getByName(host);
      BadInput.unless(
          !address.isAnyLocalAddress(),
          flag + " needs the address at which the others reach this node, not " + host);
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      throw new Shortage(
          "cannot listen on " + this + ": " + e.getMessage() + "; give another " + flag);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}

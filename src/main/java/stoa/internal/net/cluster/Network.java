package stoa.internal.net.cluster;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The nodes that this one can see, by their addresses, and a way to them that may lose messages.
 */
interface Network {
  String self();

  /** The nodes that the operator named, this one among them. */
  Set<String> listed();

  /** The nodes that seem to be up. Others may see it differently. */
  Set<String> members();

  void send(String node, Buffer message);

  /** Hands over what others send, on the caller's event loop. */
  Future<Void> listen(Consumer<Buffer> receiver);
}

package stoa.internal.net.cluster;

import com.hazelcast.nio.MemberSocketInterceptor;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Properties;
import stoa.internal.trading.runtime.Moment;
import stoa.internal.trading.runtime.ServerLog;

/**
 * Has both ends of a connection between members prove that they hold the cluster's key, before
 * Hazelcast reads a byte of it. Each signs its role and a fresh number from either end, so that no
 * proof serves twice.
 */
final class MemberHandshake implements MemberSocketInterceptor {
  private static final int BYTES = 32;
  private static final long PATIENCE_MS = 3000;
  private static final long BETWEEN_WARNINGS_MS = 10_000;
  private static final byte[] CALLER = {1};
  private static final byte[] CALLED = {2};
  private static final SecureRandom RANDOM = new SecureRandom();

  private final ClusterKey key;
  private volatile long warnAt = Moment.steadyNow();

  MemberHandshake(ClusterKey key) {
    this.key = key;
  }

  @Override
  public void init(Properties properties) {}

  @Override
  public void onConnect(Socket socket) throws IOException {
    long deadline = Moment.steadyNow() + PATIENCE_MS;
    byte[] own = challenge(socket);
    byte[] theirs = read(socket, deadline);
    socket.getOutputStream().write(key.sign(CALLER, own, theirs));
    check(socket, read(socket, deadline), key.sign(CALLED, own, theirs));
  }

  @Override
  public void onAccept(Socket socket) throws IOException {
    long deadline = Moment.steadyNow() + PATIENCE_MS;
    byte[] own = challenge(socket);
    byte[] theirs = read(socket, deadline);
    check(socket, read(socket, deadline), key.sign(CALLER, theirs, own));
    socket.getOutputStream().write(key.sign(CALLED, theirs, own));
  }

  private static byte[] challenge(Socket socket) throws IOException {
    byte[] number = new byte[BYTES];
    RANDOM.nextBytes(number);
    socket.getOutputStream().write(number);
    return number;
  }

  /** One deadline covers all reads, so that a slow peer cannot keep the thread. */
  private static byte[] read(Socket socket, long deadline) throws IOException {
    byte[] bytes = new byte[BYTES];
    for (int at = 0; at < BYTES; ) {
      socket.setSoTimeout((int) Math.max(1, deadline - Moment.steadyNow()));
      int got = socket.getInputStream().read(bytes, at, BYTES - at);
      if (got < 0) {
        throw new EOFException("the peer hung up");
      }
      at += got;
    }
    return bytes;
  }

  private void check(Socket socket, byte[] proof, byte[] expected) throws IOException {
    if (!MessageDigest.isEqual(proof, expected)) {
      if (Moment.steadyNow() >= warnAt) {
        warnAt = Moment.steadyNow() + BETWEEN_WARNINGS_MS;
        ServerLog.warn(
            "refused %s on the cluster's port: it lacks this store's key",
            socket.getInetAddress().getHostAddress());
      }
      throw new IOException("the peer lacks the cluster's key");
    }
  }
}

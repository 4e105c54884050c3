package stoa.internal.bench;

import java.time.Duration;

/** The speed of the wire itself. */
final class EchoSection implements Section {
  @Override
  public void run() {
    try (var echo = new Echo();
        var table =
            new Table(
                "A bare Vert.x WebSocket echo",
                "connections",
                "round trips a second",
                "p50",
                "p99")) {
      for (int connections : new int[] {1, 64}) {
        Echo.Traffic traffic = echo.measure(connections, Duration.ofSeconds(2));
        table.row(
            connections,
            traffic.perSecond(),
            Table.time(traffic.roundTrips().median()),
            Table.time(traffic.roundTrips().quantile(0.99)));
      }
    }
  }
}

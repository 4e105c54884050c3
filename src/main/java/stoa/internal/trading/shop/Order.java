package stoa.internal.trading.shop;

/** An order as it stands. It was placed at {@code placedAt}, in milliseconds since 1970. */
public record Order(OrderRequest request, long placedAt, int step, double price, Status status) {
  /** Where an order stands. Only a held or a sold one keeps its units. */
  public enum Status {
    HELD,
    SOLD,
    EXPIRED,
    CANCELLED
  }

  public String id() {
    return request.id();
  }

  /** The first moment at which its hold is over. */
  public long expiresAt() {
    return placedAt + request.holdMs();
  }

  Order with(Status other) {
    return new Order(request, placedAt, step, price, other);
  }
}

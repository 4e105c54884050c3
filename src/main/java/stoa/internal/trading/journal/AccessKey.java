package stoa.internal.trading.journal;

import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;

/**
 * A key as the store keeps it. The key itself is random and long, so a plain hash hides it.
 *
 * @param market the only market that it may touch, or null for all
 * @param createdAt in milliseconds since 1970
 */
public record AccessKey(
    String name, String hash, Scope scope, @Nullable String market, long createdAt) {
  /** What a key may do. */
  public enum Scope {
    ORDERS,
    READ,
    OPERATE
  }

  static final String COLUMNS = "name, hash, scope, market, created";

  /** The values of {@link #COLUMNS}. */
  @Nullable Object[] row() {
    return new @Nullable Object[] {name, hash, EnumNames.label(scope), market, createdAt};
  }
}

package stoa.internal.trading.journal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Secret;
import stoa.internal.trading.log.LogSource;

/** A store of markets. No call blocks, and a write is durable once its future completes. */
public interface Journal extends AutoCloseable {
  /** The version of the stores' format. Every later release must open every earlier one. */
  int FORMAT = 2;

  /**
   * What is kept of a market beside its log.
   *
   * @param fingerprint tells a repeat of the opening request from another with the same id
   */
  record Header(Secret secret, String fingerprint) {}

  /** A closed market's status, kept so that listing markets reads no logs. */
  record Summary(String full, String brief) {}

  /** A market in a list; it has a summary once it is closed. */
  record Listing(String id, @Nullable Summary summary) {}

  /**
   * Lines numbered from {@code first}. A market's first batch has a header, and its last a summary.
   *
   * @param salt that of the market's secret, which tells it from a later market with the same id;
   *     null from a writer that has the store to itself
   */
  record Batch(
      String market,
      long first,
      List<String> lines,
      @Nullable Header header,
      @Nullable Summary summary,
      @Nullable String salt) {
    public Batch(
        String market,
        long first,
        List<String> lines,
        @Nullable Header header,
        @Nullable Summary summary) {
      this(market, first, lines, header, summary, null);
    }
  }

  /** The store's own files are damaged, so trying again will not help. */
  final class Corrupt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Corrupt() {
      super("the journal is corrupt on disk; restore a backup");
    }
  }

  /** Another writer has already used an event number or a market's id, or deleted the market. */
  final class Conflict extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Conflict(String market) {
      super("another writer is ahead on market " + market);
    }
  }

  /** Writes all of a batch or none; fails with {@link Conflict} if its numbers are taken. */
  CompletableFuture<Void> append(Batch batch);

  /** Removes a market with its log, if it is there. Its id is then free. */
  CompletableFuture<Void> delete(String market);

  CompletableFuture<Optional<Header>> header(String market);

  /** Up to {@code most} lines, from the one numbered {@code from}. */
  CompletableFuture<List<String>> read(String market, long from, int most);

  CompletableFuture<List<String>> openMarkets();

  /** One half of a market's summary; empty unless it is closed. */
  CompletableFuture<Optional<String>> summary(String market, boolean brief);

  /** Every market, oldest first. */
  CompletableFuture<List<Listing>> list();

  /**
   * Keeps a market's state in place of the last one kept, so that a restart need not read the whole
   * log. It is a cache, and goes with the market. Nothing is kept if the market has gone, or
   * another with another {@code salt} has taken its id.
   */
  CompletableFuture<Void> saveCheckpoint(String market, String salt, byte[] state);

  CompletableFuture<Optional<byte[]>> checkpoint(String market);

  /** Gives false if the name is taken. */
  CompletableFuture<Boolean> addKey(AccessKey key);

  /** Gives false if there is no such key. */
  CompletableFuture<Boolean> deleteKey(String name);

  CompletableFuture<Optional<AccessKey>> findKey(String hash);

  /** Every key, oldest first. */
  CompletableFuture<List<AccessKey>> keys();

  /** Finishes the writes under way and lets the store go. */
  @Override
  void close();

  /** A market's whole log. Going through it blocks. */
  default LogSource lines(String market) {
    return lines(market, 1);
  }

  /** The same from the line numbered {@code first}. */
  default LogSource lines(String market, long first) {
    return reader -> {
      int most = 2000;
      for (long from = first, got = most; got == most; from += got) {
        List<String> page = read(market, from, most).join();
        page.forEach(reader);
        got = page.size();
      }
    };
  }
}

package stoa.internal.trading.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A journal that lasts as long as the process, for the demo. */
public final class MemoryJournal implements Journal {
  private final Map<String, Header> headers = new LinkedHashMap<>();
  private final Map<String, List<String>> logs = new HashMap<>();
  private final Map<String, Summary> summaries = new HashMap<>();
  private final Map<String, byte[]> checkpoints = new HashMap<>();
  private final Map<String, AccessKey> keys = new LinkedHashMap<>();

  @Override
  public synchronized CompletableFuture<Void> append(Batch batch) {
    List<String> log = logs.getOrDefault(batch.market(), new ArrayList<>());
    Header header = headers.get(batch.market());
    boolean replaced =
        header != null && batch.salt() != null && !batch.salt().equals(header.secret().salt());
    if (replaced || batch.first() != log.size() + 1) {
      return CompletableFuture.failedFuture(new Conflict(batch.market()));
    }
    log.addAll(batch.lines());
    logs.put(batch.market(), log);
    if (batch.header() != null) {
      headers.put(batch.market(), batch.header());
    }
    if (batch.summary() != null) {
      summaries.put(batch.market(), batch.summary());
    }
    return CompletableFuture.allOf();
  }

  @Override
  public synchronized CompletableFuture<Void> delete(String market) {
    headers.remove(market);
    logs.remove(market);
    summaries.remove(market);
    checkpoints.remove(market);
    return CompletableFuture.allOf();
  }

  @Override
  public synchronized CompletableFuture<Optional<Header>> header(String market) {
    return CompletableFuture.completedFuture(Optional.ofNullable(headers.get(market)));
  }

  @Override
  public synchronized CompletableFuture<List<String>> read(String market, long from, int most) {
    return CompletableFuture.completedFuture(
        logs.getOrDefault(market, List.of()).stream().skip(from - 1).limit(most).toList());
  }

  @Override
  public synchronized CompletableFuture<List<String>> openMarkets() {
    return CompletableFuture.completedFuture(
        headers.keySet().stream().filter(id -> !summaries.containsKey(id)).toList());
  }

  @Override
  public synchronized CompletableFuture<Optional<String>> summary(String market, boolean brief) {
    return CompletableFuture.completedFuture(
        Optional.ofNullable(summaries.get(market)).map(brief ? Summary::brief : Summary::full));
  }

  @Override
  public synchronized CompletableFuture<List<Listing>> list() {
    return CompletableFuture.completedFuture(
        headers.keySet().stream().map(id -> new Listing(id, summaries.get(id))).toList());
  }

  @Override
  public synchronized CompletableFuture<Void> saveCheckpoint(
      String market, String salt, byte[] state) {
    Header header = headers.get(market);
    if (header != null && header.secret().salt().equals(salt)) {
      checkpoints.put(market, state);
    }
    return CompletableFuture.allOf();
  }

  @Override
  public synchronized CompletableFuture<Optional<byte[]>> checkpoint(String market) {
    return CompletableFuture.completedFuture(Optional.ofNullable(checkpoints.get(market)));
  }

  @Override
  public synchronized CompletableFuture<Boolean> addKey(AccessKey key) {
    return CompletableFuture.completedFuture(keys.putIfAbsent(key.name(), key) == null);
  }

  @Override
  public synchronized CompletableFuture<Boolean> deleteKey(String name) {
    return CompletableFuture.completedFuture(keys.remove(name) != null);
  }

  @Override
  public synchronized CompletableFuture<Optional<AccessKey>> findKey(String hash) {
    return CompletableFuture.completedFuture(
        keys.values().stream().filter(key -> key.hash().equals(hash)).findAny());
  }

  @Override
  public synchronized CompletableFuture<List<AccessKey>> keys() {
    return CompletableFuture.completedFuture(List.copyOf(keys.values()));
  }

  @Override
  public void close() {}
}

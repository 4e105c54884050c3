package stoa.internal.trading.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Writes batches on a thread of its own, taking together all that arrived during the write before.
 * A commit's cost is mostly its flush to disk, so a busy server pays it once for many markets.
 */
final class GroupCommit implements AutoCloseable {
  private static final int MOST = 1000;

  /** Writes batches in one transaction. */
  interface Store {
    /**
     * Commits all of them or none.
     *
     * @return false if one of them has an event number or an id that is taken
     */
    boolean commit(List<Journal.Batch> batches) throws Exception;
  }

  private record Pending(Journal.Batch batch, CompletableFuture<Void> done) {}

  private record Job(Callable<Boolean> part, CompletableFuture<Void> done) {}

  private final Queue<Job> jobs = new ConcurrentLinkedQueue<>();
  private final Queue<Pending> queue = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final ExecutorService writer = thread("stoa-journal");
  private final Store store;

  GroupCommit(Store store) {
    this.store = store;
  }

  static ExecutorService thread(String name) {
    return Executors.newSingleThreadExecutor(
        task -> {
          var thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  static void finish(ExecutorService thread) {
    thread.shutdown();
    try {
      thread.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  CompletableFuture<Void> append(Journal.Batch batch) {
    var pending = new Pending(batch, new CompletableFuture<>());
    queue.add(pending);
    return schedule(pending.done);
  }

  /** Does a long job on the writing thread, a part between each two commits, until it says true. */
  CompletableFuture<Void> inParts(Callable<Boolean> part) {
    var job = new Job(part, new CompletableFuture<>());
    jobs.add(job);
    return schedule(job.done);
  }

  private CompletableFuture<Void> schedule(CompletableFuture<Void> done) {
    if (scheduled.compareAndSet(false, true)) {
      try {
        writer.execute(this::drain);
      } catch (RejectedExecutionException closed) {
        scheduled.set(false);
        done.completeExceptionally(closed);
      }
    }
    return done;
  }

  private void drain() {
    scheduled.set(false);
    while (!queue.isEmpty() || !jobs.isEmpty()) {
      var group = new ArrayList<Pending>();
      while (group.size() < MOST && !queue.isEmpty()) {
        group.add(queue.remove());
      }
      if (!group.isEmpty()) {
        commit(group);
      }
      if (!jobs.isEmpty()) {
        advance(jobs.remove());
      }
    }
  }

  private void advance(Job job) {
    try {
      if (job.part.call()) {
        job.done.complete(null);
      } else {
        jobs.add(job);
      }
    } catch (Exception | OutOfMemoryError e) {
      job.done.completeExceptionally(e);
    }
  }

  private void commit(List<Pending> group) {
    try {
      if (store.commit(group.stream().map(Pending::batch).toList())) {
        group.forEach(each -> each.done.complete(null));
      } else if (group.size() == 1) {
        group.get(0).done.completeExceptionally(new Journal.Conflict(group.get(0).batch.market()));
      } else {
        // One market's conflict must not fail the others.
        group.forEach(each -> commit(List.of(each)));
      }
    } catch (Exception | OutOfMemoryError e) {
      if (e instanceof Journal.Corrupt && group.size() > 1) {
        // Nor must a bad page that only one of them needs.
        group.forEach(each -> commit(List.of(each)));
      } else {
        group.forEach(each -> each.done.completeExceptionally(e));
      }
    }
  }

  @Override
  public void close() {
    finish(writer);
  }
}

package stoa.internal.trading.runtime;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs long jobs off the event loop, so that small ones never wait for large ones.
 *
 * <p>Every job starts in the quick lane. Once it proves large, by saying so or by taking long, it
 * moves to the lane for its kind. If that is full, or the memory that it needs is lent out, it is
 * stopped and runs again from its start in its turn. So a job must be safe to repeat.
 */
public final class Workers {
  private static final int QUICK_THREADS = 2;
  private static final int READING_THREADS = 2;
  private static final long QUICK_MS = 500;

  /** A job that needs no more than this is small, and the heap's slack covers it. */
  static final long SMALL_BYTES = 2 << 20;

  /** The lane in which a job runs once it has proved large. */
  enum Kind {
    READING,
    PLANNING
  }

  private static final class Lane {
    final Queue<Job> waiting = new ArrayDeque<>();
    int free;

    Lane(int threads) {
      free = threads;
    }
  }

  /** Unwinds a job that must wait its turn. */
  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
      super(null, null, false, false);
    }
  }

  private final Context context;
  private final HeapBudget heap;
  private final Lane quick = new Lane(QUICK_THREADS);
  private final Lane reading = new Lane(READING_THREADS);
  private final Lane planning;
  private final ExecutorService threads = Executors.newCachedThreadPool(Workers::thread);
  private int unfinished;
  private volatile boolean stopped;

  Workers(Context context, HeapBudget heap, int planners) {
    this.context = context;
    this.heap = heap;
    planning = new Lane(planners);
  }

  private static Thread thread(Runnable task) {
    var thread = new Thread(task, "stoa-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** A job's hold on its thread and its memory. Its work calls {@link #check} often. */
  final class Job {
    private final Lane slow;
    private final Function<Job, Runnable> work;
    private final Consumer<Throwable> fail;
    private volatile Lane lane = quick;
    private volatile boolean abandoned;
    private long startedAt;
    private long borrowed;
    private long awaited;

    private Job(Lane slow, Function<Job, Runnable> work, Consumer<Throwable> fail) {
      this.slow = slow;
      this.work = work;
      this.fail = fail;
    }

    /** Throws if the job is no longer wanted, or must make way. */
    void check() {
      if (abandoned || stopped) {
        throw givenUp();
      }
      if (lane.equals(quick) && elapsedMs() > QUICK_MS) {
        large();
      }
    }

    /** The time since this run of it began. */
    long elapsedMs() {
      return Moment.steadyNow() - startedAt;
    }

    /** The memory that the open markets leave. */
    long room() {
      return heap.room();
    }

    /** Leaves the quick lane. */
    void large() {
      synchronized (Workers.this) {
        if (lane.equals(quick)) {
          if (slow.free == 0 || !slow.waiting.isEmpty()) {
            throw new Postponed();
          }
          slow.free--;
          quick.free++;
          lane = slow;
          dispatch();
        }
      }
    }

    /** Takes this much memory in all until the job ends, if it is free now. */
    boolean tryBorrow(double bytes) {
      synchronized (Workers.this) {
        long more = Math.max(0, (long) bytes - borrowed);
        boolean lent = heap.borrow(more);
        borrowed += lent ? more : 0;
        return lent;
      }
    }

    /** Borrows memory. A job that needs much of it counts as large. */
    void needs(double bytes) {
      if (bytes > SMALL_BYTES) {
        borrow(bytes);
        large();
      }
    }

    /** As {@link #tryBorrow}, but waits for other jobs' memory; refuses what can never fit. */
    void borrow(double bytes) {
      synchronized (Workers.this) {
        if (bytes > SMALL_BYTES && !tryBorrow(bytes)) {
          if (bytes > heap.room()) {
            throw HeapBudget.tooLittle(bytes, heap.room());
          }
          awaited = (long) bytes;
          throw new Postponed();
        }
      }
    }
  }

  static Refusal givenUp() {
    return Refusal.unavailable("this work was given up");
  }

  /** Runs some work, and answers on the event loop. It stops once {@code abandoned} completes. */
  <T> Future<T> run(Kind kind, Future<?> abandoned, Function<Job, T> work) {
    Promise<T> answer = Promise.promise();
    var job =
        new Job(
            kind == Kind.READING ? reading : planning,
            running -> {
              T result = work.apply(running);
              return () -> answer.complete(result);
            },
            answer::fail);
    synchronized (this) {
      unfinished++;
      quick.waiting.add(job);
      dispatch();
    }
    abandoned.onComplete(unused -> abandon(job));
    return answer.future();
  }

  /** The jobs that run or wait. */
  synchronized int unfinished() {
    return unfinished;
  }

  /** Stops every job at its next check. */
  public synchronized void stop() {
    stopped = true;
    threads.shutdown();
  }

  private synchronized void abandon(Job job) {
    job.abandoned = true;
    if (job.lane.waiting.remove(job)) {
      finish(() -> job.fail.accept(givenUp()));
      dispatch();
    }
  }

  private void dispatch() {
    for (Lane lane : List.of(quick, reading, planning)) {
      while (!stopped && lane.free > 0 && !lane.waiting.isEmpty()) {
        Job job = lane.waiting.element();
        // With nothing lent there is nothing to wait for, and the job finds that it cannot fit.
        if (job.awaited > 0 && !job.tryBorrow((double) job.awaited) && heap.anyBorrowed()) {
          break;
        }
        lane.waiting.remove();
        lane.free--;
        threads.execute(() -> attempt(job));
      }
    }
  }

  private void attempt(Job job) {
    job.startedAt = Moment.steadyNow();
    Runnable outcome;
    try {
      job.check();
      outcome = job.work.apply(job);
    } catch (Postponed later) {
      outcome = null;
    } catch (Throwable failure) {
      outcome = () -> job.fail.accept(failure);
    }
    synchronized (this) {
      job.lane.free++;
      heap.giveBack(job.borrowed);
      job.borrowed = 0;
      if (outcome != null) {
        finish(outcome);
      } else if (job.abandoned) {
        finish(() -> job.fail.accept(givenUp()));
      } else {
        job.lane = job.slow;
        job.slow.waiting.add(job);
      }
      dispatch();
    }
  }

  private void finish(Runnable outcome) {
    unfinished--;
    if (!stopped) {
      context.runOnContext(unused -> outcome.run());
    }
  }
}

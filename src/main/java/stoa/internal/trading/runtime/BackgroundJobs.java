package stoa.internal.trading.runtime;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import java.util.function.Consumer;
import stoa.internal.lab.job.JobControl;
import stoa.internal.market.BadInput;
import stoa.internal.market.Progress;

/**
 * Runs work that no market waits for, such as a backtest. Trade keeps the rest of the server: one
 * job runs at a time, for a limited time, in at most half of the memory that the markets have left.
 * Call it on the event loop.
 */
public final class BackgroundJobs {
  private final Workers workers;
  private final long limitMs;
  private final Queue<Job> waiting = new ArrayDeque<>();
  private boolean busy;

  public BackgroundJobs(Workers workers, long limitMs) {
    this.workers = workers;
    this.limitMs = limitMs;
  }

  /** A stage, and the share of it that is done. */
  public record Position(JobControl.Stage stage, double share) {}

  /** A job that waits, runs or has ended. */
  public final class Job {
    private final Consumer<JobControl> work;
    private final Promise<Void> cancelled = Promise.promise();
    private final Promise<Void> ended = Promise.promise();
    private volatile Position position = new Position(JobControl.Stage.WAITING, 0);

    private Job(Consumer<JobControl> work) {
      this.work = work;
    }

    public Position position() {
      return position;
    }

    /** Completes once no thread works on it any more. It fails with a {@link Refusal}. */
    public Future<Void> ended() {
      return ended.future();
    }

    public void cancel() {
      cancelled.tryComplete();
      if (waiting.remove(this)) {
        ended.fail(Workers.givenUp());
      }
    }
  }

  /** One run of a job on a worker. */
  private final class Attempt implements JobControl {
    private final Job job;
    private final Workers.Job worker;
    private double memory;

    Attempt(Job job, Workers.Job worker) {
      this.job = job;
      this.worker = worker;
    }

    boolean run() {
      worker.large();
      try {
        job.work.accept(this);
      } catch (BadInput perhapsStopped) {
        // The workbook's reader blames the file for whatever is thrown through it.
        check();
        throw perhapsStopped;
      }
      return true;
    }

    @Override
    public Progress begin(Stage stage) {
      Progress progress =
          (share, note) -> {
            check();
            job.position = new Position(stage, share > 0 ? Math.min(1, share) : 0);
          };
      progress.reached(0, "");
      return progress;
    }

    private void check() {
      worker.check();
      if (worker.elapsedMs() > limitMs) {
        throw new Refusal(
            422,
            "too_slow",
            "this took longer than the limit of "
                + limitMs / 1000
                + " seconds; use a shorter history or fewer items");
      }
    }

    @Override
    public void alsoNeeds(double bytes) {
      memory += bytes;
      long allowed = Math.max(0, worker.room() / 2);
      if (memory > allowed) {
        throw new Refusal(
            507,
            "out_of_memory",
            String.format(
                Locale.ROOT,
                "this needs about %,.0f MB of memory, and the server can spare %,d MB; use a"
                    + " shorter history, or have the server started with more memory",
                Math.ceil(memory / (1 << 20)),
                allowed >> 20));
      }
      worker.borrow(memory);
    }
  }

  /** Queues some work, which must be safe to repeat. */
  public Job submit(Consumer<JobControl> work) {
    var job = new Job(work);
    waiting.add(job);
    startNext();
    return job;
  }

  private void startNext() {
    if (busy || waiting.isEmpty()) {
      return;
    }
    busy = true;
    Job job = waiting.remove();
    // Not among the planners, of which there may be just one, and for which new markets wait.
    workers
        .run(Workers.Kind.READING, job.cancelled.future(), worker -> new Attempt(job, worker).run())
        .onComplete(
            outcome -> {
              busy = false;
              if (outcome.succeeded()) {
                job.ended.complete();
              } else {
                // Bad input stays as it is, so that its problem can be worded for the seller.
                Throwable cause = Refusal.unwrap(outcome.cause());
                job.ended.fail(cause instanceof BadInput ? cause : Refusal.of(cause));
              }
              startNext();
            });
  }
}

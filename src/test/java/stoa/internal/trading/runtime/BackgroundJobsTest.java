package stoa.internal.trading.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import stoa.internal.lab.job.JobControl;
import stoa.internal.market.Progress;
import stoa.internal.net.server.Await;
import stoa.internal.trading.journal.VertxFactory;

class BackgroundJobsTest {
  private static final double MB = 1 << 20;

  private final Vertx vertx = VertxFactory.start();
  private final Context context = vertx.getOrCreateContext();
  private final HeapBudget heap = new HeapBudget(100 << 20);
  private final Workers workers = new Workers(context, heap, 1);

  @AfterEach
  void stop() {
    workers.stop();
    vertx.close().await();
  }

  private BackgroundJobs.Job submit(BackgroundJobs jobs, Consumer<JobControl> work) {
    Promise<BackgroundJobs.Job> job = Promise.promise();
    context.runOnContext(unused -> job.complete(jobs.submit(work)));
    return Await.result(job.future());
  }

  private static void endless(JobControl control) {
    Progress progress = control.begin(JobControl.Stage.PLANNING);
    while (true) {
      progress.reached(0.5, "");
      Await.pause(1);
    }
  }

  private static String outcome(BackgroundJobs.Job job) {
    return Await.result(job.ended().map("done").otherwise(failure -> ((Refusal) failure).code()));
  }

  @Test
  void aLongJobLeavesEveryLaneOpenAndStopsWhenCancelled() {
    var jobs = new BackgroundJobs(workers, 600_000);
    BackgroundJobs.Job first = submit(jobs, BackgroundJobsTest::endless);
    BackgroundJobs.Job second = submit(jobs, BackgroundJobsTest::endless);
    BackgroundJobs.Job third = submit(jobs, control -> {});
    Await.until("it runs", () -> first.position().share() == 0.5);
    for (Workers.Kind kind : Workers.Kind.values()) {
      Future<String> trade =
          workers.run(
              kind,
              Promise.promise().future(),
              job -> {
                job.needs(40 * MB);
                return "served";
              });
      assertThat(Await.result(trade)).isEqualTo("served");
    }
    assertThat(second.position().stage()).isEqualTo(JobControl.Stage.WAITING);

    context.runOnContext(unused -> List.of(second, first).forEach(BackgroundJobs.Job::cancel));
    assertThat(Stream.of(first, second, third).map(BackgroundJobsTest::outcome))
        .containsExactly("unavailable", "unavailable", "done");
    assertThat(workers.unfinished()).isZero();
  }

  @Test
  void aJobEndsAtItsTimeLimit() {
    assertThat(outcome(submit(new BackgroundJobs(workers, 20), BackgroundJobsTest::endless)))
        .isEqualTo("too_slow");
  }

  @Test
  void aJobMayTakeHalfOfWhatTheMarketsLeave() {
    var jobs = new BackgroundJobs(workers, 600_000);
    Consumer<JobControl> work =
        control -> {
          control.alsoNeeds(20 * MB);
          control.alsoNeeds(20 * MB);
        };
    assertThat(outcome(submit(jobs, work))).isEqualTo("done");
    heap.claim().set(30 * MB);
    assertThat(outcome(submit(jobs, work))).isEqualTo("out_of_memory");
    assertThat(heap.anyBorrowed()).isFalse();
  }
}

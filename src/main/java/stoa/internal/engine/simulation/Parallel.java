package stoa.internal.engine.simulation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads numbered jobs over threads and keeps their results in order. */
public final class Parallel {
  private Parallel() {}

  public static <T> List<T> map(int jobs, int threads, IntFunction<T> job) {
    if (threads == 1 || jobs <= 1) {
      return IntStream.range(0, jobs).mapToObj(job).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(jobs, threads));
    try {
      var pending =
          IntStream.range(0, jobs)
              .mapToObj(number -> CompletableFuture.supplyAsync(() -> job.apply(number), pool))
              .toList();
      return pending.stream().map(CompletableFuture::join).toList();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }
}

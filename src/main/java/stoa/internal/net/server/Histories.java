package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.file.FileSystem;
import io.vertx.core.file.FileSystemException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import stoa.internal.lab.job.HistoryTask;
import stoa.internal.market.Names;
import stoa.internal.trading.journal.DataDirectory;
import stoa.internal.trading.runtime.BackgroundJobs;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/**
 * The histories that were uploaded to this server, and their jobs. Each history has a private
 * temporary directory, and keeps its latest job of each kind. Call it on the event loop.
 */
final class Histories {
  private static final String PREFIX = "stoa-history-";
  private static final Duration ORPHANED = Duration.ofDays(1);

  /** How much is kept, where, and for how long. */
  record Settings(Path parent, int histories, long idleMs, long jobMs) {
    static final Settings DEFAULT =
        new Settings(Path.of(System.getProperty("java.io.tmpdir")), 8, 30 * 60_000, 10 * 60_000);
  }

  /** One upload. */
  final class Upload {
    final String id = UUID.randomUUID().toString();
    final Path directory = settings.parent().resolve(PREFIX + id);
    final Path file = directory.resolve("upload");
    final String name;
    private final Map<HistoryTask.Kind, Job> jobs = new EnumMap<>(HistoryTask.Kind.class);
    private long timer = -1;

    private Upload(String name) {
      this.name = name;
    }
  }

  /** A job, and the directory of its results. */
  record Job(
      String id, Upload history, HistoryTask.Kind kind, Path directory, BackgroundJobs.Job run) {}

  private final RuntimeContext runtime;
  private final Settings settings;
  private final FileSystem files;
  private final BackgroundJobs background;
  private final Map<String, Upload> uploads = new HashMap<>();

  /** Also those that wait for a cancelled job to stop. */
  private final Set<Path> directories = new HashSet<>();

  Histories(RuntimeContext runtime, Settings settings) {
    this.runtime = runtime;
    this.settings = settings;
    files = runtime.vertx().fileSystem();
    background = new BackgroundJobs(runtime.workers(), settings.jobMs());
  }

  /** Adds a history, whose bytes {@code save} writes to the file that it is given. */
  Future<Upload> add(String name, Function<Path, Future<?>> save) {
    if (uploads.size() >= settings.histories()) {
      throw new Refusal(
          429,
          "too_many_histories",
          "the server holds %s histories, which is its limit; each goes %s minutes after its last use"
              .formatted(settings.histories(), settings.idleMs() / 60_000));
    }
    var upload = new Upload(name);
    uploads.put(upload.id, upload);
    directories.add(upload.directory);
    return runtime
        .offLoop(this::removeOrphans)
        .compose(
            unused -> runtime.offLoop(() -> DataDirectory.createPrivateDirectory(upload.directory)))
        .compose(unused -> save.apply(upload.file))
        .map(unused -> used(upload))
        .onFailure(unused -> remove(upload));
  }

  /** Removes what a server that was killed left behind. */
  private int removeOrphans() throws IOException {
    int removed = 0;
    try (DirectoryStream<Path> all = Files.newDirectoryStream(settings.parent(), PREFIX + "*")) {
      for (Path directory : all) {
        if (directory.toFile().lastModified() < Instant.now().minus(ORPHANED).toEpochMilli()
            && deleteNow(directory)) {
          removed++;
        }
      }
    }
    return removed;
  }

  private boolean deleteNow(Path directory) {
    try {
      files.deleteRecursiveBlocking(directory.toString());
      return true;
    } catch (FileSystemException goneOrAnotherUsers) {
      return false;
    }
  }

  private Upload used(Upload upload) {
    runtime.vertx().cancelTimer(upload.timer);
    upload.timer = runtime.vertx().setTimer(settings.idleMs(), unused -> remove(upload));
    return upload;
  }

  Upload find(String id) {
    Upload upload = uploads.get(id);
    if (upload == null) {
      throw missing("history", id);
    }
    return used(upload);
  }

  Job job(String id) {
    Job job =
        uploads.values().stream()
            .flatMap(upload -> upload.jobs.values().stream())
            .filter(each -> each.id().equals(id))
            .findAny()
            .orElseThrow(() -> missing("job", id));
    used(job.history());
    return job;
  }

  private static Refusal missing(String kind, String id) {
    return new Refusal(404, "not_found", "this server has no " + kind + " " + Names.quote(id));
  }

  /** Starts a job in place of the history's last one of that kind. */
  Job start(Upload upload, HistoryTask task) {
    Job earlier = upload.jobs.get(task.kind());
    if (earlier != null) {
      remove(earlier);
    }
    String id = UUID.randomUUID().toString();
    Path directory = upload.directory.resolve(id);
    var job =
        new Job(
            id,
            upload,
            task.kind(),
            directory,
            background.submit(control -> task.run(upload.name, upload.file, directory, control)));
    upload.jobs.put(task.kind(), job);
    return job;
  }

  /** Cancels a job, and deletes its files once it has stopped. */
  Future<Void> remove(Job job) {
    job.history().jobs.remove(job.kind());
    job.run().cancel();
    return job.run().ended().transform(unused -> delete(job.directory()));
  }

  void remove(Upload upload) {
    uploads.remove(upload.id);
    runtime.vertx().cancelTimer(upload.timer);
    Future.join(List.copyOf(upload.jobs.values()).stream().map(this::remove).toList())
        .transform(unused -> delete(upload.directory))
        .onComplete(unused -> directories.remove(upload.directory));
  }

  private Future<Void> delete(Path directory) {
    return runtime.offLoop(() -> deleteNow(directory)).mapEmpty();
  }

  /** Deletes everything, as the server stops. */
  void stop() {
    directories.forEach(this::deleteNow);
  }
}

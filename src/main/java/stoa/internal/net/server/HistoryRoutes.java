package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Map;
import java.util.function.BiConsumer;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.lab.job.HistoryTask;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.trading.runtime.BackgroundJobs;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.RuntimeContext;

/** The routes behind the seller's page: uploads of histories, and jobs on them. */
record HistoryRoutes(RuntimeContext runtime, Histories histories) {
  private static final long MOST_BYTES = 64 << 20;
  private static final int LONGEST_NAME = 200;
  private static final String HISTORY = "/v1/histories/:id";
  private static final String JOB = "/v1/jobs/:id";
  private static final Map<String, String> TYPES =
      Map.of("json", "application/json", "csv", "text/csv", "html", "text/html");

  /** Adds the routes through {@code operator}, which asks for the token. */
  void addTo(Router router, BiConsumer<Route, Handler<RoutingContext>> operator) {
    operator.accept(router.post("/v1/histories"), this::upload);
    operator.accept(
        router.delete(HISTORY),
        call -> {
          histories.remove(histories.find(Routes.id(call)));
          call.response().setStatusCode(204).end();
        });
    operator.accept(router.post(HISTORY + "/jobs"), this::start);
    operator.accept(
        router.get(JOB),
        call -> answer(call, 200, out -> describe(histories.job(Routes.id(call)), out)));
    operator.accept(
        router.delete(JOB),
        call -> {
          histories.remove(histories.job(Routes.id(call)));
          call.response().setStatusCode(204).end();
        });
    operator.accept(router.get(JOB + "/files/:file"), this::download);
  }

  private void upload(RoutingContext call) {
    String name = call.request().getParam("name", "history");
    BadInput.unless(
        !name.isBlank() && name.length() <= LONGEST_NAME,
        "name must have from 1 to " + LONGEST_NAME + " characters");
    call.request().pause();
    histories
        .add(
            Names.plain(name),
            file ->
                RequestBodies.save(runtime.vertx(), call.request(), file.toString(), MOST_BYTES))
        .onComplete(
            upload -> answer(call, 201, out -> out.put("id", upload.id).put("name", upload.name)),
            call::fail);
  }

  private void start(RoutingContext call) {
    RequestBodies.small(call.request())
        .map(
            body ->
                histories.start(
                    histories.find(Routes.id(call)), JsonCursor.read(body, HistoryTask::read)))
        .onComplete(
            job -> answer(call, 202, out -> describe(job, out)),
            failure -> {
              if (failure instanceof Problem.Failure) {
                answer(call, 400, out -> writeError(failure, out));
              } else {
                call.fail(failure);
              }
            });
  }

  private static void writeError(Throwable failure, JsonWriter out) throws IOException {
    Refusal why = Refusal.of(failure);
    out.object(
        "error",
        error -> {
          error.put("code", why.code());
          if (failure instanceof Problem.Failure coded) {
            error
                .put("message", coded.problem().in(Problem.Wording.FIELDS))
                .object("problem", coded.problem()::write);
          } else {
            error.put("message", why.getMessage());
          }
        });
  }

  private static void describe(Histories.Job job, JsonWriter out) throws IOException {
    out.put("id", job.id()).put("kind", EnumNames.label(job.kind()));
    Future<Void> ended = job.run().ended();
    if (ended.succeeded()) {
      out.put("status", "done").array("files", job.kind().files(), out::value);
    } else if (ended.failed()) {
      writeError(ended.cause(), out.put("status", "failed"));
    } else {
      BackgroundJobs.Position position = job.run().position();
      out.put("status", "running")
          .put("stage", EnumNames.label(position.stage()))
          .put("share", position.share());
    }
  }

  private void download(RoutingContext call) {
    Histories.Job job = histories.job(Routes.id(call));
    String file = call.pathParam("file");
    if (!job.kind().files().contains(file)) {
      throw new Refusal(404, "not_found", Names.unknown("file", file, job.kind().files()));
    }
    if (!job.run().ended().succeeded()) {
      throw new Refusal(409, "not_done", "this job has no files, as it is running or has failed");
    }
    call.response()
        .putHeader(
            HttpHeaders.CONTENT_TYPE,
            TYPES.get(file.substring(file.indexOf('.') + 1)) + "; charset=utf-8")
        .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + file)
        .sendFile(job.directory().resolve(file).toString())
        .onFailure(lost -> call.request().connection().close());
  }

  private static void answer(RoutingContext call, int status, Json.Content fields) {
    String body = Json.object(fields) + "\n";
    call.response()
        .setStatusCode(status)
        .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
        .end(body);
  }
}

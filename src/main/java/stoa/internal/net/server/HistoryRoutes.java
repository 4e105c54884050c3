package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Map;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonWriter;
import stoa.internal.lab.job.HistoryTask;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.net.protocol.AnswerJson;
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

  void addTo(RouteTable api) {
    api.post("/v1/histories", Right.OPERATE).query("name").upload().status(201).json(this::upload);
    api.delete(HISTORY, Right.OPERATE)
        .noContent(
            call -> {
              histories.remove(histories.find(Routes.id(call)));
              return Future.succeededFuture();
            });
    api.post(HISTORY + "/jobs", Right.OPERATE)
        .status(202)
        .withBody(
            (call, body) ->
                describe(
                    histories.start(
                        histories.find(Routes.id(call)),
                        JsonCursor.read(body, HistoryTask::read))));
    api.get(JOB, Right.OPERATE).json(call -> describe(histories.job(Routes.id(call))));
    api.delete(JOB, Right.OPERATE)
        .noContent(
            call -> {
              histories.remove(histories.job(Routes.id(call)));
              return Future.succeededFuture();
            });
    api.get(JOB + "/files/:file", Right.OPERATE).handle(this::download);
  }

  private Future<String> upload(RoutingContext call) {
    String name = call.request().getParam("name", "history");
    BadInput.unless(
        !name.isBlank() && name.length() <= LONGEST_NAME,
        "name must have from 1 to " + LONGEST_NAME + " characters");
    call.request().pause();
    return histories
        .add(
            Names.plain(name),
            file ->
                RequestBodies.save(runtime.vertx(), call.request(), file.toString(), MOST_BYTES))
        .map(upload -> Json.object(out -> out.put("id", upload.id).put("name", upload.name)));
  }

  private static Future<String> describe(Histories.Job job) {
    return Future.succeededFuture(Json.object(out -> describe(job, out)));
  }

  private static void describe(Histories.Job job, JsonWriter out) throws IOException {
    out.put("id", job.id()).put("kind", EnumNames.label(job.kind()));
    Future<Void> ended = job.run().ended();
    if (ended.succeeded()) {
      out.put("status", "done").array("files", job.kind().files(), out::value);
    } else if (ended.failed()) {
      AnswerJson.error(Refusal.of(ended.cause()), ended.cause(), out.put("status", "failed"));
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
}

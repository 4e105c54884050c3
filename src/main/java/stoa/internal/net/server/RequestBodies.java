package stoa.internal.net.server;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.trading.runtime.Refusal;

/** Reads request bodies, within a limit. */
final class RequestBodies {
  static final int SMALL = 1 << 16;
  private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

  private RequestBodies() {}

  /** A body of at most 64 KB. */
  static Future<TextSource> small(HttpServerRequest request) {
    return whole(request, SMALL).map(body -> TextSource.of("request", body.getBytes()));
  }

  /** A body of at most this many bytes, held in the heap. */
  static Future<Buffer> whole(HttpServerRequest request, int most) {
    Buffer body = Buffer.buffer();
    return read(request, most, body::appendBuffer).map(body);
  }

  /** Hands over a body of any allowed size. A large one waits in a file, not in the heap. */
  static <T> Future<T> large(
      RoutingContext call, String called, Function<Supplier<TextSource>, Future<T>> use) {
    Vertx vertx = call.vertx();
    HttpServerRequest request = call.request();
    long length = length(request);
    if (length >= 0 && length <= SMALL) {
      return whole(request, SMALL)
          .compose(body -> use.apply(() -> TextSource.of(called, body.getBytes())));
    }
    request.pause();
    // The JDK makes it private by itself, and on Windows refuses POSIX permissions.
    return vertx
        .fileSystem()
        .createTempFile("stoa-", ".json")
        .compose(
            name ->
                save(vertx, request, name, Limits.FILE_BYTES)
                    .compose(
                        unused ->
                            use.apply(
                                () -> TextSource.file(called, Path.of(name), Limits.FILE_BYTES)))
                    .eventually(() -> vertx.fileSystem().delete(name)));
  }

  /** Writes a paused request's body to a file, no faster than the disk takes it. */
  static Future<Void> save(Vertx vertx, HttpServerRequest request, String name, long most) {
    Promise<Void> written = Promise.promise();
    return vertx
        .fileSystem()
        .open(name, new OpenOptions().setWrite(true))
        .compose(
            file -> {
              file.drainHandler(unused -> request.resume());
              return read(
                      request,
                      most,
                      chunk -> {
                        file.write(chunk).onFailure(written::tryFail);
                        if (file.writeQueueFull()) {
                          request.pause();
                        }
                      })
                  .eventually(file::close);
            })
        .compose(
            unused -> {
              written.tryComplete();
              return written.future();
            });
  }

  private static Future<Void> read(HttpServerRequest request, long most, Consumer<Buffer> sink) {
    var tooLarge =
        new Refusal(413, "too_large", "the body is larger than the limit of " + most + " bytes");
    if (length(request) > most) {
      return Future.failedFuture(tooLarge);
    }
    if (request.response().closed()) {
      return Future.failedFuture(new BadInput("the body was cut short"));
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
      request.response().writeContinue();
    }
    Promise<Void> done = Promise.promise();
    request
        .handler(
            chunk -> {
              if (request.bytesRead() > most) {
                done.tryFail(tooLarge);
              } else {
                sink.accept(chunk);
              }
            })
        .exceptionHandler(lost -> done.tryFail(new BadInput("the body was cut short")))
        .endHandler(done::tryComplete)
        .resume();
    return done.future();
  }

  private static long length(HttpServerRequest request) {
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    return length != null && LENGTH.matcher(length).matches() ? Long.parseLong(length) : -1;
  }
}

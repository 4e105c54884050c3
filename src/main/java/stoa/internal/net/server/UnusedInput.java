package stoa.internal.net.server;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Refuses input that a route would not read, as its sender must have meant something by it. */
final class UnusedInput {
  /** The only parameters that may be given more than once. */
  private static final List<String> LISTS = List.of("item", "items");

  private UnusedInput() {}

  /** A parameter whose name starts with {@code _} is left alone: such names get past caches. */
  static void checkQuery(RoutingContext call, List<String> known) {
    if (call.request().query() == null) {
      return;
    }
    for (String given : call.queryParams().names()) {
      String name = given.toLowerCase(Locale.ROOT);
      if (!name.startsWith("_") && !known.contains(name)) {
        throw new BadInput(Names.unknown("parameter", given, known));
      }
      if (call.queryParam(given).size() > 1 && !LISTS.contains(name)) {
        throw new BadInput("the parameter " + Names.quote(given) + " is given twice");
      }
    }
  }

  /** Lets a request through if its body is missing, blank, null or an empty object. */
  static void checkNoBody(RoutingContext call, Runnable proceed) {
    HttpServerRequest request = call.request();
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    if ((length == null || length.equals("0"))
        && !request.headers().contains(HttpHeaders.TRANSFER_ENCODING)) {
      proceed.run();
      return;
    }
    RequestBodies.whole(request, RequestBodies.SMALL)
        .map(
            body -> {
              String text = body.toString().strip();
              if (!text.isEmpty() && !text.equals("null")) {
                JsonCursor.read(TextSource.of("request", text), UnusedInput::refuseFields);
              }
              proceed.run();
              return text;
            })
        .onFailure(call::fail);
  }

  private static boolean refuseFields(JsonCursor in) throws IOException {
    in.object();
    String field = in.anyField();
    if (field != null) {
      throw in.error(
          "this route takes no fields, so it cannot honour "
              + Names.quote(field)
              + "; nothing was changed");
    }
    return true;
  }
}

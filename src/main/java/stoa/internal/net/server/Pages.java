package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The operator's, buyers' and players' pages, served from the jar. */
final class Pages {
  private static final String OWN = "/stoa/web/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> VENDORED =
      Map.of(
          "vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final Set<String> ONE_LEVEL_DOWN = Set.of("buyer.html", "player.html");

  /** With no dot but the ending's, a path cannot leave the folder. */
  private static final String ASSET = "/assets/(?<file>(?:[a-z]+/)?[a-z-]+\\.(?:js|css|svg))";

  /** Vert.x's own static handler would prefer files of the working directory to the jar's. */
  private static final Map<String, byte[]> LOADED = new ConcurrentHashMap<>();

  private Pages() {}

  static void serve(Router router) {
    router.getWithRegex("/seller").handler(call -> send(call, "seller.html"));
    router.getWithRegex("/seller/").handler(call -> call.redirect("../seller"));
    router.get("/").handler(call -> send(call, "dashboard.html"));
    router.getWithRegex("/keys").handler(call -> send(call, "keys.html"));
    router.getWithRegex("/keys/").handler(call -> call.redirect("../keys"));
    router.get("/games").handler(call -> send(call, "games.html"));
    router.getWithRegex("/play/[^/]+").handler(call -> send(call, "player.html"));
    router.getWithRegex("/join/[^/]+").handler(call -> send(call, "buyer.html"));
    // The page's links are relative, so it works at one depth only.
    router
        .getWithRegex("/(?:join|play)/[^/]+/")
        .handler(call -> call.redirect("../" + call.normalizedPath().split("/", -1)[2]));
    router.getWithRegex(ASSET).handler(call -> send(call, call.pathParam("file")));
  }

  private static void send(RoutingContext call, String file) {
    byte[] content = LOADED.computeIfAbsent(file, Pages::load);
    if (content == null) {
      call.next();
      return;
    }
    String type = TYPES.get(file.substring(file.lastIndexOf('.') + 1));
    call.response()
        .putHeader(HttpHeaders.CONTENT_TYPE, type + "; charset=utf-8")
        .end(Buffer.buffer(content));
  }

  /** A page's own file has only its content, which goes into the frame that all pages share. */
  private static byte @Nullable [] load(String file) {
    byte[] content = read(file);
    if (content == null || !file.endsWith(".html")) {
      return content;
    }
    return new String(requireNonNull(read("page.html")), UTF_8)
        .replace("{root}", ONE_LEVEL_DOWN.contains(file) ? "../" : "")
        .replace("{content}", new String(content, UTF_8))
        .getBytes(UTF_8);
  }

  private static byte @Nullable [] read(String file) {
    try (InputStream in =
        Pages.class.getResourceAsStream(VENDORED.getOrDefault(file, OWN + file))) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

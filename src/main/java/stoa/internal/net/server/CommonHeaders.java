package stoa.internal.net.server;

import static io.vertx.core.http.HttpHeaders.createOptimized;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Sets the headers that every answer carries. They are encoded once, and the date each second. */
final class CommonHeaders implements Handler<RoutingContext> {
  private static final CharSequence[][] FIXED = {
    header(
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src"
            + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'"),
    header("Referrer-Policy", "no-referrer"),
    header("X-Content-Type-Options", "nosniff"),
    header("Cache-Control", "no-store")
  };

  /** The dashboard counts down by the server's clock, which a browser's may be far from. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  private final InstantSource clock;
  private long second = Long.MIN_VALUE;
  private CharSequence date = "";

  CommonHeaders(InstantSource clock) {
    this.clock = clock;
  }

  private static CharSequence[] header(String name, String value) {
    return new CharSequence[] {createOptimized(name), createOptimized(value)};
  }

  @Override
  public void handle(RoutingContext call) {
    long now = clock.millis() / 1000;
    if (now != second) {
      second = now;
      date = createOptimized(DATE.format(Instant.ofEpochSecond(now)));
    }
    for (CharSequence[] header : FIXED) {
      call.response().putHeader(header[0], header[1]);
    }
    call.response().putHeader(HttpHeaders.DATE, date);
    call.next();
  }
}

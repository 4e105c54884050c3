package stoa.internal.trading.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Where a PostgreSQL database is. Neither its text nor its errors show the password. */
public final class PostgresUrl {
  private static final Pattern FORM =
      Pattern.compile(
          "postgres(?:ql)?://(?:(?<user>[^:/?]*)(?::(?<password>[^?]*))?@)?"
              + "(?<host>[\\w.-]+|\\[[0-9a-fA-F:]+])(?::(?<port>\\d{1,5}))?"
              + "(?:/(?<dbname>[^?@]*))?(?:\\?(?<query>.*))?");
  private static final List<String> PARAMETERS =
      List.of("sslmode", "sslrootcert", "user", "password");
  private static final List<String> SSL_MODES =
      List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");

  private final PgConnectOptions options;

  private PostgresUrl(PgConnectOptions options) {
    this.options = options;
  }

  /** Whether this is meant as a URL of any kind, and so must not be shown or used as a path. */
  public static boolean isUrl(String text) {
    return text.contains("://") || text.matches("(?is)postgres(ql)?:.*");
  }

  /** Reads a URL; what it leaves out comes from {@code PGUSER} and {@code PGPASSWORD}. */
  public static PostgresUrl parse(String text, Map<String, String> environment) {
    Matcher url = FORM.matcher(text);
    BadInput.unless(
        url.matches(),
        "the database's URL must look like postgres://USER:PASSWORD@HOST:PORT/DATABASE, with"
            + " special characters percent-encoded");
    Map<String, String> parts = parameters(url.group("query"));
    for (String part : List.of("user", "password", "port", "dbname")) {
      if (!requireNonNullElse(url.group(part), "").isEmpty()) {
        parts.putIfAbsent(part, decode(url.group(part)));
      }
    }
    int port = Integer.parseInt(parts.getOrDefault("port", "5432"));
    BadInput.unless(port >= 1 && port <= 65_535, "the database's port must be from 1 to 65535");
    String user =
        parts.getOrDefault(
            "user", environment.getOrDefault("PGUSER", System.getProperty("user.name")));
    var options =
        new PgConnectOptions()
            .setHost(url.group("host").replaceAll("[\\[\\]]", ""))
            .setPort(port)
            .setUser(user)
            .setPassword(parts.getOrDefault("password", environment.getOrDefault("PGPASSWORD", "")))
            .setDatabase(parts.getOrDefault("dbname", user));
    secure(options, parts.getOrDefault("sslmode", "prefer"), parts.get("sslrootcert"));
    return new PostgresUrl(options);
  }

  private static Map<String, String> parameters(@Nullable String query) {
    var parameters = new HashMap<String, String>();
    if (query != null && !query.isEmpty()) {
      for (String pair : query.split("&", -1)) {
        String[] sides = pair.split("=", 2);
        BadInput.unless(
            sides.length == 2 && PARAMETERS.contains(sides[0]),
            "after its ?, the database's URL takes only " + String.join(", ", PARAMETERS));
        parameters.put(sides[0], decode(sides[1]));
      }
    }
    return parameters;
  }

  private static String decode(String part) {
    BadInput.unless(
        !Pattern.compile("%(?!\\p{XDigit}{2})").matcher(part).find(),
        "write % as %25 in the database's URL");
    return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }

  /**
   * As in libpq, the server's certificate is checked if the mode says so or an authority is given.
   */
  private static void secure(PgConnectOptions options, String mode, @Nullable String authority) {
    BadInput.unless(
        SSL_MODES.contains(mode), "sslmode must be one of " + String.join(", ", SSL_MODES));
    var ssl =
        new ClientSSLOptions()
            .setHostnameVerificationAlgorithm(mode.equals("verify-full") ? "HTTPS" : "");
    if (authority != null) {
      ssl.setTrustOptions(new PemTrustOptions().addCertPath(authority));
    } else {
      BadInput.unless(!mode.startsWith("verify"), "sslmode=" + mode + " needs sslrootcert=FILE");
      ssl.setTrustAll(true);
    }
    options.setSslMode(SslMode.of(mode)).setSslOptions(ssl);
  }

  PgConnectOptions options() {
    return new PgConnectOptions(options);
  }

  @Override
  public String toString() {
    String host =
        options.getHost().contains(":") ? "[" + options.getHost() + "]" : options.getHost();
    return Names.plain(
        "postgres://%s@%s:%s/%s"
            .formatted(options.getUser(), host, options.getPort(), options.getDatabase()));
  }
}

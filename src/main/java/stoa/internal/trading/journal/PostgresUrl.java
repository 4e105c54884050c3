package stoa.internal.trading.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.TextSource;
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

  private static final Map<String, String> VARIABLES =
      Map.of(
          "user",
          "PGUSER",
          "password",
          "PGPASSWORD",
          "port",
          "PGPORT",
          "dbname",
          "PGDATABASE",
          "sslmode",
          "PGSSLMODE",
          "sslrootcert",
          "PGSSLROOTCERT");

  /** Variables with which libpq would connect elsewhere, or more safely, than Stoa does. */
  private static final Pattern UNREAD =
      Pattern.compile(
          "PG(SSL|GSS|REQUIRE|SERVICE|CHANNELBINDING|HOSTADDR|OPTIONS|PASSFILE|TARGET).*");

  /** As sslrootcert, it means the authorities that Java trusts. */
  private static final String SYSTEM = "system";

  private final PgConnectOptions options;

  private PostgresUrl(PgConnectOptions options) {
    this.options = options;
  }

  /** Whether this is meant as a URL of any kind, and so must not be shown or used as a path. */
  public static boolean isUrl(String text) {
    return text.contains("://") || text.matches("(?is)postgres(ql)?:.*");
  }

  /** Reads a URL; what it leaves out comes from libpq's variables. */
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
    VARIABLES.forEach(
        (part, variable) -> {
          if (!environment.getOrDefault(variable, "").isEmpty()) {
            parts.putIfAbsent(part, environment.get(variable));
          }
        });
    String digits = parts.getOrDefault("port", "5432");
    int port = digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 0;
    BadInput.unless(
        port >= 1 && port <= 65_535,
        "the database's port, in its URL or PGPORT, must be from 1 to 65535");
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    var options =
        new PgConnectOptions()
            .setHost(url.group("host").replaceAll("[\\[\\]]", ""))
            .setPort(port)
            .setUser(user)
            .setPassword(parts.getOrDefault("password", ""))
            .setDatabase(parts.getOrDefault("dbname", user));
    String authority = parts.get("sslrootcert");
    secure(
        options,
        parts.getOrDefault("sslmode", SYSTEM.equals(authority) ? "verify-full" : "prefer"),
        authority);
    return new PostgresUrl(options);
  }

  /** The variables that are set, and that somebody might wrongly rely on. */
  public static List<String> ignored(Map<String, String> environment) {
    return environment.keySet().stream()
        .filter(name -> UNREAD.matcher(name).matches() && !VARIABLES.containsValue(name))
        .sorted()
        .toList();
  }

  private static Map<String, String> parameters(@Nullable String query) {
    var parameters = new HashMap<String, String>();
    if (query != null && !query.isEmpty()) {
      for (String pair : query.split("&", -1)) {
        String[] sides = pair.split("=", 2);
        if (sides.length < 2 || !PARAMETERS.contains(sides[0])) {
          // What looks like a parameter may be the rest of a password that was not encoded.
          boolean nearPassword = parameters.containsKey("password") || query.contains("@");
          boolean showable = sides[0].matches(nearPassword ? "[a-z]+(_[a-z]+)+" : "\\w{1,40}");
          throw new BadInput(
              "after its ?, the database's URL takes only "
                  + String.join(", ", PARAMETERS)
                  + (showable && sides.length == 2
                      ? "; remove " + sides[0]
                      : ", each as NAME=VALUE with any & written as %26"));
        }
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
        SSL_MODES.contains(mode),
        "sslmode, in the URL or PGSSLMODE, must be one of " + String.join(", ", SSL_MODES));
    var ssl =
        new ClientSSLOptions()
            .setHostnameVerificationAlgorithm(mode.equals("verify-full") ? "HTTPS" : "");
    if (authority != null && !mode.equals("disable")) {
      ssl.setTrustOptions(trust(authority));
    } else {
      BadInput.unless(
          !mode.startsWith("verify"),
          "sslmode=" + mode + " needs sslrootcert=FILE or PGSSLROOTCERT");
      ssl.setTrustAll(true);
    }
    options.setSslMode(SslMode.of(mode)).setSslOptions(ssl);
  }

  /** Reads the file now, because the driver would neither fail nor connect without it. */
  private static TrustOptions trust(String authority) {
    String name = "sslrootcert " + Names.quote(authority);
    try {
      KeyStore trusted = null;
      if (!authority.equals(SYSTEM)) {
        trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        try (InputStream in = Files.newInputStream(Path.of(authority))) {
          for (Certificate each :
              CertificateFactory.getInstance("X.509").generateCertificates(in)) {
            trusted.setCertificateEntry("authority " + trusted.size(), each);
          }
        }
        BadInput.unless(trusted.size() > 0, name + " is not a PEM file of certificates");
      }
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(trusted);
      return TrustOptions.wrap(factory);
    } catch (IOException e) {
      throw TextSource.unreadable(name, e);
    } catch (GeneralSecurityException | InvalidPathException e) {
      throw new BadInput(name + " is not a PEM file of certificates");
    }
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

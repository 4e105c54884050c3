package stoa.internal.cli;

import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.client.Client;
import stoa.internal.trading.journal.VertxFactory;

/** The options of the commands that call a running server. */
final class ClientOptions {
  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file, not the system's.")
  @Nullable Path authority;

  private static void checkCertificates(Path file) {
    String fault = file + ": this is not a PEM file of certificates";
    try (InputStream in = Files.newInputStream(file)) {
      BadInput.unless(
          !CertificateFactory.getInstance("X.509").generateCertificates(in).isEmpty(), fault);
    } catch (IOException e) {
      throw TextSource.unreadable(file.toString(), e);
    } catch (CertificateException e) {
      throw new BadInput(fault);
    }
  }

  /** Does a job with a client, whose threads end with it. */
  void withClient(String url, @Nullable String token, Consumer<Client> job) {
    if (authority != null) {
      checkCertificates(authority);
    }
    Vertx vertx = VertxFactory.start();
    try {
      job.accept(new Client(vertx, url, token, authority == null ? null : authority.toString()));
    } finally {
      vertx.close().await();
    }
  }
}

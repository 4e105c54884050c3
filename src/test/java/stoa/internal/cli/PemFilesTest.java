package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.market.BadInput;
import stoa.internal.market.Shortage;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.trading.journal.TestPostgres;

/** Certificates made by OpenSSL, for the server's own TLS and for its database's. */
@Tag("external")
class PemFilesTest {
  @TempDir Path folder;

  private ServerSettings.Tls certificate(String name, String keyOptions) {
    var files =
        new ServerSettings.Tls(
            folder.resolve(name + ".crt").toString(), folder.resolve(name + ".key").toString());
    var command =
        new ArrayList<>(
            List.of(
                ("openssl req -x509 -nodes -subj /CN=localhost -newkey " + keyOptions).split(" ")));
    command.addAll(List.of("-out", files.certificate(), "-keyout", files.key()));
    try (var openssl = new ServerProcess(command)) {
      assertThat(openssl.exitStatus()).as(openssl.output()).isZero();
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-256"})
  void aKeyMustBeTheCertificates(String kind) {
    ServerSettings.Tls own = certificate("own", kind);
    var options = new TlsOptions();
    options.certificate = Path.of(own.certificate());
    options.key = Path.of(own.key());
    assertThat(options.check()).isEqualTo(own);
    options.key = Path.of(certificate("other", kind).key());
    assertThatThrownBy(options::check)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("do not belong together");
  }

  @Test
  void theDatabaseIsReachedOverTlsAndCheckedAsAsked() throws IOException {
    ServerSettings.Tls own = certificate("own", "rsa:2048");
    String stranger = certificate("other", "rsa:2048").certificate();
    try (var postgres = new TestPostgres()) {
      String url = postgres.newDatabase();
      assertThatThrownBy(() -> ServerStore.open(url + "?sslmode=require", true))
          .isInstanceOf(Shortage.class)
          .hasMessageContaining("does not offer TLS");
      try (ServerStore store = ServerStore.open(url, true)) {
        assertThat(store.journal().list().join()).isEmpty();
        postgres.stop();
      }
      postgres.admitOnly("hostssl");
      postgres.configure(
          "ssl = on",
          "ssl_cert_file = '" + postgres.give(Path.of(own.certificate())) + "'",
          "ssl_key_file = '" + postgres.give(Path.of(own.key())) + "'");
      postgres.start();
      String byName = url.replace("127.0.0.1", "localhost");
      String full = "?sslmode=verify-full&sslrootcert=";
      for (String sound :
          List.of(
              url,
              url + "?sslmode=allow",
              url + "?sslmode=verify-ca&sslrootcert=" + own.certificate(),
              byName + full + own.certificate())) {
        try (ServerStore store = ServerStore.open(sound, true)) {
          assertThat(store.journal().list().join()).isEmpty();
          assertThat(
                  postgres.sql(
                      url,
                      "SELECT bool_and(ssl) FROM pg_stat_ssl JOIN pg_stat_activity USING (pid)"
                          + " WHERE application_name = 'stoa'"))
              .isEqualTo("t");
        }
      }
      for (String unsound : List.of(url + full + own.certificate(), byName + full + stranger)) {
        assertThatThrownBy(() -> ServerStore.open(unsound, true))
            .isInstanceOf(Shortage.class)
            .hasMessageContaining("TLS failed")
            .hasMessageNotContaining("hunter2");
      }
      assertThatThrownBy(
              () -> ServerStore.open(url + "?sslrootcert=" + folder.resolve("none"), true))
          .hasMessageContaining("no such file");
      for (String mode : List.of("prefer", "allow")) {
        assertThatThrownBy(
                () -> ServerStore.open(url.replace("hunter2", "wrong") + "?sslmode=" + mode, true))
            .hasMessageContaining("password authentication failed");
      }
      postgres.admitOnly("hostnossl");
      postgres.stop();
      postgres.start();
      try (ServerStore store = ServerStore.open(url, true)) {
        assertThat(store.journal().list().join()).isEmpty();
      }
    }
  }
}

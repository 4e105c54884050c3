package stoa.internal.net.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.testing.Run;
import stoa.internal.trading.journal.MemoryJournal;
import stoa.internal.trading.runtime.ServerLimits;

class TlsTest {
  private static final String PASSWORD = "password";
  @TempDir Path folder;

  private KeyStore newKeyPair() throws Exception {
    Path file = folder.resolve("keys.p12");
    try (var keytool =
        new ServerProcess(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                "stoa",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD))) {
      assertThat(keytool.exitStatus()).as(keytool.output()).isZero();
    }
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private String pem(String kind, byte[] content) throws IOException {
    return Files.writeString(
            folder.resolve(kind + ".pem"),
            "-----BEGIN "
                + kind
                + "-----\n"
                + Base64.getMimeEncoder().encodeToString(content)
                + "\n-----END "
                + kind
                + "-----\n")
        .toString();
  }

  @Test
  void operatorsAndBotsWorkOverTlsAndCheckTheCertificate() throws Exception {
    KeyStore keys = newKeyPair();
    var tls =
        new ServerSettings.Tls(
            pem("CERTIFICATE", keys.getCertificate("stoa").getEncoded()),
            pem("PRIVATE KEY", keys.getKey("stoa", PASSWORD.toCharArray()).getEncoded()));
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(keys);
    var context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);

    try (var server =
        new TestServer(
            new MemoryJournal(),
            new ServerSettings("127.0.0.1", 0, Api.TOKEN, tls, List.of(), ServerLimits.DEFAULT))) {
      var api =
          new Api(HttpClient.newBuilder().sslContext(context).build(), server.url(), Api.TOKEN);
      assertThat(api.open(WithServer.SHOP + ", 'deal': true").trade()).hasSize(4);

      String url =
          Run.stoa(
                  "open",
                  "seven-eighths",
                  "--deal",
                  "--server",
                  server.url(),
                  "--token",
                  Api.TOKEN,
                  "--tls-ca",
                  tls.certificate())
              .text()
              .strip();
      assertThat(url).startsWith("wss://");
      assertThat(Run.stoa("bot", url).err()).contains("--tls-ca");
      assertThat(
              Run.stoa("bot", url, "--tls-ca", tls.certificate(), "--json")
                  .json()
                  .path("offers")
                  .asInt())
          .isEqualTo(3);
      assertThat(Run.stoa("bot", url, "--tls-ca", tls.key()).refusal()).contains("certificate");
    }
  }
}

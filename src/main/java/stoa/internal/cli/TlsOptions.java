package stoa.internal.cli;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.security.SignatureException;
import javax.net.ssl.X509KeyManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stoa.internal.files.TextSource;
import stoa.internal.market.BadInput;
import stoa.internal.net.server.ServerSettings;
import stoa.internal.trading.journal.VertxFactory;

/** The flags that turn TLS on. */
final class TlsOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PEM certificate chain.")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its PEM private key, RSA or EC, with no passphrase.")
  @Nullable Path key;

  /** Checks the files now, as a key that does not fit would otherwise fail only in handshakes. */
  ServerSettings.@Nullable Tls check() {
    if (certificate == null && key == null) {
      return null;
    }
    if (certificate == null || key == null) {
      throw new BadInput("give both --tls-cert and --tls-key");
    }
    var pem = new PemKeyCertOptions().setCertValue(read(certificate)).setKeyValue(read(key));
    String files = certificate + " and " + key;
    Vertx vertx = VertxFactory.start();
    boolean fits;
    try {
      fits = fits((X509KeyManager) pem.getKeyManagerFactory(vertx).getKeyManagers()[0]);
    } catch (Exception e) {
      throw new BadInput(files + " are not a PEM certificate and its key: " + e.getMessage());
    } finally {
      vertx.close().await();
    }
    BadInput.unless(fits, files + " do not belong together");
    return new ServerSettings.Tls(certificate.toString(), key.toString());
  }

  private static Buffer read(Path file) {
    try {
      return Buffer.buffer(Files.readAllBytes(file));
    } catch (IOException e) {
      throw TextSource.unreadable(file.toString(), e);
    }
  }

  private static boolean fits(X509KeyManager keys) throws GeneralSecurityException {
    String elliptic = keys.chooseServerAlias("EC", null, null);
    String alias = elliptic != null ? elliptic : keys.chooseServerAlias("RSA", null, null);
    var signature = Signature.getInstance(elliptic != null ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(keys.getPrivateKey(alias));
    byte[] signed = signature.sign();
    signature.initVerify(keys.getCertificateChain(alias)[0].getPublicKey());
    try {
      return signature.verify(signed);
    } catch (SignatureException otherLength) {
      return false;
    }
  }
}

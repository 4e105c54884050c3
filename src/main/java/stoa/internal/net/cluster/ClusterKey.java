package stoa.internal.net.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * What the nodes of one store share, and know each other by: a private key and its certificate,
 * both in PEM. The first node makes it, and the store keeps it.
 */
final class ClusterKey {
  /** In DER: ecdsa-with-SHA256, the name CN=stoa, and a validity from 2000 with no end. */
  private static final byte[] ALGORITHM = HexFormat.of().parseHex("300a06082a8648ce3d040302");

  private static final byte[] NAME = HexFormat.of().parseHex("300f310d300b06035504030c0473746f61");
  private static final byte[] VALIDITY =
      sequence(
          der(0x17, "000101000000Z".getBytes(US_ASCII)),
          der(0x18, "99991231235959Z".getBytes(US_ASCII)));

  private final String pem;

  ClusterKey(String pem) {
    this.pem = pem;
  }

  /**
   * A new key. The JDK cannot issue a certificate, so this writes the least one (RFC 5280, 4.1).
   */
  static String generate() {
    try {
      var generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      byte[] serial = der(0x02, new byte[] {1});
      byte[] body =
          sequence(serial, ALGORITHM, NAME, VALIDITY, NAME, pair.getPublic().getEncoded());
      var signer = Signature.getInstance("SHA256withECDSA");
      signer.initSign(pair.getPrivate());
      signer.update(body);
      byte[] certificate = sequence(body, ALGORITHM, der(0x03, new byte[] {0}, signer.sign()));
      return pem("PRIVATE KEY", pair.getPrivate().getEncoded()) + pem("CERTIFICATE", certificate);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has P-256", e);
    }
  }

  /** Has the event bus speak TLS, and only with those who hold this key. */
  void protect(EventBusOptions bus) {
    Buffer text = Buffer.buffer(pem);
    bus.setSsl(true)
        .setEnabledSecureTransportProtocols(Set.of("TLSv1.3"))
        .setKeyCertOptions(new PemKeyCertOptions().setKeyValue(text).setCertValue(text))
        .setTrustOptions(new PemTrustOptions().addCertValue(text))
        .setTrustAll(false)
        .setClientAuth(ClientAuth.REQUIRED);
  }

  /** HMAC-SHA256 of the parts, which only a holder of this key can compute. */
  byte[] sign(byte[]... parts) {
    try {
      var mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(pem.getBytes(US_ASCII), "HmacSHA256"));
      Stream.of(parts).forEach(mac::update);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HMAC-SHA256", e);
    }
  }

  private static String pem(String kind, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
  }

  private static byte[] sequence(byte[]... parts) {
    return der(0x30, parts);
  }

  /** A tag, a length below 65,536 in its shortest form, and the content. */
  private static byte[] der(int tag, byte[]... parts) {
    int length = Stream.of(parts).mapToInt(part -> part.length).sum();
    var out = new ByteArrayOutputStream();
    out.write(tag);
    if (length >= 256) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length >= 128) {
      out.write(0x81);
    }
    out.write(length);
    Stream.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}

package stoa.internal.engine.draws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/** SHA-256 and its keyed form, in hexadecimal. */
public final class Hashes {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Hashes() {}

  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  /** The hash of some texts, joined by line feeds. */
  public static String of(String... lines) {
    return hex(digest().digest(String.join("\n", lines).getBytes(UTF_8)));
  }

  /** Compares secrets in a time that tells nothing about them. */
  public static boolean same(String a, String b) {
    return MessageDigest.isEqual(of(a).getBytes(UTF_8), of(b).getBytes(UTF_8));
  }

  public static String random(int bits) {
    byte[] bytes = new byte[bits / 8];
    RANDOM.nextBytes(bytes);
    return hex(bytes);
  }
}

package stoa.internal.engine.draws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import stoa.internal.market.BadInput;

/**
 * One stream of a market's randomness: HMAC-SHA-256 of the step under a key. Not for several
 * threads.
 */
public final class DrawStream {
  private final String key;
  private final Mac mac;

  public DrawStream(String key) {
    BadInput.unless(!key.isEmpty(), "a secret cannot be empty");
    this.key = key;
    try {
      mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has HmacSHA256", e);
    }
  }

  public String key() {
    return key;
  }

  /** A number in [0, 1): the hash's first 53 bits. */
  public double uniform(int step) {
    return (ByteBuffer.wrap(hash(String.valueOf(step))).getLong() >>> 11) * 0x1p-53;
  }

  UniformRandomProvider source(int step) {
    LongBuffer seed = ByteBuffer.wrap(hash(String.valueOf(step))).asLongBuffer();
    return new XoShiRo256PlusPlus(seed.get(0), seed.get(1), seed.get(2), seed.get(3));
  }

  /** A stream that tells nothing about this one or its other branches. */
  DrawStream branch(String purpose) {
    return new DrawStream(Hashes.hex(hash(purpose)));
  }

  /** A 128-bit name for a text. */
  String tag(String text) {
    return HexFormat.of().formatHex(hash(text), 0, 16);
  }

  private byte[] hash(String text) {
    return mac.doFinal(text.getBytes(UTF_8));
  }
}

package stoa.internal.files;

import com.ibm.icu.text.CharsetDetector;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Names the encoding of a file, by ICU's detector or by the user's word. */
public final class Encodings {
  private static final int BLOCK = 8192;

  /** What the detector gives UTF-16 for any bytes at all. */
  private static final int NO_CONFIDENCE = 10;

  private Encodings() {}

  public static Charset named(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException unknown) {
      throw new BadInput(
          Names.quote(name) + " is not an encoding; write one such as utf-8 or windows-1250");
    }
  }

  /**
   * The part of a file that can tell its encoding: 16 KB, from the first block that is not plain
   * ASCII. It is empty if there is none.
   */
  static byte[] sample(InputStream bytes) throws IOException {
    var in = new BufferedInputStream(bytes);
    byte[] block;
    do {
      in.mark(BLOCK);
      block = in.readNBytes(BLOCK);
    } while (block.length > 0 && isAscii(block));
    in.reset();
    return in.readNBytes(2 * BLOCK);
  }

  private static boolean isAscii(byte[] block) {
    for (byte each : block) {
      if (each < '\t') {
        return false;
      }
    }
    return true;
  }

  /**
   * The form of Unicode that the detector finds, or else Windows-1252. Its guesses among the older
   * encodings are not taken, as they misread half of the small files in Windows-1252.
   */
  static Charset of(byte[] sample) {
    return Arrays.stream(new CharsetDetector().setText(sample).detectAll())
        .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_CONFIDENCE)
        .findFirst()
        .map(match -> Charset.forName(match.getName()))
        .orElse(Charset.forName("windows-1252"));
  }
}

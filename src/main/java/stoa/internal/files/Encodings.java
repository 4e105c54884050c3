package stoa.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/** Names the encoding of a file, by ICU's detector or by the user's word. */
public final class Encodings {
  private static final int BLOCK = 8192;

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
   * The part of a file that can tell its encoding: about 16 KB, from the first block that is not
   * plain ASCII. It is empty if there is none.
   */
  static byte[] sample(InputStream in) throws IOException {
    for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
      for (byte each : block) {
        if (each < '\t') {
          var sample = new ByteArrayOutputStream();
          sample.write(block);
          sample.write(in.readNBytes(BLOCK));
          // A character that the sample's end cut short would count as malformed.
          for (int more = 0, next = in.read();
              more < 3 && (next & 0xc0) == 0x80;
              more++, next = in.read()) {
            sample.write(next);
          }
          return sample.toByteArray();
        }
      }
    }
    return new byte[0];
  }

  /**
   * Unicode in any form, or Windows-1252. Given more choice, the detector takes over a third of
   * Windows-1252 files for something else.
   */
  @SuppressWarnings("deprecation") // ICU has no other way to narrow the choice.
  static Charset of(byte[] sample) {
    String bytes = new String(sample, ISO_8859_1);
    boolean wide = bytes.contains("\0");
    var detector = new CharsetDetector();
    for (String name : CharsetDetector.getAllDetectableCharsets()) {
      detector.setDetectableCharset(name, name.matches(wide ? "UTF.*" : "UTF-8|ISO-8859-1"));
    }
    // It is sure of UTF-8 only from four accents on, so it is shown the sample four times.
    CharsetMatch match = detector.setText(bytes.repeat(wide ? 1 : 4).getBytes(ISO_8859_1)).detect();
    return Charset.forName(
        match != null && match.getName().startsWith("UTF") ? match.getName() : "windows-1252");
  }
}

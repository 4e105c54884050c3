package stoa.internal.trading.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** Text, compressed in memory. */
final class Gzip {
  private Gzip() {}

  static byte[] pack(String text) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Refuses what is damaged, or longer than a scenario may be. */
  static String unpack(byte[] bytes) {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] text = in.readNBytes((int) Limits.FILE_BYTES);
      BadInput.unless(in.read() < 0, "what is packed is too long");
      return new String(text, UTF_8);
    } catch (IOException e) {
      throw new BadInput("what is packed is damaged");
    }
  }
}

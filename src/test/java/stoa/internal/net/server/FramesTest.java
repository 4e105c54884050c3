package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames that no WebSocket library would send, and the close codes that RFC 6455 gives them. */
class FramesTest extends WithServer {
  /** Sends frames, and gives the code of the close or the text that comes first in answer. */
  private static String answerTo(String hex) throws IOException {
    String path = api.open(SHOP).path() + "/buyer";
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort())) {
      socket.setSoTimeout((int) Await.PATIENCE.toMillis());
      String upgrade =
          String.join(
              "\r\n",
              "GET " + path + " HTTP/1.1",
              "Host: here",
              "Connection: Upgrade",
              "Upgrade: websocket",
              "Sec-WebSocket-Version: 13",
              "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
              "\r\n");
      socket.getOutputStream().write(upgrade.getBytes(UTF_8));
      var in = new DataInputStream(socket.getInputStream());
      var head = new StringBuilder();
      while (head.indexOf("\r\n\r\n") < 0) {
        head.append((char) in.readUnsignedByte());
      }
      socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
      boolean close = in.readUnsignedByte() == 0x88;
      int length = in.readUnsignedByte();
      byte[] payload = in.readNBytes(length == 126 ? in.readUnsignedShort() : length);
      return close
          ? String.valueOf(ByteBuffer.wrap(payload).getShort())
          : new String(payload, UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "no mask, 8101 78, 1002",
    "a reserved opcode, 8380 00000000, 1002",
    "a reserved bit, c180 00000000, 1002",
    "a continuation of nothing, 8080 00000000, 1002",
    "a fragmented ping, 0980 00000000, 1002",
    "a byte that UTF-8 never has, 8181 00000000 ff, 1007",
    "a character cut short, 0181 00000000 78 8081 00000000 c3, 1007"
  })
  void aCorruptFrameClosesWithItsOwnCode(String fault, String frames, String code)
      throws IOException {
    assertThat(answerTo(frames)).as(fault).isEqualTo(code);
  }

  @Test
  void aCharacterMaySpanTwoFrames() throws IOException {
    assertThat(answerTo("0181 00000000 c3 8081 00000000 a9")).contains("bad_message");
  }

  @Test
  void nothingIsActedOnAfterACorruptFrame() throws IOException {
    String leave = HexFormat.of().formatHex("{\"type\":\"leave\"}".getBytes(UTF_8));
    assertThat(answerTo("8190 00000000" + leave)).contains("out_of_turn");
    assertThat(answerTo("8181 00000000 ff 8190 00000000" + leave)).isEqualTo("1007");
  }
}

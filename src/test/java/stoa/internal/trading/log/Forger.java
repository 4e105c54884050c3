package stoa.internal.trading.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.net.server.Api;

/**
 * Changes logs as someone would who knows how they are hashed. It follows docs/logs.md, not {@link
 * LineChain}.
 */
public final class Forger {
  private Forger() {}

  /** Numbers and hashes the lines afresh. */
  public static List<String> rechain(List<String> lines) {
    var chained = new ArrayList<String>();
    String hash = "";
    for (String line : lines) {
      String body =
          line.replaceFirst(",\"hash\":\"\\w*\"}$", "}")
              .replaceFirst("^\\{\"n\":\\d+", "{\"n\":" + (chained.size() + 1));
      hash = HexFormat.of().formatHex(Hashes.digest().digest((hash + body).getBytes(UTF_8)));
      chained.add(body.substring(0, body.length() - 1) + ",\"hash\":\"" + hash + "\"}");
    }
    return chained;
  }

  /** The position of the first line that holds a text. */
  public static int find(List<String> lines, String text) {
    return IntStream.range(0, lines.size())
        .filter(at -> lines.get(at).contains(Api.quoted(text)))
        .findFirst()
        .orElseThrow();
  }

  /** A copy in which one line has the first match of a pattern replaced. */
  public static List<String> change(
      List<String> lines, int at, String pattern, String replacement) {
    var changed = new ArrayList<>(lines);
    changed.set(at, lines.get(at).replaceFirst(Api.quoted(pattern), Api.quoted(replacement)));
    assertThat(changed).isNotEqualTo(lines);
    return changed;
  }
}

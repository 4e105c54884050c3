package stoa.internal.trading.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import stoa.internal.files.EnumNames;
import stoa.internal.files.Json;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.turns.Rules;

/**
 * What the server needs of the brief status that the journal keeps for a closed market. The public
 * is answered from it, so that nobody can have a closed market's log read back.
 *
 * @param timed whether it has its times, which the first release did not store
 */
public record StoredStatus(Answer.Head head, int step, long events, boolean timed) {
  public static StoredStatus read(String brief) {
    JsonNode in = Json.tree(brief);
    var rules =
        new Rules(
            in.path("admission").asText().equals("seats"),
            in.path("deadlineMs").asLong(),
            in.path("stepMs").asLong(),
            in.path("deal").asBoolean(),
            in.path("zone").textValue(),
            in.path("start").asText().equals("manual"));
    var head =
        new Answer.Head(
            in.path("id").asText(),
            in.path("name").asText(),
            true,
            in.path("steps").asInt(),
            in.path("commitment").asText(),
            rules,
            EnumNames.parse("mode", in.path("mode").asText(Mode.TURNS.label()), Mode.class));
    return new StoredStatus(
        head, in.path("step").asInt(), in.path("events").asLong(), in.has("openedAt"));
  }

  /** A closed shop's prices. */
  Answer.Prices prices() {
    if (head.mode() != Mode.SHOP) {
      throw Refusal.wrongMode(head.mode());
    }
    return new Answer.Prices("closed@" + head.commitment(), true, step, Map.of(), null);
  }
}

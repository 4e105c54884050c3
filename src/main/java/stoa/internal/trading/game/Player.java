package stoa.internal.trading.game;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One player of a game, who stays the same through changes of name and key. */
final class Player {
  /** Controls, variation selectors, and the letters and symbols that are drawn as blanks. */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "[\\p{Cf}\\p{Cc}\\u034f\\u115f\\u1160\\u17b4\\u17b5\\u180b-\\u180f\\u2800\\ufe00-\\ufe0f"
              + "\\x{e0100}-\\x{e01ef}&&[^\\s]]");

  private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

  private final List<ScoredTurn> turns = new ArrayList<>();
  private Standing standing;
  private String look;

  Player(String name) {
    standing = new Standing(name, 0, 0, 0, 0, 0);
    look = look(name);
  }

  /** What is left of a name without its case, its spacing and all that cannot be seen. */
  static String look(String name) {
    String seen = UNSEEN.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceAll("");
    return SPACES.matcher(seen).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  String look() {
    return look;
  }

  String name() {
    return standing.buyer();
  }

  void rename(String name) {
    standing = standing.named(name);
    look = look(name);
  }

  Standing standing() {
    return standing;
  }

  void add(ScoredTurn turn) {
    turns.add(turn);
    standing = standing.plus(turn);
  }

  List<ScoredTurn> turns() {
    return Collections.unmodifiableList(turns);
  }

  @Nullable ScoredTurn lastTurn() {
    return turns.isEmpty() ? null : turns.get(turns.size() - 1);
  }
}

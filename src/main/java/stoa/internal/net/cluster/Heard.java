package stoa.internal.net.cluster;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The head of a message to a buyer: its type, and its step or 0. */
record Heard(String type, int step) {
  static final Heard NOTHING = new Heard("", 0);

  private static final Pattern HEAD =
      Pattern.compile("\\{\"type\":\"(\\w+)\"(?:,\"step\":(\\d+))?");

  static Heard of(String message) {
    Matcher head = HEAD.matcher(message);
    return head.lookingAt()
        ? new Heard(head.group(1), head.group(2) == null ? 0 : Integer.parseInt(head.group(2)))
        : NOTHING;
  }

  boolean is(String other) {
    return type.equals(other);
  }

  /** Whether a buyer who has last heard this will hear more without asking. */
  boolean ongoing() {
    return is("waiting") || is("offer");
  }
}

package stoa.internal.trading.shop;

import java.util.List;

/** About the memory that a shop's records take, in bytes. */
final class Footprint {
  private static final int RECORD = 220;
  private static final int UNIT = 40;
  private static final int TEXT = 44;

  private Footprint() {}

  static long of(String id, List<String> items) {
    long bytes = RECORD + text(id);
    for (String item : items) {
      bytes += UNIT + text(item);
    }
    return bytes;
  }

  static long text(String text) {
    return TEXT + 2L * text.length();
  }
}

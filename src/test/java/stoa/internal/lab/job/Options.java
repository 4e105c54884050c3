package stoa.internal.lab.job;

import stoa.internal.files.EnumNames;

/** Options for tests, as names and values in turn. A null value gives none. */
public final class Options {
  private Options() {}

  public static HistoryOptions of(String... pairs) {
    var given = new GivenOptions();
    for (int at = 0; at < pairs.length; at += 2) {
      if (pairs[at + 1] != null) {
        given.set(EnumNames.parse("option", pairs[at], HistoryOption.class), pairs[at + 1]);
      }
    }
    return HistoryOptions.of(given.orElse(HistoryOption.SUPPLY, "1"));
  }

  public static FitSettings fit(String... pairs) {
    return of(pairs).fit();
  }
}

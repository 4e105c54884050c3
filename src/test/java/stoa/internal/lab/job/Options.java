package stoa.internal.lab.job;

import java.nio.file.Path;
import stoa.internal.files.EnumNames;
import stoa.internal.lab.spreadsheet.HistoryFile;
import stoa.internal.market.Progress;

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

  public static PastDemand read(Path file, String... pairs) {
    HistoryOptions options = of(pairs);
    var opener = new HistoryFile(HistoryFile.MOST_BYTES, options.dialect());
    return options.read(opener.open(file.toString(), Progress.NONE), Progress.NONE);
  }

  public static FitSettings fit(String... pairs) {
    return of(pairs).fit();
  }
}

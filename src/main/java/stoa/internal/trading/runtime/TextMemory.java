package stoa.internal.trading.runtime;

import java.io.IOException;
import java.io.Reader;
import java.util.stream.IntStream;
import stoa.internal.engine.plan.Plan;
import stoa.internal.files.TextSource;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Scenario;

/** About the memory that it takes to read a scenario from JSON, or to write it into a log. */
final class TextMemory {
  /** An object is most often a type, with its id and its arrays. */
  private static final int OBJECT_BYTES = 80;

  /** A field is most often a value, which the scenario and its edges both hold. */
  private static final int FIELD_BYTES = 24;

  /** A line of a log is copied while it is written, hashed and stored. */
  private static final int COPIES = 3;

  private static final int NUMBER_CHARS = 26;

  private TextMemory() {}

  static double toWrite(Scenario scenario) {
    double idChars =
        scenario.items().stream().mapToInt(item -> item.id().length()).average().orElse(0);
    double chars = (idChars + 25) * scenario.items().size();
    for (DemandPeriod period : scenario.buyers()) {
      chars += 25;
      for (BuyerType type : period.types()) {
        chars += 45 + (idChars + 9) * type.values().size();
      }
    }
    return COPIES * chars;
  }

  static double toWrite(Plan plan) {
    long numbers =
        IntStream.range(0, plan.edges().columns()).filter(at -> plan.allocation(at) != 0).count()
            + IntStream.range(0, plan.edges().rows()).filter(at -> plan.toll(at) != 0).count();
    return toWrite(plan.scenario()) + (double) COPIES * NUMBER_CHARS * numbers;
  }

  /** Judged from the text, which it does not parse. */
  static double toParse(TextSource text, Workers.Job job) {
    double bytes = 0;
    char[] block = new char[1 << 13];
    try (Reader reader = text.open()) {
      for (int read = reader.read(block); read >= 0; read = reader.read(block)) {
        job.check();
        for (int at = 0; at < read; at++) {
          bytes += block[at] == '{' ? OBJECT_BYTES : block[at] == ':' ? FIELD_BYTES : 0;
        }
      }
    } catch (IOException e) {
      throw TextSource.unreadable(text.name(), e);
    }
    return bytes;
  }
}

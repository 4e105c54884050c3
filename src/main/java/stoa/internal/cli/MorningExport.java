package stoa.internal.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.lab.history.Stay;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.market.BadInput;
import stoa.internal.market.Night;
import stoa.internal.market.Scenario;

/**
 * An export of bookings, as a shop's scenario for this morning. Its supplies are the rooms left.
 */
final class MorningExport {
  private final StayJob job;
  private final Scenario fitted;
  private final ZoneId zone;
  private final LocalDate asOf;

  /** The latest moment at which it can have been made. */
  private final Instant saved;

  /** Fits it with the options of {@code stoa rates}; {@code zone} is the shop's. */
  MorningExport(String file, String settings, @Nullable String zone, StoaCommand command) {
    var history = new HistoryFlags();
    history.file = file;
    history.settings = settings;
    GivenOptions given = history.settings(command);
    Charset encoding = command.encoding();
    if (encoding != null) {
      given.set(HistoryOption.ENCODING, encoding.name());
    }
    BadInput.unless(
        given.has(HistoryOption.START),
        "an export has stays, so the settings need start, the column of their first night");
    long modified = new File(file).lastModified();
    // A pipe has no time of its own.
    saved = modified == 0 ? Instant.now() : Instant.ofEpochMilli(modified);
    HistoryOptions options =
        HistoryOptions.forRates(zone == null ? given : given.orElse(HistoryOption.ZONE, zone));
    this.zone = requireNonNullElse(options.dialect().zone(), ZoneId.systemDefault());
    job = (StayJob) history.read(options, command);
    StayFit fit = command.withProgress("fitting", bar -> job.fitted(options.fit(), bar));
    fit.warnings().forEach(warning -> command.warn(warning.toString()));
    asOf = requireNonNull(fit.terms().asOf());
    fitted = fit.scenario();
  }

  /**
   * A time before which the export has every sale. The fit counts bookings up to the start of its
   * day, unless the file is older than that.
   */
  Instant completeUntil() {
    return Collections.min(List.of(asOf.atStartOfDay(zone).toInstant(), saved, Instant.now()));
  }

  Instant saved() {
    return saved;
  }

  /**
   * The scenario, in which the rooms that have been booked today are gone too.
   *
   * @param counted the nights of each room that the shop will take off the supplies by itself
   */
  Scenario scenario(List<List<String>> counted) {
    if (asOf.isBefore(LocalDate.now(zone))) {
      // A past morning is being tried, to which later rows are unknown.
      return fitted;
    }
    var unmatched = new ArrayList<>(counted);
    var taken = new HashMap<String, Integer>();
    for (Stay stay : job.history().stays()) {
      if (stay.cancelled() == null && !stay.booked().toLocalDate().isBefore(asOf)) {
        var first = new Night(stay.item(), stay.firstNight());
        List<String> nights =
            IntStream.range(0, stay.nights())
                .mapToObj(night -> first.plusDays(night).id())
                .toList();
        if (!unmatched.remove(nights)) {
          nights.forEach(night -> taken.merge(night, 1, Integer::sum));
        }
      }
    }
    return fitted.withItems(
        fitted.items().stream()
            .map(
                item ->
                    item.withSupply(Math.max(0, item.supply() - taken.getOrDefault(item.id(), 0))))
            .toList());
  }
}

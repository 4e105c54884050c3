package stoa.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Json;
import stoa.internal.files.Problem;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.JobControl.Stage;
import stoa.internal.lab.job.StayJob;
import stoa.internal.lab.report.StayFitSummary;
import stoa.internal.lab.report.TodaysRates;
import stoa.internal.lab.stays.StayFit;
import stoa.internal.market.BadInput;

@Command(
    name = "rates",
    description = "From today's export of bookings to the rate to post for each night.",
    sortOptions = false,
    footer = {
      "%nIt aims at revenue, as of today, for the next 365 nights, unless the options say"
          + " otherwise.",
      "%nExample:%n  stoa rates examples/stays.csv --start check_in --end check_out --booked booked"
          + " \\%n    --item room --value total --where status=ok --supply double=6,suite=2 \\%n   "
          + " --as-of 2025-07-01 --to 2025-08-31"
    })
final class RatesCommand extends StoaCommand {
  @Mixin HistoryFlags history = new HistoryFlags();

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      description = "A preset or a preset's file (default: forecast).")
  String mechanism = "forecast";

  @Option(
      names = {"--out", "--csv"},
      paramLabel = "FILE",
      description = "Where to write the CSV (default: standard output).")
  OutputFile target = new OutputFile("-");

  @Option(names = "--json", description = "Write one JSON document instead.")
  boolean json;

  @Override
  void run() throws IOException {
    GivenOptions given = history.given(this);
    var inputs = new ArrayList<>(history.inputs(given));
    inputs.add(mechanism);
    OutputFile.check(false, List.of(target), inputs);
    BadInput.unless(
        given.has(HistoryOption.START),
        "rates are for stays, so --start must name the column of their first night");
    Preset preset = preset(mechanism);
    HistoryOptions options = HistoryOptions.forRates(given);
    var job = (StayJob) history.read(options, this);
    StayFit fit;
    TodaysRates rates;
    try (var bars = new StageBars(err())) {
      fit = job.fitted(options.fit(), bars.begin(Stage.FITTING));
      rates = StayJob.rates(fit, preset, bars);
    }
    fit.warnings().forEach(warning -> warn(warning.toString()));
    target.write(
        out(),
        json
            ? writer ->
                writer.write(
                    Json.object(
                            out ->
                                rates.json(
                                    out.put("asOf", String.valueOf(fit.terms().asOf()))
                                        .put("mechanism", preset.name())
                                        .array(
                                            "warnings", Problem.texts(fit.warnings()), out::value)
                                        .array(
                                            "assumptions",
                                            Problem.texts(fit.assumptions()),
                                            out::value)))
                        + "\n")
            : rates::csv);
    out().flush();
    new StayFitSummary(fit).print(err());
  }
}

package stoa.internal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import stoa.internal.files.Encodings;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.lab.job.GivenOptions;
import stoa.internal.lab.job.HistoryOption;
import stoa.internal.lab.job.HistoryOptions;
import stoa.internal.lab.job.PastDemand;
import stoa.internal.lab.spreadsheet.HistoryFile;
import stoa.internal.market.Limits;

/** A history's file, and a flag for each {@link HistoryOption}. */
final class HistoryFlags {
  @Parameters(
      paramLabel = "HISTORY.csv",
      description = "A row for each past buyer, in CSV, .csv.gz or .xlsx; - for standard input.")
  String file = "";

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description = "The options below as JSON, such as {\"perNight\": true}. A flag overrides it.")
  @Nullable String settings;

  /** Adds the flags when picocli has added this mixin, but for those that the command has. */
  @Spec(Spec.Target.MIXEE)
  void addFlagsTo(CommandSpec command) {
    for (HistoryOption option : HistoryOption.values()) {
      String name = Problem.flag(option.field());
      var flag = OptionSpec.builder(name).description(option.help);
      switch (option.form) {
        case SWITCH -> flag.type(boolean.class);
        case SINGLE, LIST -> flag.type(String.class).paramLabel(option.label);
        case REPEATED, BY_ITEM -> flag.type(String[].class).paramLabel(option.label);
      }
      if (command.findOption(name) == null) {
        command.addOption(flag.build());
      }
    }
  }

  /** The options of the settings file alone. */
  GivenOptions settings(StoaCommand command) {
    var given = new GivenOptions();
    if (settings != null) {
      // The history's encoding is the settings' too, but only if they are not in Unicode.
      Path path = TextSource.onDisk(settings, Limits.FILE_BYTES);
      TextSource text = TextSource.file(TextSource.called(settings), path, Limits.FILE_BYTES);
      String encoding =
          command.spec.commandLine().getParseResult().matchedOptionValue("--encoding", null);
      if (encoding != null && !text.warnings().isEmpty()) {
        text = TextSource.file(text.name(), path, Limits.FILE_BYTES, Encodings.named(encoding));
      }
      Problem.texts(text.warnings()).forEach(command::warn);
      given.read(text);
    }
    return given;
  }

  /** The options of the settings file, and over them those of the flags. */
  GivenOptions given(StoaCommand command) {
    GivenOptions given = settings(command);
    for (HistoryOption option : HistoryOption.values()) {
      OptionSpec flag =
          command.spec.commandLine().getParseResult().matchedOption(Problem.flag(option.field()));
      if (flag != null) {
        Object value = flag.getValue();
        given.set(option, value instanceof String[] all ? all : new String[] {value.toString()});
      }
    }
    return given;
  }

  /** Reads the history, and says what was skipped or assumed. */
  PastDemand read(HistoryOptions options, StoaCommand command) {
    var opener = new HistoryFile(HistoryFile.MOST_BYTES, options.dialect());
    TextSource source = command.withProgress("unpacking", bar -> opener.open(file, bar));
    PastDemand past = command.withProgress("reading", bar -> options.read(source, bar));
    past.notes().forEach(note -> command.warn(note.toString()));
    return past;
  }

  /** The files that are read, which no output may replace. */
  List<@Nullable String> inputs(GivenOptions given) {
    return Arrays.asList(file, settings, given.text(HistoryOption.SUBSTITUTES));
  }
}

package stoa.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import stoa.internal.engine.plan.Solver;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.files.EnumNames;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Objective;
import stoa.internal.market.Shortage;
import stoa.internal.trading.journal.Journal;
import stoa.internal.trading.log.BrokenLog;
import stoa.internal.trading.runtime.Refusal;

/** Parses the command line, runs one command, and turns what went wrong into words and a status. */
@Command(
    name = "stoa",
    description = "Truthful posted-price matching markets.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"%nExample:%n  stoa demo%n  stoa simulate --help"})
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          SimulateCommand.class,
          DriveCommand.class,
          CertifyCommand.class,
          PlanCommand.class,
          PricesCommand.class,
          GenerateCommand.class,
          FitCommand.class,
          BacktestCommand.class,
          RatesCommand.class,
          ServeCommand.class,
          OpenCommand.class,
          BotCommand.class,
          TournamentCommand.class,
          ReplayCommand.class,
          KeysCommand.class,
          BackupCommand.class,
          MigrateCommand.class,
          ScenariosCommand.class,
          MechanismsCommand.class,
          BoundsCommand.class,
          FamiliesCommand.class,
          CompletionCommand.class);

  static final String VERSION =
      requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");

  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    LogHandler.install();
    endWithParent();
    var out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16),
            true);
    var err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    int status = run(out, err, args);
    System.exit(out.checkError() && status == 0 ? FAILED : status);
  }

  /** A program that names itself in STOA_PARENT leaves no command behind, even if it is killed. */
  private static void endWithParent() {
    String parent = System.getenv("STOA_PARENT");
    if (parent != null && parent.matches("\\d{1,18}")) {
      var unused =
          ProcessHandle.of(Long.parseLong(parent))
              .map(ProcessHandle::onExit)
              .orElseGet(() -> CompletableFuture.completedFuture(null))
              .thenRun(
                  () -> {
                    System.err.println("stoa: the program that started this command has ended");
                    System.exit(FAILED);
                  });
    }
  }

  /** Runs a command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    var line =
        withCommands(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(100)
            .registerConverter(
                ActualOptions.Order.class,
                text -> convert(() -> EnumNames.parse("order", text, ActualOptions.Order.class)))
            .registerConverter(OutputFile.class, OutputFile::new)
            .registerConverter(
                Objective.class,
                text -> convert(() -> EnumNames.parse("objective", text, Objective.class)))
            .registerConverter(
                BuyerStrategy.class, text -> convert(() -> BuyerStrategy.parse(text)))
            .registerConverter(
                Solver.class, text -> convert(() -> EnumNames.parse("solver", text, Solver.class)))
            .setParameterExceptionHandler((misuse, unused) -> misused(misuse, err))
            .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
    line.getCommandSpec().version("stoa " + VERSION);
    try {
      if (args.length == 0) {
        line.usage(err);
        return BAD_INPUT;
      }
      return DatabaseArguments.execute(line, args);
    } catch (OutOfMemoryError full) {
      return failed(full, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Describing a command takes much reflection, so only the one that is named is described. */
  static CommandLine withCommands(String... args) {
    var line = new CommandLine(new Main());
    String first = args.length == 0 ? "" : args[0];
    for (Class<?> command : COMMANDS) {
      String name = command.getSimpleName().toLowerCase(Locale.ROOT);
      if (name.equals(first + "command") && command != CompletionCommand.class) {
        return line.addSubcommand(command);
      }
    }
    if (!first.equals("--version")) {
      COMMANDS.forEach(line::addSubcommand);
    }
    return line;
  }

  private static <T> T convert(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (BadInput e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int misused(CommandLine.ParameterException misuse, PrintWriter err) {
    CommandSpec command = misuse.getCommandLine().getCommandSpec();
    String message = String.valueOf(misuse.getMessage());
    if (misuse instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (unmatched.isUnknownOption()) {
        message =
            Names.unknown(
                "option",
                word,
                command.options().stream().map(option -> option.longestName()).toList());
      } else if (!command.subcommands().isEmpty()) {
        message = Names.unknown("command", word, command.subcommands().keySet());
      }
    }
    err.println("stoa: " + Names.plain(message));
    err.println("See: " + command.qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private static int failed(Throwable failure, PrintWriter err) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        err.println(
            "stoa: out of memory with a heap of "
                + heap
                + " MB; give Java more, as in JAVA_OPTS=-Xmx"
                + Math.max(1, (4 * heap + 1023) / 1024)
                + "g, or use a smaller market");
        return FAILED;
      }
      if (cause instanceof BadInput
          || cause instanceof BrokenLog
          || cause instanceof Shortage
          || cause instanceof Journal.Corrupt
          || cause instanceof Refusal) {
        err.println("stoa: " + Names.plain(String.valueOf(cause.getMessage())));
        return cause instanceof BadInput ? BAD_INPUT : FAILED;
      }
    }
    err.println("stoa: this is a fault in Stoa, not in your input; please report it:");
    failure.printStackTrace(err);
    return FAILED;
  }
}

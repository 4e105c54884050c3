package stoa.internal.cli;

import java.net.URL;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Keeps a database's password out of every message. The parser and the commands see {@code
 * postgres://***} wherever a URL was given, and only an option that takes one gets the real text.
 */
final class DatabaseArguments {
  private static final Pattern URL =
      Pattern.compile("(?is)(postgres\\w*:/+|^(?!https?:|wss?:)\\w+://(?=.*@)).*");
  private static final Set<String> OPTIONS = Set.of("--data", "--to");

  private DatabaseArguments() {}

  static int execute(CommandLine line, String... arguments) {
    CommandLine.IExecutionStrategy run = line.getExecutionStrategy();
    line.setExecutionStrategy(
        parsed -> {
          if (parsed.hasSubcommand()) {
            parsed.subcommand().matchedOptions().forEach(option -> reveal(option, arguments));
          }
          return run.execute(parsed);
        });
    return line.execute(
        Stream.of(arguments)
            .map(each -> URL.matcher(each).replaceFirst("$1***"))
            .toArray(String[]::new));
  }

  private static void reveal(OptionSpec option, String[] arguments) {
    String name = option.longestName();
    if (!OPTIONS.contains(name) || !option.paramLabel().endsWith("URL")) {
      return;
    }
    for (int at = 1; at < arguments.length; at++) {
      if (arguments[at - 1].equals(name)) {
        option.setValue(arguments[at]);
      } else if (arguments[at].startsWith(name + "=")) {
        option.setValue(arguments[at].substring(name.length() + 1));
      }
    }
  }
}

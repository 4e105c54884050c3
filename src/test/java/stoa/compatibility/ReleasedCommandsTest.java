package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands that need no server keep their flags, their fields and, by seed, their figures. */
@ExtendWith(FirstPivotalPricing.class)
class ReleasedCommandsTest {
  private static Stream<RecordedCommand> ofAllReleases(String file) {
    return Stream.of(Release.values()).flatMap(release -> release.commands(file).stream());
  }

  private static boolean isSlow(RecordedCommand command) {
    // The plain demo runs hotel-night too.
    return command.mentions("hotel-night")
        || command.mentions("--by-episode")
        || command.name().equals("demo");
  }

  static Stream<RecordedCommand> quick() {
    return ofAllReleases("alone").filter(command -> !isSlow(command));
  }

  static Stream<RecordedCommand> slow() {
    return ofAllReleases("alone").filter(ReleasedCommandsTest::isSlow);
  }

  static List<RecordedCommand> withFiguresThatMayImprove() {
    return Release.SECOND.commands("fields");
  }

  static Stream<RecordedCommand> replays() {
    return ofAllReleases("replay");
  }

  static Stream<String> synopses() {
    return Stream.of(Release.values()).flatMap(each -> each.text("commands/flags.txt").lines());
  }

  @ParameterizedTest
  @MethodSource("quick")
  void smallMarketsGiveTheSameOutput(RecordedCommand command, @TempDir Path folder)
      throws IOException {
    // This one tries fixed for revenue, which now searches from the reserves up.
    boolean repriced = command.name().equals("replay bundles with other mechanisms");
    command.check(
        repriced ? Subset.FIELDS : Subset.FIGURES, Map.of("file", folder.resolve("output")));
  }

  @Tag("external")
  @ParameterizedTest
  @MethodSource("slow")
  void largerMarketsGiveTheSameOutput(RecordedCommand command) throws IOException {
    // The default solver now reaches the optimum by another way, and a lottery's draws turn on the
    // plan's last digits. These figures are the release's when its solver is named.
    boolean drawsOnALargerPlan =
        Set.of("simulate hotel-night", "backtest by episode").contains(command.name());
    (drawsOnALargerPlan ? command.with("--solver=simplex") : command)
        .check(Subset.FIGURES, Map.of());
  }

  @Tag("external")
  @ParameterizedTest
  @MethodSource("withFiguresThatMayImprove")
  void fitsAndDefaultsGiveTheSameFields(RecordedCommand command, @TempDir Path folder)
      throws IOException {
    command.check(Subset.FIELDS, Map.of("file", folder.resolve("output")));
  }

  @ParameterizedTest
  @MethodSource("replays")
  void logsAndReceiptsVerifyWithEveryLotteryDerived(RecordedCommand replay) throws IOException {
    replay.check(Subset.EXACT, Map.of());
  }

  @ParameterizedTest
  @MethodSource("synopses")
  void everyCommandKeepsItsFlags(String synopsis) {
    List<String> words = List.of(synopsis.split(" "));
    String[] askForHelp =
        words.get(1).startsWith("-")
            ? new String[] {"--help"}
            : new String[] {words.get(1), "--help"};
    // Only the column of options counts: an example or a description may name a flag that is gone.
    List<String> listed =
        Pattern.compile("(?m)^ {2,6}((?:-[\\w-]+, )*-[\\w-]+)")
            .matcher(RecordedCommand.run(0, askForHelp))
            .results()
            .flatMap(option -> Stream.of(option.group(1).split(", ")))
            .toList();
    assertThat(listed).containsAll(words.subList(askForHelp.length, words.size()));
  }
}

package stoa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.vertx.core.file.FileSystem;
import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.cli.Main;

class LayersTest {
  /** The areas and their packages. Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "market",
          "engine.plan",
          "engine.shadow",
          "engine.lottery",
          "engine.choice",
          "engine.mechanism",
          "engine.draws",
          "engine.simulation",
          "engine.itemwise",
          "engine.adaptive",
          "engine.preset",
          "files",
          "lab.generator",
          "lab.history",
          "lab.stays",
          "lab.spreadsheet",
          "lab.report",
          "lab.job",
          "trading.turns",
          "trading.shop",
          "trading.log",
          "trading.game",
          "trading.journal",
          "trading.runtime",
          "net.protocol",
          "net.client",
          "net.server",
          "net.cluster",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(layer -> "stoa.internal." + layer + "..")
        .toArray(String[]::new);
  }

  private static String[] before(String layer) {
    return layers(0, LAYERS.indexOf(layer));
  }

  @Test
  void noLayerPointsBack() {
    classes()
        .that()
        .resideOutsideOfPackage("stoa")
        .should()
        .resideInAnyPackage(layers(0, LAYERS.size()))
        .check(SOURCE);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(0, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers(layer, layer + 1))
          .check(SOURCE);
    }
    noClasses()
        .that()
        .resideInAPackage("stoa.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("stoa")
        .check(SOURCE);
  }

  @Test
  void theMathematicsKnowsNoFormatAndNoNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage(before("files"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.fasterxml..", "io.vertx..", "java.net..", "java.nio.file..", "java.sql..")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAnyPackage(before("trading.journal"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx..", "picocli..")
        .check(SOURCE);
  }

  @Test
  void theShopAndTheGameHaveNoClockOrThread() {
    noClasses()
        .that()
        .resideInAnyPackage("stoa.internal.trading.shop", "stoa.internal.trading.game")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.util.concurrent..")
        .orShould()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a clock", access -> access.getName().matches("now|nanoTime|currentTimeMillis")))
        .check(SOURCE);
  }

  @Test
  void theStateMachineHasNoClockOrThread() {
    noClasses()
        .that()
        .resideInAPackage("stoa.internal.trading.turns")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time..", "java.util.concurrent..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(SOURCE);
  }

  @Test
  void aServerReadsTheTimeOfDayFromItsOwnClock() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("trading.turns"), LAYERS.indexOf("cli")))
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .check(SOURCE);
  }

  /** Vert.x hands such permissions to the JDK on Windows too, which refuses them. */
  @Test
  void noPosixPermissionsGoThroughVertx() {
    noClasses()
        .should()
        .callMethod(FileSystem.class, "createTempFile", String.class, String.class, String.class)
        .orShould()
        .callMethod(FileSystem.class, "mkdir", String.class, String.class)
        .orShould()
        .callMethod(FileSystem.class, "mkdirs", String.class, String.class)
        .check(SOURCE);
  }

  /** {@code Math} may give these another last digit on another processor. */
  @Test
  void whatAReplayDerivesUsesStrictMath() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "stoa.internal.market..",
            "stoa.internal.engine..",
            "stoa.internal.files..",
            "stoa.internal.trading..")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a transcendental function of Math",
                access ->
                    access.getTargetOwner().isEquivalentTo(Math.class)
                        && access
                            .getName()
                            .matches("log.*|exp.*|pow|cbrt|hypot|a?(sin|cos|tan)[h2]?")))
        .check(SOURCE);
  }
}

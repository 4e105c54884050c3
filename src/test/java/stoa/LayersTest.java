package stoa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import stoa.internal.cli.Main;

class LayersTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "market",
          "plan",
          "shadow",
          "pricing",
          "mechanism",
          "simulation",
          "catalog",
          "generator",
          "auction",
          "history",
          "format",
          "spreadsheet",
          "report",
          "log",
          "journal",
          "exchange",
          "bot",
          "server",
          "cluster",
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
        .resideInAnyPackage(before("format"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.fasterxml..", "io.vertx..", "java.net..", "java.nio.file..", "java.sql..")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAnyPackage(before("journal"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx..", "picocli..")
        .check(SOURCE);
  }

  @Test
  void theAuctionHasNoClockOrThread() {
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
}

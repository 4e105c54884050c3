package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.trading.journal.TestPostgres;

/** A release's store can be copied by this build, and the copy verifies. */
class CopiedStoreTest {
  @Tag("external")
  @ParameterizedTest
  @CsvSource({"FIRST, dealt", "SECOND, shop-closed"})
  void sqliteMigratesToPostgres(Release release, String market, @TempDir Path data)
      throws IOException {
    String database = TestPostgres.shared().newDatabase();
    release
        .commands("with-postgres")
        .get(0)
        .check(Subset.EXACT, Map.of("data", release.copyStore(data), "database", database));
    assertThat(RecordedCommand.run(0, "replay", "--data", database, "--market", market, "--json"))
        .contains("\"verified\":true");
  }
}

package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.trading.journal.TestPostgres;

@Tag("external")
class PostgresStoreTest extends StoreChecks {
  @Override
  String restore(Path emptyFolder) throws IOException {
    TestPostgres postgres = TestPostgres.shared();
    String url = postgres.newDatabase();
    Path dump = postgres.give(Release.FOLDER.resolve("postgres/dump.sql"));
    assertThat(postgres.sql(url, "\\i " + dump)).doesNotContain("ERROR");
    Files.delete(dump);
    return url;
  }

  @Override
  int marketCount() {
    return 31;
  }

  @Test
  @Order(6)
  void marketsThatBeganOnPostgresGoOn() throws Exception {
    client.repeat("postgres", ANSWERS);
    verifyClosed("postgres-open");
  }

  @Test
  void theSqliteStoreStillMigrates(@TempDir Path data) throws IOException {
    String database = TestPostgres.shared().newDatabase();
    RecordedCommand.in("with-postgres")
        .get(0)
        .check(Subset.EXACT, Map.of("data", Release.copyStore(data), "database", database));
    assertThat(RecordedCommand.run(0, "replay", "--data", database, "--market", "dealt", "--json"))
        .contains("\"verified\":true");
  }
}

package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import stoa.internal.trading.journal.TestPostgres;

/** Where a release kept its markets. */
enum Store {
  SQLITE,
  POSTGRES;

  /** Makes a copy of the release's store, and returns what {@code --data} takes for it. */
  String restore(Release release, Path emptyFolder) throws IOException {
    if (this == SQLITE) {
      return release.copyStore(emptyFolder).toString();
    }
    TestPostgres postgres = TestPostgres.shared();
    String url = postgres.newDatabase();
    Path dump = postgres.give(release.folder().resolve("postgres/dump.sql"));
    assertThat(postgres.sql(url, "\\i " + dump)).doesNotContain("ERROR");
    Files.delete(dump);
    return url;
  }
}

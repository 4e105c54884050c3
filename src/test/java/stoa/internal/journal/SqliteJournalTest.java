package stoa.internal.journal;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class SqliteJournalTest extends JournalContract {
  @TempDir Path data;

  @Override
  protected Journal open() {
    try (DataDirectory directory = DataDirectory.lock(data)) {
      return SqliteJournal.open(directory);
    }
  }
}

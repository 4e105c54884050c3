package stoa.compatibility;

import java.io.IOException;
import java.nio.file.Path;

class SqliteStoreTest extends StoreChecks {
  @Override
  String restore(Path emptyFolder) throws IOException {
    return Release.copyStore(emptyFolder).toString();
  }

  @Override
  int marketCount() {
    return 29;
  }
}

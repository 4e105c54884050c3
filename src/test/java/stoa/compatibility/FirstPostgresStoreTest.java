package stoa.compatibility;

import org.junit.jupiter.api.Tag;

@Tag("external")
class FirstPostgresStoreTest extends StoreChecks {
  FirstPostgresStoreTest() {
    super(Release.FIRST, Store.POSTGRES);
  }
}

package stoa.compatibility;

import org.junit.jupiter.api.Tag;

@Tag("external")
class SecondPostgresStoreTest extends StoreChecks {
  SecondPostgresStoreTest() {
    super(Release.SECOND, Store.POSTGRES);
  }
}

package stoa.compatibility;

class FirstSqliteStoreTest extends StoreChecks {
  FirstSqliteStoreTest() {
    super(Release.FIRST, Store.SQLITE);
  }
}

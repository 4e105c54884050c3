package stoa.internal.trading.journal;

class MemoryJournalTest extends JournalContract {
  private final Journal store = new MemoryJournal();

  @Override
  protected Journal open() {
    return store;
  }
}

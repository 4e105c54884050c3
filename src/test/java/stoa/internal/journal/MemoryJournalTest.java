package stoa.internal.journal;

class MemoryJournalTest extends JournalContract {
  private final Journal store = new MemoryJournal();

  @Override
  protected Journal open() {
    return store;
  }
}

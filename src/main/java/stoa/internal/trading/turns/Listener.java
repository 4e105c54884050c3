package stoa.internal.trading.turns;

/** Hears what a state machine with connected buyers does. */
public interface Listener<E> {
  /** An event, which the machine's ledger already has. */
  void record(E event);

  void tell(long connection, Notice notice);
}

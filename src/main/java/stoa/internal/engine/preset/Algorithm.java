package stoa.internal.engine.preset;

/** The ways of setting prices that a preset may name. */
public enum Algorithm {
  PIVOTAL,
  PIVOTAL_DISCARD,
  PIVOTAL_VERTEX,
  INDEPENDENT,
  PHILOSOPHER,
  FORECAST,
  BID_PRICE,
  BALANCED,
  GREEDY,
  AUTO;

  /** Whether its prices follow a shadow's chances. */
  public boolean shadows() {
    return this == PIVOTAL
        || this == PIVOTAL_DISCARD
        || this == PIVOTAL_VERTEX
        || this == INDEPENDENT;
  }

  /** Whether a preset may set epsilon and delta. */
  public boolean scales() {
    return this == PIVOTAL || this == PIVOTAL_DISCARD;
  }
}

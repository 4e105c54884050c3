package stoa.internal.market;

/** Units that a mechanism takes off the market unsold. */
public record Withdrawal(int item, int units) {}

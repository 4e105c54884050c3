package stoa.internal.trading.turns;

import org.jspecify.annotations.Nullable;

/** A unit sold. {@code value} is what it was worth to the buyer, if dealt or reported. */
public record Sale(int step, String buyer, int item, double price, @Nullable Double value) {}

package stoa.internal.market;

/** One way a buyer may turn out. An item missing from {@code values} is worth 0. */
public record BuyerType(String id, double probability, Amounts values) {}

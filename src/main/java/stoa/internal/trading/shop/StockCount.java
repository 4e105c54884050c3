package stoa.internal.trading.shop;

import java.util.Map;

/**
 * Says that a season's supplies were the stock at some time, and are to replace the shop's.
 *
 * @param at in milliseconds since 1970
 * @param oversold by item, the bookings beyond its units, which must go before any is free again
 */
public record StockCount(long at, Map<String, Integer> oversold) {}

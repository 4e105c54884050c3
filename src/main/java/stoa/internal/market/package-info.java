/** The vocabulary: scenarios, stock, price lists and lotteries. */
@NullMarked
package stoa.internal.market;

import org.jspecify.annotations.NullMarked;

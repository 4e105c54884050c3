package stoa.internal.engine.lottery;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A number and an array that nobody changes, as the key of a cache. */
final class IntsKey {
  private final int number;
  private final int[] numbers;

  IntsKey(int number, int[] numbers) {
    this.number = number;
    this.numbers = numbers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntsKey that
        && number == that.number
        && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return 0x01000193 * number + Arrays.hashCode(numbers);
  }
}

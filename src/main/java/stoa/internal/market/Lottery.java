package stoa.internal.market;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Price lists with their probabilities. One is drawn before the buyer says anything. */
public final class Lottery {
  private static final double[] SURE = {1};

  public static final Lottery NOTHING = certain(PriceList.EMPTY);

  private final double[] probabilities;
  private final PriceList[] lists;

  public Lottery(double[] probabilities, PriceList[] lists) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability >= 0 ? probability : Double.NaN;
    }
    if (probabilities.length != lists.length || !(Math.abs(sum - 1) < 1e-6)) {
      throw new IllegalArgumentException("not a lottery: " + Arrays.toString(probabilities));
    }
    this.probabilities = probabilities.clone();
    this.lists = lists.clone();
  }

  private Lottery(PriceList only) {
    this.probabilities = SURE;
    this.lists = new PriceList[] {only};
  }

  public static Lottery certain(PriceList list) {
    return new Lottery(list);
  }

  public int size() {
    return lists.length;
  }

  public double probability(int ticket) {
    return probabilities[ticket];
  }

  public PriceList list(int ticket) {
    return lists[ticket];
  }

  /** The ticket that a uniform draw from [0, 1) selects. */
  public int ticketAt(double draw) {
    double sum = 0;
    for (int ticket = 0; ticket < lists.length - 1; ticket++) {
      sum += probabilities[ticket];
      if (draw < sum) {
        return ticket;
      }
    }
    return lists.length - 1;
  }

  /** The same chances, with each list changed. */
  public Lottery map(UnaryOperator<PriceList> change) {
    PriceList[] changed = new PriceList[lists.length];
    for (int ticket = 0; ticket < lists.length; ticket++) {
      changed[ticket] = change.apply(lists[ticket]);
    }
    return new Lottery(probabilities, changed);
  }
}

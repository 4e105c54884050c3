package stoa.internal.market;

/** Price lists with their probabilities. One is drawn before the buyer says anything. */
public final class Lottery {
  public static final Lottery NOTHING = certain(PriceList.EMPTY);

  private final double[] probabilities;
  private final PriceList[] lists;

  public Lottery(double[] probabilities, PriceList[] lists) {
    this.probabilities = probabilities.clone();
    this.lists = lists.clone();
  }

  private Lottery(PriceList only) {
    this.probabilities = new double[] {1};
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
}

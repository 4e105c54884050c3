package stoa.internal.engine.shadow;

/**
 * The units that may propose to one type at one step: items by falling value, equals in the order
 * listed, each with the chance that one free unit of it proposes.
 */
public final class Proposals {
  static final Proposals NONE = new Proposals(new int[0], new double[0]);

  private final int[] items;
  private final double[] rates;

  Proposals(int[] items, double[] rates) {
    this.items = items;
    this.rates = rates;
  }

  public int size() {
    return items.length;
  }

  public int item(int rank) {
    return items[rank];
  }

  public double rate(int rank) {
    return rates[rank];
  }
}

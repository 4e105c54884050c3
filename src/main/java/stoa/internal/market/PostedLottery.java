package stoa.internal.market;

import java.util.ArrayList;
import java.util.List;

/** A lottery with every price written out, as logs and explanations show it. */
public record PostedLottery(List<Ticket> tickets) {
  /** One price list and its chance. */
  public record Ticket(double probability, Amounts prices) {}

  public PostedLottery {
    tickets = List.copyOf(tickets);
  }

  /** Writes a lottery out over the items that are listed at its step. */
  public static PostedLottery of(Lottery lottery, int[] listed) {
    var tickets = new ArrayList<Ticket>(lottery.size());
    for (int ticket = 0; ticket < lottery.size(); ticket++) {
      tickets.add(new Ticket(lottery.probability(ticket), lottery.list(ticket).over(listed)));
    }
    return new PostedLottery(tickets);
  }

  public Lottery lottery() {
    return new Lottery(
        tickets.stream().mapToDouble(Ticket::probability).toArray(),
        tickets.stream().map(ticket -> ticket.prices().asPrices()).toArray(PriceList[]::new));
  }
}

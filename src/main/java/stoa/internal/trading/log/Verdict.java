package stoa.internal.trading.log;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.simulation.Hindsight;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.TextSource;
import stoa.internal.lab.report.Figures;
import stoa.internal.lab.report.Table;
import stoa.internal.market.BadInput;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.trading.turns.Ledger;

/** Whether a log or a receipt holds, and what was checked, in words or as JSON. */
public final class Verdict {

  private Verdict() {}

  /** Checks a log, and that it has this commitment if one is given. */
  public static Audit checkLog(LogSource log, @Nullable String commitment) {
    var audit = new Audit(log);
    requireCommitment(commitment, audit.ledger().commitment());
    return audit;
  }

  static void requireCommitment(@Nullable String given, String found) {
    if (differs(given, found)) {
      throw new BrokenLog(1, "its commitment is not the one given");
    }
  }

  /** The same for a receipt. */
  public static Receipt checkReceipt(TextSource source, @Nullable String commitment) {
    Receipt receipt;
    try {
      receipt = Receipt.verify(source);
    } catch (BadInput e) {
      throw new BrokenLog("the receipt does not hold: " + e.getMessage());
    }
    if (differs(commitment, receipt.commitment())) {
      throw new BrokenLog("the receipt's commitment is not the one given");
    }
    return receipt;
  }

  private static boolean differs(@Nullable String given, String found) {
    return given != null && !given.strip().equalsIgnoreCase(found);
  }

  public static void write(Audit audit, @Nullable WhatIf whatIf, JsonWriter out)
      throws IOException {
    Ledger ledger = audit.ledger();
    out.put("verified", true)
        .put("complete", true)
        .put("events", audit.events().size())
        .put("market", ledger.terms().market())
        .put("status", ledger.closed() ? "closed" : "open")
        .put("commitment", ledger.commitment())
        .put("drawsChecked", ledger.closed())
        .put("offers", audit.offers())
        .put("lotteriesDerived", audit.offers());
    SalesReport.outcome(out, ledger);
    if (whatIf != null) {
      Hindsight hindsight = whatIf.hindsight();
      out.put("buyersKnown", whatIf.known())
          .put("hindsight", hindsight.welfare())
          .put("hindsightExact", hindsight.exact())
          .objects(
              "results",
              whatIf.outcomes(),
              each ->
                  out.put("mechanism", each.mechanism())
                      .put("welfare", each.welfare())
                      .put("revenue", each.revenue())
                      .put("sold", each.sold()));
    }
  }

  public static void print(Audit audit, @Nullable WhatIf whatIf, PrintWriter out) {

    Ledger ledger = audit.ledger();
    audit.events().forEach(new EventDescriber(out::println)::tell);
    out.println();
    EventDescriber.summary(ledger).forEach(out::println);
    out.println();
    checks(audit).forEach(out::println);
    if (whatIf != null) {
      print(whatIf, audit.offers(), out);
    }
  }

  /** What was checked, in sentences. */
  static List<String> checks(Audit audit) {
    Ledger ledger = audit.ledger();
    return List.of(
        "Verified "
            + Figures.count(audit.events().size(), "event")
            + ": the chain and every sale hold.",
        ledger.closed()
            ? "The secret fits the commitment, and gives every draw."
            : "The log ends before the close, so the commitment and the draws were not checked.",
        "Every lottery was derived again from the plan.",
        "Commitment: " + Names.plain(ledger.commitment()));
  }

  private static void print(WhatIf whatIf, int offers, PrintWriter out) {
    out.println();
    out.println(
        "With the same buyers choosing truthfully"
            + (whatIf.known() == offers
                ? ""
                : " (the " + whatIf.known() + " of " + offers + " whose values are known)")
            + ":");
    Hindsight hindsight = whatIf.hindsight();
    double best = hindsight.welfare();
    var table = new Table("mechanism", "welfare", "revenue", "sold");
    whatIf
        .outcomes()
        .forEach(
            each ->
                table.row(
                    each.mechanism(),
                    EventDescriber.figure(each.welfare(), best),
                    Money.text(each.revenue()),
                    each.sold()));
    table
        .row(
            hindsight.exact() ? "best in hindsight" : "bound in hindsight",
            EventDescriber.figure(best, best))
        .print(out);
  }

  public static void write(Receipt receipt, JsonWriter out) throws IOException {
    out.put("verified", true)
        .put("complete", true)
        .put("receipt", true)
        .put("market", receipt.terms().market())
        .put("commitment", receipt.commitment())
        .put("step", receipt.offer().step())
        .put("prices", receipt.offer().prices(), receipt.terms().scenario())
        .put("lotteriesDerived", 1);
  }

  public static void print(Receipt receipt, PrintWriter out) {

    var describer = new EventDescriber(out::println);
    describer.open(receipt.terms());
    describer.tell(receipt.offer());
    describer.tell(receipt.result());
    out.println();
    out.println(
        "Verified: the key that was committed to draws these prices from the step's lottery.");
    out.println("The lottery was derived again from the plan and the stock.");
    out.println(
        "The stock and the buyer's choice are the operator's word: compare the result with the one"
            + " that you were sent.");
    out.println("Commitment: " + receipt.commitment());
  }
}

package stoa.internal.trading.game;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.StringJoiner;
import stoa.internal.files.BundlesJson;
import stoa.internal.files.Csv;
import stoa.internal.market.Money;
import stoa.internal.trading.turns.NamedValues;
import stoa.internal.trading.turns.PlayedTurn;

/** A game's turns for a spreadsheet. */
public final class GameCsv {
  private GameCsv() {}

  /**
   * A row for each turn, after the header if that is wanted. Values and prices are lists such as
   * {@code garden: 60 | sea: 110.5}.
   */
  public static String of(List<PlayedTurn> turns, boolean header) {
    var text = new StringBuilder();
    try {
      var csv =
          new Csv(
              text,
              "round",
              "buyer",
              "market",
              "step",
              "values",
              "reported",
              "prices",
              "item",
              "price",
              "surplus",
              "lost_by_lying",
              "lost_by_silence");
      if (!header) {
        text.setLength(0);
      }
      for (PlayedTurn turn : turns) {
        NamedValues reported = turn.reported();
        csv.row(
            turn.round(),
            turn.buyer(),
            turn.market(),
            turn.step(),
            list(turn.values()),
            reported == null ? null : list(reported),
            list(NamedValues.of(turn.prices())),
            BundlesJson.label(turn.items()),
            turn.price(),
            turn.surplus(),
            turn.lostByLying(),
            turn.lostBySilence());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String list(NamedValues values) {
    var list = new StringJoiner(" | ");
    values
        .items()
        .forEach((item, value) -> list.add(item + ": " + Money.decimal(value).toPlainString()));
    values
        .bundles()
        .forEach(
            bundle ->
                list.add(
                    BundlesJson.label(bundle.items())
                        + ": "
                        + Money.decimal(bundle.value()).toPlainString()));
    return list.toString();
  }
}

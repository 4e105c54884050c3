package stoa.internal.lab.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import stoa.internal.files.TextSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Bundle;
import stoa.internal.market.BuyerType;
import stoa.internal.market.BuyerValues;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Item;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * A hub-and-spoke test problem of Topaloglu (2009). Flights are items, and an itinerary is a type
 * that values its flights together at the fare. A trip between two spokes changes at the hub, 0.
 *
 * <p>The file gives the number of periods, the flights ({@code from to capacity}), the itineraries
 * ({@code from to class fare}), each list after its length, and a line of odds for each period.
 */
public final class AirlineFile {
  private static final String HUB = "0";
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,15}(\\.\\d{0,40})?([eE][-+]?\\d{1,3})?");

  private final List<Item> flights = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, BuyerValues> itineraries = new HashMap<>();
  private final List<DemandPeriod> periods = new ArrayList<>();
  private int promisedPeriods = -1;
  private int promisedFlights = -1;
  private int promisedItineraries = -1;
  private long edges;

  private AirlineFile() {}

  public static Scenario read(TextSource source) {
    var file = new AirlineFile();
    GraphFiles.forEachLine(
        source,
        line -> {
          String words = line.replaceAll("#.*|[\\[\\]\"]", " ").strip();
          if (!words.isEmpty()) {
            file.take(List.of(words.split("[\\s,;]+")));
          }
          return true;
        });
    BadInput.unless(
        file.periods.size() == file.promisedPeriods,
        source.name()
            + ": it ends after the odds of "
            + file.periods.size()
            + " periods, before it is whole");
    return new Scenario(
        source.stem(),
        "A network test problem of Topaloglu (2009). A fare is a value, so welfare is the airline's"
            + " revenue.",
        file.flights,
        file.periods,
        null);
  }

  private void take(List<String> words) {
    if (promisedPeriods < 0) {
      promisedPeriods = count(words, "periods", Limits.STEPS);
    } else if (promisedFlights < 0) {
      promisedFlights = count(words, "flights", Limits.ITEMS);
    } else if (flights.size() < promisedFlights) {
      flight(words);
    } else if (promisedItineraries < 0) {
      promisedItineraries = count(words, "itineraries", Limits.STEPS);
    } else if (itineraries.size() < promisedItineraries) {
      itinerary(words);
    } else {
      period(words);
    }
  }

  private static int count(List<String> words, String what, int most) {
    expect(words, words.size() == 1, "the number of " + what);
    return whole(words.get(0), most);
  }

  private void flight(List<String> words) {
    expect(words, words.size() == 3, "a flight as: from to capacity");
    String id = words.get(0) + "-" + words.get(1);
    BadInput.unless(
        positions.putIfAbsent(id, flights.size()) == null,
        "the flight " + Names.quote(id) + " is repeated");
    flights.add(new Item(id, whole(words.get(2), Limits.SUPPLY)));
  }

  private void itinerary(List<String> words) {
    expect(words, words.size() == 4, "an itinerary as: from to class fare");
    String from = words.get(0);
    String to = words.get(1);
    double fare = number(words.get(3));
    BuyerValues values =
        from.equals(HUB) || to.equals(HUB)
            ? BuyerValues.of(Amounts.of(flight(from, to), fare))
            : BuyerValues.of(Bundle.of(flight(from, HUB), flight(HUB, to)), fare);
    String id = String.join("-", words.subList(0, 3));
    BadInput.unless(
        itineraries.put(id, values) == null, "the itinerary " + Names.quote(id) + " is repeated");
  }

  private int flight(String from, String to) {
    Integer position = positions.get(from + "-" + to);
    if (position == null) {
      throw new BadInput("there is no flight " + Names.quote(from + "-" + to));
    }
    return position;
  }

  private void period(List<String> words) {
    expect(
        words,
        words.size() % 4 == 1
            && words.get(0).equals(String.valueOf(periods.size()))
            && periods.size() < promisedPeriods,
        periods.size() < promisedPeriods
            ? "period " + periods.size() + " and then: [ from to class ] probability"
            : "the end");
    var types = new LinkedHashMap<String, BuyerType>();
    for (int at = 1; at < words.size(); at += 4) {
      String id = String.join("-", words.subList(at, at + 3));
      BuyerValues values = itineraries.get(id);
      if (values == null) {
        throw new BadInput("there is no itinerary " + Names.quote(id));
      }
      BadInput.unless(
          types.put(id, new BuyerType(id, number(words.get(at + 3)), values)) == null,
          "the itinerary " + Names.quote(id) + " is repeated");
    }
    types.values().removeIf(type -> type.probability() == 0);
    edges += 2L * types.size();
    BadInput.unless(edges <= Limits.EDGES, "the problem is too large for a scenario");
    periods.add(
        new DemandPeriod(String.valueOf(periods.size() + 1), 1, List.copyOf(types.values())));
  }

  private static void expect(List<String> words, boolean sound, String what) {
    if (!sound) {
      throw new BadInput(
          "expected " + what + ", and found " + Names.quote(String.join(" ", words)));
    }
  }

  private static int whole(String word, int most) {
    double number = number(word);
    BadInput.unless(
        number == Math.rint(number) && number <= most,
        Names.quote(word) + " is not a whole number up to " + most);
    return (int) number;
  }

  private static double number(String word) {
    if (!NUMBER.matcher(word).matches()) {
      throw new BadInput(Names.quote(word) + " is not a number of 0 or more");
    }
    return Double.parseDouble(word);
  }
}

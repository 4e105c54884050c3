package stoa.internal.lab.spreadsheet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a history may mean, and the headings that suggest it. */
public enum Role {
  STATUS(
      ".*\\b(status|statut|estado|stato|state|cancell?ed|no show|storniert)\\b.*|cancel(l?ation)?("
          + " date| time| flag)?"),
  ROOMS(
      "((number|no|num|nr|total)( of)? )?(rooms|units)|(room|unit)"
          + " (count|quantity|qty)|quantity|qty|anzahl zimmer|zimmeranzahl"),
  BOOKING(
      "(confirmation|booking|reservation|res|order)("
          + " (code|id|number|no|nr|ref|reference))?|code|reference|(buchungs|reservierungs)(nummer|code)"),
  NIGHTS(
      "(?!.*\\b(per|rate|price|first|last|revenue|cost)\\b).*\\b(nights|nachte|nuits|noches|notti|noites|nachten|los|length"
          + " of stay|stay length)\\b.*|((number of|no of|num|rental|hire|total) )?days( rented|"
          + " hired)?"),
  BOOKED(
      "(?!.*\\b(id|by|number|no)\\b).*\\b(booked|created|reserved"
          + " (on|at)|(booking|reservation|order|purchase) (date|time)|date of"
          + " booking|buchungsdatum|gebucht)\\b.*"),
  START(
      ".*\\b(check ?in|arrival|arrive|start|from|first night|pick ?up"
          + " date|anreise|arrivee|llegada|entrada|arrivo|aankomst)\\b.*"),
  END(
      ".*\\b(check ?out|departure|depart|end|until|to|return|returned|drop ?off"
          + " date|abreise|salida|saida|partenza|vertrek)\\b.*"),
  EPISODE("episode|run|session|day|week|date|datum|fecha|data"),
  VALUE(
      ".*\\b(value|price|paid|total|amount|earnings|payout|revenue|fare|rate|adr|cost|preis|betrag|prix|montant|precio|importe|prezzo|preco|valor|prijs)\\b.*"),
  TIME(
      ".*\\b(time|timestamp|datetime|when|started|pick ?up|lead|days"
          + " (ahead|before)|zeit|uhrzeit|heure|hora|ora|tijd)\\b.*"),
  ITEM(
      "(?!.*\\b(customer|guest|payment|rooms)\\b).*\\b(item|room|unit|listing|product|sku|category|bike|vehicle|class|type|zimmer|chambre|habitacion|camera|quarto|kamer)\\b.*");

  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  private final Pattern headings;

  Role(String headings) {
    this.headings = Pattern.compile(headings);
  }

  /** The roles that a heading suggests, the likeliest first. */
  static List<Role> suggestedBy(String heading) {
    String words = heading.length() > 80 ? "" : words(heading);
    return Arrays.stream(values()).filter(role -> role.headings.matcher(words).matches()).toList();
  }

  /** Whether a heading of money suggests the price of one night. */
  public static boolean suggestsNightlyRate(String heading) {
    return words(heading)
        .matches(
            "(?!.*\\btotal\\b).*\\b(adr|rate|nightly|daily|avg|average|(per|pro|par|por|a)"
                + " ?(night|day|nacht|nuit|noche|noite|notte))\\b.*");
  }

  private static String words(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\d]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}

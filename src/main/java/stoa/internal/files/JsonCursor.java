package stoa.internal.files;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Money;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/**
 * A cursor in a JSON document. It checks what it reads, and its errors name the place and the
 * cause.
 */
public final class JsonCursor {
  /** Reads the value at the cursor. */
  @FunctionalInterface
  public interface Reading<T> {
    T read(JsonCursor in) throws IOException;
  }

  /** The parts of Jackson's messages that speak to a programmer. */
  private static final Pattern PARSER_DETAIL =
      Pattern.compile(
          "\\s*\\((start marker|for \\w+ starting) at .*|: enable `.*|: was expecting \\(JSON.*"
              + "| \\((JSON String,|consider enabling) .*");

  private final String name;
  private final JsonParser parser;

  private JsonCursor(String name, JsonParser parser) {
    this.name = name;
    this.parser = parser;
  }

  /** Reads a whole document. */
  public static <T> T read(TextSource source, Reading<T> reading) {
    return read(source, List.of(), reading);
  }

  /** Reads the value that a path of fields leads to. */
  public static <T> T read(TextSource source, List<String> path, Reading<T> reading) {
    try (JsonParser parser = Json.FACTORY.createParser(source.open())) {
      var in = new JsonCursor(source.name(), parser);
      try {
        return in.readAt(path, reading);
      } catch (StreamConstraintsException e) {
        throw in.error(e.getOriginalMessage().replaceFirst(", from `.*", ")"));
      } catch (JsonProcessingException e) {
        String cause = PARSER_DETAIL.matcher(e.getOriginalMessage()).replaceAll("");
        throw in.error(
            requireNonNullElse(e.getLocation(), parser.currentLocation()),
            "not valid JSON: " + Names.plain(cause));
      }
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
  }

  private <T> T readAt(List<String> path, Reading<T> reading) throws IOException {
    if (parser.nextToken() == null) {
      throw new BadInput(name + ": it is empty");
    }
    for (String wanted : path) {
      object();
      String field = anyField();
      for (; field != null && !field.equals(wanted); field = anyField()) {
        skip();
      }
      if (field == null) {
        throw missing(wanted);
      }
    }
    T value = reading.read(this);
    if (path.isEmpty() && parser.nextToken() != null) {
      throw error("there is more text after the end");
    }
    return value;
  }

  JsonParser parser() {
    return parser;
  }

  /** Starts on the fields of the object here. */
  public JsonFields fields() {
    return new JsonFields(this);
  }

  public void object() {
    expect(isObject(), "an object");
  }

  /** Moves to the next value of an object with free keys, and returns its key; null at the end. */
  public @Nullable String anyField() throws IOException {
    String field = parser.nextFieldName();
    if (field != null) {
      parser.nextToken();
    }
    return field;
  }

  public void array() {
    expect(parser.currentToken() == JsonToken.START_ARRAY, "a list");
  }

  public boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  public <T> List<T> list(Reading<T> element) throws IOException {
    array();
    var list = new ArrayList<T>();
    while (nextElement()) {
      list.add(element.read(this));
    }
    return list;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  public boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  public boolean isList() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  /** A string, or a number as it is written. */
  public String scalar() throws IOException {
    return parser.currentToken().isNumeric() ? parser.getText() : text();
  }

  public boolean isText() {
    return parser.currentToken() == JsonToken.VALUE_STRING;
  }

  public String text() throws IOException {
    expect(isText(), "a string");
    String text = parser.getText();
    // Such text would change when it is stored as UTF-8.
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))
          && !Character.isSupplementaryCodePoint(text.codePointAt(at++))) {
        throw error("it has half of a surrogate pair");
      }
    }
    return text;
  }

  /** A short name, which may be written as a number. */
  public String id() throws IOException {
    String id = scalar();
    if (id.isEmpty() || id.codePointCount(0, id.length()) > Limits.ID_LENGTH) {
      throw error("it must have from 1 to " + Limits.ID_LENGTH + " characters");
    }
    return id;
  }

  public boolean flag() {
    expect(parser.currentToken().isBoolean(), "true or false");
    return parser.currentToken() == JsonToken.VALUE_TRUE;
  }

  public double number() throws IOException {
    expect(parser.currentToken().isNumeric(), "a number");
    double number = parser.getDoubleValue();
    if (!Double.isFinite(number)) {
      throw error(Names.quote(parser.getText()) + " is not a finite number");
    }
    return number + 0.0;
  }

  /** A number from 0 to {@code most}. */
  public double amount(double most) throws IOException {
    double number = number();
    if (number < 0 || number > most) {
      String above = " is above the limit of " + Money.decimal(most).toPlainString();
      throw error(parser.getText() + (number < 0 ? " is negative" : above));
    }
    return number;
  }

  public int whole(int least, int most) throws IOException {
    return (int) wholeLong(least, most);
  }

  public long wholeLong(long least, long most) throws IOException {
    double number = number();
    if (number != Math.rint(number)) {
      throw error(parser.getText() + " is not a whole number");
    }
    if (number < (double) least || number > (double) most) {
      String low = number < 0 ? " is negative" : " is below " + least;
      boolean high = number > 0 && number > (double) most;
      throw error(parser.getText() + (high ? " is above the limit of " + most : low));
    }
    return (long) number;
  }

  /** Reads an object of amounts keyed by item id. */
  public Amounts amounts(Scenario scenario) throws IOException {
    var amounts = new HashMap<Integer, Double>();
    named(Double.MAX_VALUE)
        .forEach((id, amount) -> amounts.put(checked(() -> scenario.require(id)), amount));
    return Amounts.of(amounts);
  }

  /** Reads an object of amounts with any keys. */
  public Map<String, Double> named(double most) throws IOException {
    object();
    var amounts = new LinkedHashMap<String, Double>();
    for (String key = anyField(); key != null; key = anyField()) {
      if (amounts.put(key, amount(most)) != null) {
        throw error("this key is given twice");
      }
    }
    return amounts;
  }

  /** Reads an object of whole units with any keys. */
  public Map<String, Integer> units() throws IOException {
    var units = new LinkedHashMap<String, Integer>();
    named(Limits.SUPPLY)
        .forEach(
            (key, amount) -> {
              if (amount != Math.rint(amount)) {
                throw error(Names.quote(key) + " needs a whole number");
              }
              units.put(key, amount.intValue());
            });
    return units;
  }

  public BadInput missing(String field) {
    return error("the field " + Names.quote(field) + " is missing");
  }

  /** A string by a parser, whose complaint is given this place. */
  public <T> T parsed(Function<String, T> textParser) throws IOException {
    String text = text();
    return checked(() -> textParser.apply(text));
  }

  /** Runs a check that does not know where its input came from, and adds the place to its error. */
  public <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (BadInput e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private void expect(boolean found, String what) {
    if (!found) {
      String actual =
          switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> "a string";
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> "a number";
            default -> parser.currentToken().asString();
          };
      throw error("expected " + what + ", found " + actual);
    }
  }

  public BadInput error(String cause) {
    return error(parser.currentTokenLocation(), cause);
  }

  private BadInput error(JsonLocation at, String cause) {
    return new BadInput(place(at) + ": " + cause);
  }

  public String place() {
    return place(parser.currentTokenLocation());
  }

  private String place(JsonLocation at) {
    var path = new StringBuilder();
    for (JsonStreamContext level = parser.getParsingContext();
        level != null && path.length() < 300;
        level = level.getParent()) {
      if (level.inArray() && level.hasCurrentIndex()) {
        path.insert(0, "[" + level.getCurrentIndex() + "]");
      } else if (level.inObject() && level.hasCurrentName()) {
        String quoted = Names.quote(level.getCurrentName());
        path.insert(0, "." + quoted.substring(1, quoted.length() - 1));
      }
    }
    String field = path.length() == 0 ? "" : ": " + path.toString().replaceFirst("^\\.", "");
    return name + ":" + at.getLineNr() + ":" + at.getColumnNr() + field;
  }
}

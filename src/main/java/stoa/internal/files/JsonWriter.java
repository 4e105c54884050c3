package stoa.internal.files;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.Amounts;
import stoa.internal.market.Scenario;

/** A JSON writer whose calls chain and nest as the document does. */
public final class JsonWriter {
  /** Writes one element of an array. */
  @FunctionalInterface
  public interface Element<T> {
    void write(T element) throws IOException;
  }

  private final JsonGenerator json;

  JsonWriter(JsonGenerator json) {
    this.json = json;
  }

  /** Lays out what follows for people to read. */
  JsonWriter inLines() {
    json.setPrettyPrinter(new LinePrinter());
    return this;
  }

  public JsonWriter name(String name) throws IOException {
    json.writeFieldName(name);
    return this;
  }

  public JsonWriter value(@Nullable String text) throws IOException {
    json.writeString(text);
    return this;
  }

  /** Whole numbers have no point, and what is not a number is null. */
  public JsonWriter value(double number) throws IOException {
    if (!Double.isFinite(number)) {
      json.writeNull();
    } else if (number == Math.rint(number) && Math.abs(number) <= 0x1p53) {
      json.writeNumber((long) number);
    } else {
      json.writeNumber(number);
    }
    return this;
  }

  public JsonWriter put(String name, @Nullable String text) throws IOException {
    return name(name).value(text);
  }

  public JsonWriter put(String name, double number) throws IOException {
    return name(name).value(number);
  }

  public JsonWriter put(String name, long number) throws IOException {
    json.writeNumberField(name, number);
    return this;
  }

  public JsonWriter put(String name, BigDecimal number) throws IOException {
    json.writeNumberField(name, number.stripTrailingZeros());
    return this;
  }

  public JsonWriter put(String name, boolean flag) throws IOException {
    json.writeBooleanField(name, flag);
    return this;
  }

  /** Leaves the field out if there is no number. */
  public JsonWriter put(String name, OptionalDouble number) throws IOException {
    return number.isPresent() ? put(name, number.getAsDouble()) : this;
  }

  public JsonWriter putIfAny(String name, @Nullable Number number) throws IOException {
    return number == null ? this : put(name, number.doubleValue());
  }

  public JsonWriter putIfAny(String name, @Nullable String text) throws IOException {
    return text == null ? this : put(name, text);
  }

  /** Milliseconds since 1970 as a timestamp; left out if null. */
  public JsonWriter putInstant(String name, @Nullable Long epochMillis) throws IOException {
    return epochMillis == null ? this : put(name, Times.instant(epochMillis));
  }

  /** An object of numbers; left out if null. */
  public JsonWriter put(String name, @Nullable Map<String, ? extends Number> numbers)
      throws IOException {
    if (numbers != null) {
      json.writeObjectFieldStart(name);
      for (var each : numbers.entrySet()) {
        put(each.getKey(), each.getValue().doubleValue());
      }
      json.writeEndObject();
    }
    return this;
  }

  /** An object keyed by item id; left out if null. */
  public JsonWriter put(String name, @Nullable Amounts amounts, Scenario scenario)
      throws IOException {
    if (amounts != null) {
      json.writeObjectFieldStart(name);
      for (int at = 0; at < amounts.size(); at++) {
        put(scenario.item(amounts.item(at)).id(), amounts.amount(at));
      }
      json.writeEndObject();
    }
    return this;
  }

  public JsonWriter object(Json.Content fields) throws IOException {
    json.writeStartObject();
    fields.writeTo(this);
    json.writeEndObject();
    return this;
  }

  public JsonWriter object(String name, Json.Content fields) throws IOException {
    return name(name).object(fields);
  }

  public JsonWriter array(Json.Content elements) throws IOException {
    json.writeStartArray();
    elements.writeTo(this);
    json.writeEndArray();
    return this;
  }

  public <T> JsonWriter array(String name, Iterable<T> elements, Element<T> each)
      throws IOException {
    return name(name)
        .array(
            out -> {
              for (T element : elements) {
                each.write(element);
              }
            });
  }

  /** An array with an object for each element. */
  public <T> JsonWriter objects(String name, Iterable<T> elements, Element<T> fields)
      throws IOException {
    return array(name, elements, element -> object(out -> fields.write(element)));
  }

  /** A value that is JSON already, as Stoa writes it. */
  public void raw(String value) throws IOException {
    json.writeRawValue(value);
  }

  /** Copies the value at a cursor, dropping its spacing and its spelling of numbers. */
  public void copy(JsonCursor in) throws IOException {
    JsonParser parser = in.parser();
    int depth = 0;
    do {
      JsonToken token = parser.currentToken();
      if (token.isNumeric()) {
        value(parser.getDoubleValue());
      } else {
        json.copyCurrentEvent(parser);
      }
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    } while (depth > 0 && parser.nextToken() != null);
  }
}

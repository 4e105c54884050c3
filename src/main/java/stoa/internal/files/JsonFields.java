package stoa.internal.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.JsonCursor.Reading;
import stoa.internal.market.Names;

/**
 * Reads the object at a cursor: declare each field, call {@link #read}, and then ask the fields for
 * their values. A field that is null counts as absent, and one that is repeated is an error.
 */
public final class JsonFields {
  /** Reads a value for its effect. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException;
  }

  /** One field, which has its value once the object is read. */
  public final class Field<T> {
    private final String name;
    private final Reading<T> reading;
    private @Nullable T value;
    private boolean named;

    private Field(String name, Reading<T> reading) {
      this.name = name;
      this.reading = reading;
    }

    /** The value of a field that must be given. */
    public T get() {
      if (value == null) {
        throw in.missing(name);
      }
      return value;
    }

    public T or(T otherwise) {
      return value == null ? otherwise : value;
    }

    public @Nullable T orNull() {
      return value;
    }

    public boolean isGiven() {
      return value != null;
    }

    /** Whether the object has it, if only as null. */
    public boolean isNamed() {
      return named;
    }

    private void take() throws IOException {
      if (named) {
        throw in.error("this field is given twice");
      }
      named = true;
      value = in.parser().nextToken() == JsonToken.VALUE_NULL ? null : reading.read(in);
    }
  }

  private final JsonCursor in;
  private final List<Field<?>> fields = new ArrayList<>();

  JsonFields(JsonCursor in) {
    this.in = in;
  }

  /** Declares a field. A list or an object that {@code reading} does not enter is passed over. */
  public <T> Field<T> add(String name, Reading<T> reading) {
    var field = new Field<>(name, reading);
    fields.add(field);
    return field;
  }

  public Field<?> on(String name, Action action) {
    return add(
        name,
        unused -> {
          action.run();
          return true;
        });
  }

  public Field<String> id(String name) {
    return add(name, JsonCursor::id);
  }

  public Field<String> text(String name) {
    return add(name, JsonCursor::text);
  }

  /** A string by a parser, whose complaint is given the field's place. */
  public <T> Field<T> parsed(String name, Function<String, T> parser) {
    return add(name, unused -> in.parsed(parser));
  }

  public <E extends Enum<E>> Field<E> choice(String name, String kind, Class<E> type) {
    return parsed(name, label -> EnumNames.parse(kind, label, type));
  }

  public Field<Boolean> flag(String name) {
    return add(name, JsonCursor::flag);
  }

  public Field<Double> amount(String name, double most) {
    return add(name, unused -> in.amount(most));
  }

  public Field<Integer> whole(String name, int least, int most) {
    return add(name, unused -> in.whole(least, most));
  }

  public Field<Long> wholeLong(String name, long least, long most) {
    return add(name, unused -> in.wholeLong(least, most));
  }

  public <T> Field<List<T>> list(String name, Reading<T> element) {
    return add(name, unused -> in.list(element));
  }

  /** Reads the object, in which a field that was not declared is an error. */
  public void read() throws IOException {
    read(true);
  }

  /** Reads the object, and passes over any field that was not declared. */
  public void readDeclared() throws IOException {
    read(false);
  }

  private void read(boolean strict) throws IOException {
    in.object();
    for (JsonParser parser = in.parser(); parser.nextToken() == JsonToken.FIELD_NAME; in.skip()) {
      String name = parser.currentName();
      Field<?> field = find(name);
      if (field != null) {
        field.take();
      } else if (strict) {
        throw in.error(
            Names.unknown("field", name, fields.stream().map(each -> each.name).toList()));
      } else {
        parser.nextToken();
      }
    }
  }

  private @Nullable Field<?> find(String name) {
    for (Field<?> field : fields) {
      if (field.name.equals(name)) {
        return field;
      }
    }
    return null;
  }

  /** The names of the fields that have a value. */
  public List<String> given() {
    return fields.stream().filter(Field::isGiven).map(field -> field.name).toList();
  }
}

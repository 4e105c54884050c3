package stoa.internal.lab.job;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stoa.internal.files.Encodings;
import stoa.internal.files.EnumNames;
import stoa.internal.files.JsonCursor;
import stoa.internal.files.JsonFields;
import stoa.internal.files.Problem;
import stoa.internal.files.TextSource;
import stoa.internal.files.Times;
import stoa.internal.lab.history.ItemAmounts;
import stoa.internal.lab.spreadsheet.Substitutes;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** Options as a user gave them, as text or as JSON. A later value replaces an earlier one. */
public final class GivenOptions {

  private final Map<HistoryOption, List<String>> texts = new EnumMap<>(HistoryOption.class);
  private Substitutes substitutes = Substitutes.NONE;

  /** Takes an option as the command line writes it, with a value for each time that it is given. */
  public GivenOptions set(HistoryOption option, String... values) {
    String joined = String.join(",", values);
    return put(
        option,
        switch (option.form) {
          case SINGLE, REPEATED -> List.of(values);
          case LIST -> List.of(joined.split(",", -1));
          case BY_ITEM -> ItemAmounts.entries(option.field(), joined);
          case SWITCH -> {
            Problem.unless(
                joined.matches("true|false"),
                "bad_value",
                "%s must be true or false",
                name(option));
            yield joined.equals("true") ? List.of(joined) : List.of();
          }
        });
  }

  /** The same, unless the option has been given. */
  public GivenOptions orElse(HistoryOption option, String... values) {
    return has(option) ? this : set(option, values);
  }

  /** Declares a field for each option. A request's {@code substitutes} may not name a file. */
  void declare(JsonFields fields, JsonCursor in, boolean ofRequest) {
    for (HistoryOption option : HistoryOption.values()) {
      fields.on(option.field(), () -> read(option, in, ofRequest));
    }
  }

  private void read(HistoryOption option, JsonCursor in, boolean ofRequest) throws IOException {
    if (option == HistoryOption.SUBSTITUTES && (ofRequest || !in.isText())) {
      substitutes = Substitutes.read(in);
    } else if (option.form == HistoryOption.Form.SWITCH) {
      set(option, String.valueOf(in.flag()));
    } else if (option.form == HistoryOption.Form.BY_ITEM && in.isObject()) {
      var entries = new ArrayList<String>();
      for (String item = in.anyField(); item != null; item = in.anyField()) {
        entries.add(item + "=" + in.scalar());
      }
      put(option, entries);
    } else if (option.form != HistoryOption.Form.SINGLE && in.isList()) {
      put(option, in.list(JsonCursor::scalar));
    } else {
      set(option, in.scalar());
    }
  }

  /** Takes a file of settings. */
  public void read(TextSource settings) {
    JsonCursor.read(
        settings,
        in -> {
          JsonFields fields = in.fields();
          declare(fields, in, false);
          fields.read();
          return this;
        });
  }

  private GivenOptions put(HistoryOption option, List<String> values) {
    texts.put(option, values);
    return this;
  }

  public boolean has(HistoryOption option) {
    return !all(option).isEmpty() || (option == HistoryOption.SUBSTITUTES && hasInlineRules());
  }

  private boolean hasInlineRules() {
    return !substitutes.rules().isEmpty();
  }

  List<String> all(HistoryOption option) {
    return texts.getOrDefault(option, List.of());
  }

  public @Nullable String text(HistoryOption option) {
    return all(option).isEmpty() ? null : all(option).get(0);
  }

  /** The option's value by a parser, whose complaint is given the option's name. */
  <T> @Nullable T parsed(HistoryOption option, Function<String, T> parser) {
    String text = text(option);
    try {
      return text == null ? null : parser.apply(text);
    } catch (Problem.Failure named) {
      throw named;
    } catch (BadInput e) {
      throw Problem.of("bad_value", "%s: %s", name(option), String.valueOf(e.getMessage()))
          .failure();
    }
  }

  <E extends Enum<E>> @Nullable E choice(HistoryOption option, String kind, Class<E> type) {
    return parsed(option, text -> EnumNames.parse(kind, text.toLowerCase(Locale.ROOT), type));
  }

  @Nullable LocalDate date(HistoryOption option) {
    return parsed(option, text -> Times.date(text.strip()));
  }

  /** A number from 0 to 1e15. */
  @Nullable Double amount(HistoryOption option) {
    return parsed(option, text -> ItemAmounts.amount(option.field(), text));
  }

  ItemAmounts byItem(HistoryOption option) {
    return ItemAmounts.of(option.field(), all(option));
  }

  /** A whole number of at least {@code least}, or 0 if none is given. */
  int count(HistoryOption option, int least) {
    String text = text(option);
    if (text == null) {
      return 0;
    }
    int count = text.matches("\\d{1,9}(\\.0*)?") ? (int) Double.parseDouble(text) : -1;
    Problem.unless(
        count >= least, "bad_value", "%s must be at least %s, and whole", name(option), least);
    return count;
  }

  @Nullable Charset encoding() {
    return parsed(HistoryOption.ENCODING, Encodings::named);
  }

  Substitutes substitutes() {
    String file = text(HistoryOption.SUBSTITUTES);
    return file == null
        ? substitutes
        : Substitutes.read(TextSource.file(file, Limits.FILE_BYTES, encoding()));
  }

  static Problem name(HistoryOption option) {
    return Problem.option(option.field());
  }
}

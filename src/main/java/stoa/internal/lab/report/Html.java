package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.Locale;
import stoa.internal.market.Names;

/** Markup that is safe to put in a page: whatever text went into it was escaped. */
public final class Html {
  private final StringBuilder markup = new StringBuilder();

  Html() {}

  /** Appends a template of markup. Text arguments are escaped; other markup goes in as it is. */
  @SuppressWarnings("AnnotateFormatMethod")
  Html add(String template, Object... arguments) {
    Object[] safe = Arrays.stream(arguments).map(Html::safe).toArray();
    markup.append(String.format(Locale.ROOT, template, safe));
    return this;
  }

  private static Object safe(Object argument) {
    if (argument instanceof Html || argument instanceof Number) {
      return argument;
    }
    return Names.plain(argument.toString())
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}

package stoa.internal.lab.report;

import java.util.Arrays;
import java.util.Locale;
import stoa.internal.market.Names;

/** Markup that is safe to put in a page: whatever text went into it was escaped. */
public final class Html {
  private final StringBuilder markup = new StringBuilder();

  Html() {}

  /**
   * Appends a template of markup. Its text arguments are escaped; other markup goes in as it is.
   */
  @SuppressWarnings("AnnotateFormatMethod")
  Html add(String template, Object... arguments) {
    Object[] safe =
        Arrays.stream(arguments)
            .map(
                each ->
                    each instanceof Html || each instanceof Number ? each : escape(each.toString()))
            .toArray();
    markup.append(String.format(Locale.ROOT, template, safe));
    return this;
  }

  private static String escape(String text) {
    return Names.plain(text)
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

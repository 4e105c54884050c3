package stoa.internal.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/** One HTML page that needs nothing else: no script, no font and no request. */
public final class Page {
  private final String title;
  private final String subtitle;
  private final Html headlines = new Html();
  private final Html sections = new Html();

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Adds one of the large figures at the top. */
  public Page headline(String label, String figure) {
    headlines.add("<div><dt>%s</dt><dd>%s</dd></div>", label, figure);
    return this;
  }

  /** Adds a section that stands out, if there is something to warn of. */
  Page warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      sections.add("<section class='warnings'><h2>Take care</h2>%s</section>%n", list(warnings));
    }
    return this;
  }

  public Page section(String heading, String caption, Html... contents) {
    sections.add("<section><h2>%s</h2><p>%s</p>%n", heading, caption);
    Arrays.stream(contents).forEach(content -> sections.add("%s%n", content));
    sections.add("</section>%n");
    return this;
  }

  public static Html list(List<String> notes) {
    var items = new Html();
    notes.forEach(note -> items.add("<li>%s</li>", note));
    return notes.isEmpty() ? items : new Html().add("<ul>%s</ul>", items);
  }

  public void write(Writer out) throws IOException {
    var head = new Html();
    head.add(
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s - Stoa</title><style>
        """,
        title);
    try (InputStream style =
        requireNonNull(Page.class.getResourceAsStream("/stoa/report/page.css"))) {
      out.write(head + new String(style.readAllBytes(), UTF_8));
    }
    var body = new Html().add("<h1>%s</h1><p>%s</p><dl>%s</dl>%n", title, subtitle, headlines);
    out.write("</style></head><body><main>%s%s</main></body></html>%n".formatted(body, sections));
  }
}

package stoa.internal.lab.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import stoa.internal.market.Names;

/** Wraps sentences for a terminal. */
final class Paragraphs {
  /** Up to 100 characters, never broken beside a plus-or-minus sign. */
  private static final Pattern LINE =
      Pattern.compile("(\\S.{0,99}|\\S+)(?<!\u00b1)(?: (?!\u00b1)|$)");

  private Paragraphs() {}

  /** Each sentence from a new line, and then a blank one, if there are any. */
  static void print(PrintWriter out, List<String> sentences) {
    for (String sentence : sentences) {
      LINE.matcher(Names.plain(sentence)).results().forEach(part -> out.println(part.group(1)));
    }
    if (!sentences.isEmpty()) {
      out.println();
    }
  }
}

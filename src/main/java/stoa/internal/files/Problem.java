package stoa.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;

/**
 * An error or a warning about a history or its options. It spells no option: the command line has
 * flags, a program has field names and a page has labels, so each front end words it.
 *
 * @param code the kind of problem, by which a front end may choose words of its own
 * @param line from 1, or 0 if it is not on one line of {@code file}
 */
public record Problem(
    String code, List<Part> parts, List<String> arguments, @Nullable String file, long line) {
  private static final Pattern SLOT = Pattern.compile("%s|\\{(\\w+)(?:=([^}]*))?}");

  /** Plain text, or an option with the value to give it, which may be empty. */
  public record Part(@Nullable String option, String text) {}

  /** How a front end writes an option and its value. */
  public enum Wording {
    /** {@code --per-night}, {@code --dates dmy}. */
    FLAGS,
    /** {@code "per-night"}, {@code "dates": "dmy"}, as the library's map has them. */
    KEYS,
    /** {@code "perNight"}, {@code "dates": "dmy"}. */
    FIELDS;

    private String of(String option, String value) {
      if (this != FLAGS) {
        return Names.quote(this == KEYS ? flag(option).substring(2) : option)
            + (value.isEmpty() ? "" : ": " + Names.quote(value));
      }
      String word =
          value.matches("[\\w+=,./-]*")
              ? value
              : "'" + Names.plain(value).replace("'", "'\\''") + "'";
      return (flag(option) + " " + word).strip();
    }
  }

  /** A problem that stops the work. Its message is the command line's. */
  public static final class Failure extends BadInput {
    private static final long serialVersionUID = 1L;
    private final transient Problem problem;

    private Failure(Problem problem) {
      super(problem.toString());
      this.problem = problem;
    }

    public Problem problem() {
      return problem;
    }
  }

  /**
   * Makes a problem of a template such as {@code "%s is ambiguous; add {dates=dmy}"}. Braces name
   * an option by its JSON field. Each {@code %s}, which may also be an option's value, takes the
   * next argument: any value, or another problem. Users' text must go in the arguments.
   */
  public static Problem of(String code, String template, Object... arguments) {
    var parts = new ArrayList<Part>();
    Iterator<Object> next = Arrays.asList(arguments).iterator();
    int end = 0;
    for (Matcher slot = SLOT.matcher(template); slot.find(); end = slot.end()) {
      parts.add(new Part(null, template.substring(end, slot.start())));
      if (slot.group(1) != null) {
        String value = Objects.requireNonNullElse(slot.group(2), "");
        parts.add(new Part(slot.group(1), value.equals("%s") ? next.next().toString() : value));
      } else {
        Object argument = next.next();
        parts.addAll(
            argument instanceof Problem inner
                ? inner.parts
                : List.of(new Part(null, argument.toString())));
      }
    }
    parts.add(new Part(null, template.substring(end)));
    parts.removeIf(part -> part.option == null && part.text.isEmpty());
    List<String> texts =
        Arrays.stream(arguments)
            .map(each -> each instanceof Problem inner ? inner.in(Wording.FIELDS) : each.toString())
            .toList();
    return new Problem(code, List.copyOf(parts), texts, null, 0);
  }

  /** The mention of an option, as an argument of another problem. */
  public static Problem option(String name) {
    return of("option", "{" + name + "}");
  }

  public static void unless(boolean sound, String code, String template, Object... arguments) {
    if (!sound) {
      throw of(code, template, arguments).failure();
    }
  }

  /** The command line's name for an option: {@code --per-night} for {@code perNight}. */
  public static String flag(String option) {
    return "--" + option.replaceAll("\\p{Upper}", "-$0").toLowerCase(Locale.ROOT);
  }

  /** In the command line's words. */
  public static List<String> texts(List<Problem> problems) {
    return problems.stream().map(Problem::toString).toList();
  }

  public Problem at(String name, long number) {
    return new Problem(code, parts, arguments, name, number);
  }

  public Failure failure() {
    return new Failure(this);
  }

  public String in(Wording wording) {
    return (file == null ? "" : file + (line > 0 ? ":" + line : "") + ": ")
        + parts.stream()
            .map(part -> part.option == null ? part.text : wording.of(part.option, part.text))
            .collect(Collectors.joining());
  }

  /** Writes its fields, of which {@code option} is the first that it mentions. */
  public void write(JsonWriter out) throws IOException {
    out.put("code", code).array("arguments", arguments, out::value).put("line", line);
    out.putIfAny(
        "option",
        parts.stream().map(Part::option).filter(Objects::nonNull).findFirst().orElse(null));
    out.putIfAny("file", file);
    out.objects("parts", parts, part -> out.put("text", part.text).putIfAny("option", part.option));
  }

  @Override
  public String toString() {
    return in(Wording.FLAGS);
  }
}

package stoa.internal.lab.generator;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stoa.internal.files.TextSource;
import stoa.internal.market.Amounts;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

/** The files that generators start from. */
public final class GraphFiles {
  private static final Pattern EDGE =
      Pattern.compile(
          "(\\d{1,7})(?:\\.0*)?;(\\d{1,7})(?:\\.0*)?;(\\d{1,12}(?:\\.\\d+)?(?:[eE](?:-\\d+|\\+?0?[0-3]))?);*");

  private GraphFiles() {}

  /** Lines of {@code worker;task,weight}. Workers become items and tasks buyers. */
  public static Graph gmission(TextSource source) {
    var workers = new HashMap<String, Integer>();
    var tasks = new TreeMap<Integer, Map<Integer, Double>>();
    forEachLine(
        source,
        line -> {
          // A spreadsheet may have quoted the cells, changed the separator or added empty ones.
          String cells = line.replace("\"", "").replaceAll(" *[;,\t] *", ";");
          if (cells.matches(";*")) {
            return true;
          }
          Matcher edge = EDGE.matcher(cells);
          BadInput.unless(
              edge.matches(), "expected worker;task,weight and found " + Names.quote(line));
          workers.putIfAbsent(edge.group(1), workers.size());
          tasks
              .computeIfAbsent(Integer.valueOf(edge.group(2)), task -> new HashMap<>())
              .put(workers.get(edge.group(1)), Double.valueOf(edge.group(3)));
          return true;
        });
    BadInput.unless(!tasks.isEmpty(), source.name() + ": there are no edges in it");
    return Graph.sampledFrom(tasks.values().stream().map(Amounts::of).toList(), workers.size());
  }

  /** A 3-CNF formula in DIMACS form, as the paper's hardness instance. */
  public static Scenario stochasticSat(TextSource source, double clauseProbability) {
    var formula = new Formula();
    forEachLine(source, formula::read);
    formula.endClause();
    BadInput.unless(
        formula.variables >= 0, source.name() + ": there is no line \"p cnf VARIABLES CLAUSES\"");
    BadInput.unless(
        formula.clauses.size() == formula.promised,
        "%s: the header promises %s clauses and there are %s"
            .formatted(source.name(), formula.promised, formula.clauses.size()));
    return PaperExamples.stochasticSat(formula.variables, formula.clauses, clauseProbability);
  }

  private static final class Formula {
    private final List<List<Integer>> clauses = new ArrayList<>();
    private final List<Integer> clause = new ArrayList<>();
    private int variables = -1;
    private int promised;

    /** Takes a line; false at the mark that some collections end their files with. */
    boolean read(String line) {
      Matcher header = Pattern.compile("p\\s+cnf\\s+(\\d{1,9})\\s+(\\d{1,9})").matcher(line);
      if (header.matches()) {
        variables = Integer.parseInt(header.group(1));
        promised = Integer.parseInt(header.group(2));
        BadInput.unless(
            3L * variables <= 2L * Limits.ITEMS - 1 && variables + promised <= Limits.STEPS,
            "the formula is too large for a scenario");
      } else if (!line.startsWith("c") && !line.startsWith("%")) {
        BadInput.unless(
            variables >= 0, "expected \"p cnf VARIABLES CLAUSES\" and found " + Names.quote(line));
        Pattern.compile("\\s+").splitAsStream(line).forEach(this::literal);
      }
      return !line.startsWith("%");
    }

    private void literal(String word) {
      BadInput.unless(word.matches("-?\\d{1,9}"), Names.quote(word) + " is not a literal");
      int literal = Integer.parseInt(word);
      BadInput.unless(Math.abs(literal) <= variables, "there is no variable " + word);
      BadInput.unless(
          literal >= 0 || literal % 2 != 0,
          "variable %s is negated, but even variables are set by chance and the reduction needs them positive"
              .formatted(-literal));
      if (literal == 0) {
        endClause();
      } else {
        clause.add(literal);
        BadInput.unless(clause.size() <= 3, "a clause has more than three literals");
      }
    }

    void endClause() {
      if (!clause.isEmpty()) {
        clauses.add(List.copyOf(clause));
        clause.clear();
      }
    }
  }

  /** Hands over each line that is not blank, until the reader says to stop. */
  static void forEachLine(TextSource source, Predicate<String> reader) {
    int number = 1;
    try (var lines = new BufferedReader(source.open())) {
      for (String line = lines.readLine();
          line != null && (line.isBlank() || reader.test(line.strip()));
          line = lines.readLine()) {
        number++;
      }
    } catch (BadInput e) {
      throw new BadInput(source.name() + ":" + number + ": " + e.getMessage());
    } catch (IOException e) {
      throw TextSource.unreadable(source.name(), e);
    }
  }
}

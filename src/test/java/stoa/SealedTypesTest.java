package stoa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Java 17 cannot switch over a sealed type, so this does the compiler's part and finds the missing
 * cases.
 */
class SealedTypesTest {
  private static final Pattern TEST = Pattern.compile("(\\w+) instanceof (\\w+)\\.(\\w+)");
  private static final Pattern UNHANDLED = Pattern.compile("unhandled\\((\\w+)\\)");
  private static final Map<String, Class<?>> SEALED = new HashMap<>();
  private static final Map<Path, String> SOURCES = new HashMap<>();

  @BeforeAll
  static void read() throws Exception {
    Path root = Path.of("src/main/java");
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        SOURCES.put(file, Files.readString(file));
        String name = file.getFileName().toString().replace(".java", "");
        if (SOURCES.get(file).contains("sealed interface " + name)) {
          SEALED.put(
              name,
              Class.forName(
                  root.relativize(file.resolveSibling(name))
                      .toString()
                      .replaceAll("[/\\\\]", ".")));
        }
      }
    }
  }

  @Test
  void noChainOverASealedTypeMissesACaseOrEndsInACatchAll() throws IOException {
    assertThat(
            faults(
                SOURCES.keySet().stream()
                    .filter(file -> SOURCES.get(file).contains("instanceof"))
                    .toList()))
        .isEmpty();
  }

  @Test
  void bothFaultsAreFound(@TempDir Path directory) throws IOException {
    String chain =
        "if (r instanceof Request.Arrive) {} else if (r instanceof Request.Answer) {} else ";
    Path file =
        Files.writeString(
            directory.resolve("A.java"),
            "class A { void a() {" + chain + "{} } void b() {" + chain + "throw unhandled(r); } }");

    assertThat(faults(List.of(file)))
        .containsExactly(
            "A.java: a catch-all else ends the tests of r",
            "A.java: b has no case for [Disconnect, Leave]");
  }

  /** The log's first event has a reader of its own, and no buyer sends a disconnection. */
  @ParameterizedTest
  @CsvSource({
    "EventReader, Event, Opened",
    "ShopEventReader, ShopEvent, Opened",
    "BuyerMessages, Request, Disconnect",
    "BuyerMessages, Notice, OfGame",
    "GameCodec, GameEvent, -"
  })
  void everyCaseHasAReader(String reader, String type, String exempt) {
    String source =
        SOURCES.get(
            SOURCES.keySet().stream()
                .filter(file -> file.endsWith(reader + ".java"))
                .findAny()
                .orElseThrow());

    assertThat(
            missing(
                SEALED.get(type),
                name ->
                    name.equals(exempt)
                        || source.contains("new " + type + "." + name + "(")
                        || source.contains(type + "." + name + "::new")))
        .isEmpty();
  }

  private static List<String> missing(Class<?> type, Predicate<String> covered) {
    if (covered.test(type.getSimpleName())) {
      return List.of();
    }
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses())
            .flatMap(each -> missing(each, covered).stream())
            .sorted()
            .toList()
        : List.of(type.getSimpleName());
  }

  private static List<String> faults(List<Path> files) throws IOException {
    var faults = new LinkedHashSet<String>();
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var manager = compiler.getStandardFileManager(null, null, UTF_8)) {
      var task =
          (JavacTask)
              compiler.getTask(
                  null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(files));
      for (var unit : task.parse()) {
        String file = Path.of(unit.getSourceFile().getName()).getFileName().toString();
        new Chains(fault -> faults.add(file + ": " + fault)).scan(unit, null);
      }
    }
    return List.copyOf(faults);
  }

  private static final class Chains extends TreeScanner<Void, Void> {
    private final Consumer<String> faults;

    Chains(Consumer<String> faults) {
      this.faults = faults;
    }

    @Override
    public Void visitIf(IfTree first, Void unused) {
      var tested = new ArrayList<String>();
      Tree rest = first;
      for (; rest instanceof IfTree link; rest = link.getElseStatement()) {
        Matcher test = TEST.matcher(link.getCondition().toString());
        if (test.find() && SEALED.containsKey(test.group(2))) {
          tested.add(test.group(1));
        }
      }
      if (rest != null
          && tested.size() > 1
          && tested.get(0).equals(tested.get(1))
          && !rest.toString().matches("(?s)\\{?\\s*throw .*")) {
        faults.accept("a catch-all else ends the tests of " + tested.get(0));
      }
      return super.visitIf(first, null);
    }

    @Override
    public Void visitMethod(MethodTree method, Void unused) {
      String text = method.toString();
      for (Matcher end = UNHANDLED.matcher(text); end.find(); ) {
        String value = end.group(1);
        var tests =
            TEST.matcher(text)
                .results()
                .filter(test -> test.group(1).equals(value) && SEALED.containsKey(test.group(2)))
                .toList();
        if (!tests.isEmpty()) {
          Class<?> type = declared(method, value, SEALED.get(tests.get(0).group(2)));
          var missing =
              missing(type, name -> tests.stream().anyMatch(test -> test.group(3).equals(name)));
          if (!missing.isEmpty()) {
            faults.accept(method.getName() + " has no case for " + missing);
          }
        }
      }
      return super.visitMethod(method, null);
    }

    /** A parameter may be declared as a sealed part of the type. */
    private static Class<?> declared(MethodTree method, String value, Class<?> type) {
      for (Class<?> part : type.getPermittedSubclasses()) {
        if (method.getParameters().toString().contains("." + part.getSimpleName() + " " + value)) {
          return part;
        }
      }
      return type;
    }
  }
}

package stoa.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** A market past the limits is refused before its memory is spent. */
class ScenarioLimitsTest {
  /** Prints why each file is refused. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        System.out.println(
            ScenarioReader.read(TextSource.file(file, Limits.FILE_BYTES), warning -> {}).steps()
                + " steps");
      } catch (BadInput e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @TempDir Path folder;

  @Test
  void refusesInAHeapTooSmallToHoldTheMarket() throws Exception {
    String items =
        IntStream.range(0, 11)
            .mapToObj(item -> "{'id':" + item + "}")
            .collect(Collectors.joining(","));
    String values =
        IntStream.range(0, 11)
            .mapToObj(item -> "'" + item + "':1")
            .collect(Collectors.joining(","));
    String buyers = "{'items':[" + items + "],'buyers':[";
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName()));
    command.add(
        file(
            buyers,
            1,
            at -> "{'repeat':1000000,'types':[{'probability':1,'values':{" + values + "}}]}"));
    command.add(file(buyers, 5000, at -> "{'repeat':1000000,'types':[]}"));
    command.add(file(buyers, 1_000_001, at -> "{'types':[]}"));
    command.add(
        file(
            buyers,
            1,
            at ->
                "{'repeat':1000000,'types':["
                    + "{'probability':0,'values':{}},".repeat(21)
                    + "]}"));
    command.add(file("{'buyers':[],'items':[", 100_001, at -> "{'id':" + at + "}"));
    command.add(
        file(buyers, 1, at -> "{'repeat':1000000,'types':[{'probability':1,'values':{'0':1}}]}"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("buyers[0]", "11000000 edges", "limit of 10000000"),
            line -> assertThat(line).contains("buyers[1]", "2000000 steps"),
            line -> assertThat(line).contains("buyers[1000000]", "1000001 steps"),
            line -> assertThat(line).contains("21000000 types"),
            line -> assertThat(line).contains("items[100000]", "more items than the limit"),
            line -> assertThat(line).isEqualTo("1000000 steps"));
    assertThat(process.waitFor()).isZero();
  }

  private String file(String start, int count, IntFunction<String> element) throws IOException {
    Path file = Files.createTempFile(folder, "market", ".json");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(start.replace('\'', '"'));
      for (int at = 0; at < count; at++) {
        out.write(element.apply(at).replace('\'', '"') + ",");
      }
      out.write("]}");
    }
    return file.toString();
  }
}

package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class LogHandlerTest {
  private static List<String> lines(Level level) {
    var entry = new LogRecord(level, "a request failed");
    entry.setThrown(new IllegalStateException("outer", new IOException("inner\nINFO forged")));
    return new LogHandler().format(entry).lines().toList();
  }

  @Test
  void anErrorHasItsStackTraceAndNoTextStartsALine() {
    List<String> lines = lines(Level.SEVERE);
    assertThat(lines.get(1)).contains("at ", "LogHandlerTest.lines");
    assertThat(lines).anyMatch(line -> line.contains("caused by java.io.IOException: inner"));
    assertThat(lines.subList(1, lines.size())).allMatch(line -> line.startsWith("  "));
  }

  @Test
  void aWarningIsOneLine() {
    assertThat(lines(Level.WARNING)).hasSize(1);
  }
}

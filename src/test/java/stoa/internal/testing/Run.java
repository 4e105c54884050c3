package stoa.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import stoa.internal.cli.Main;
import stoa.internal.files.Json;

/** A command run in this process, with what it printed. */
public record Run(int status, String out, String err) {
  public static Run stoa(Object... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** The standard output of a command that must have succeeded. */
  public String text() {
    assertThat(status).as(err).isZero();
    return out;
  }

  public JsonNode json() {
    return Json.tree(text());
  }

  /** The message of a command that must have refused its input. */
  public String refusal() {
    assertThat(status).as(out + err).isEqualTo(2);
    assertThat(err).startsWith("stoa: ").doesNotContain("\tat ", "Exception");
    assertThat(out).isEmpty();
    return err;
  }
}

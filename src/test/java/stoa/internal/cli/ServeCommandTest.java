package stoa.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;
import stoa.internal.net.server.TestSocket;
import stoa.internal.testing.Run;

class ServeCommandTest {
  @TempDir Path folder;

  @Test
  @Tag("external")
  void aCrashLeavesNothingInTheTemporaryDirectory(@TempDir Path store, @TempDir Path temporary) {
    List<String> options = List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + temporary);
    try (var server =
        new ServerProcess(
            ServerProcess.command(options, "serve", "--port", "0", "--data", store.toString()))) {
      server.url();
    }
    assertThat(temporary).isEmptyDirectory();
  }

  /** Serves, and kills its own event loop once the file named first is there. */
  static final class DyingLoop {
    @SuppressWarnings({
      "deprecation",
      "removal"
    }) // Nothing else throws an Error inside Netty's loop.
    public static void main(String[] args) {
      new Thread(
              () -> {
                Await.until("it is told to", () -> Files.exists(Path.of(args[0])));
                for (Thread thread : Thread.getAllStackTraces().keySet()) {
                  while (thread.getName().startsWith("vert.x-eventloop") && thread.isAlive()) {
                    thread.stop();
                    thread.interrupt();
                    Await.pause(200);
                  }
                }
              })
          .start();
      Main.main(Arrays.copyOfRange(args, 1, args.length));
    }
  }

  @Test
  @Tag("external")
  @EnabledForJreRange(max = JRE.JAVA_19)
  void exitsIfItsEventLoopDies() throws IOException {
    Path signal = folder.resolve("signal");
    List<String> command =
        ServerProcess.command(
            ServerProcess.QUICK,
            signal.toString(),
            "serve",
            "--port",
            "0",
            "--data",
            folder.resolve("data").toString());
    command.set(command.indexOf(Main.class.getName()), DyingLoop.class.getName());
    try (var server = new ServerProcess(command)) {
      server.url();
      Files.createFile(signal);
      assertThat(server.exitStatus()).isEqualTo(1);
      assertThat(server.output()).contains("has died; exiting");
    }
  }

  @Test
  void makesATokenKeepsItsMarketsAndStopsCleanly() throws IOException {
    Path data = folder.resolve("data");
    List<String> command =
        ServerProcess.command(
            ServerProcess.QUICK,
            "serve",
            "--port",
            "0",
            "--data",
            data.toString(),
            "--max-open-markets",
            "1",
            "--allow-origin",
            "https://Shop.example:443/");
    String token;
    try (var server = new ServerProcess(command)) {
      assertThat(server.url()).matches("http://127\\.0\\.0\\.1:\\d+");
      token = Files.readString(Path.of(server.after("token is in "))).strip();
      Api api = server.api().withToken(token);
      TestSocket buyer = api.open("'id': 'm', 'scenario': 'bernoulli'").connect();
      assertThat(api.post("/v1/markets", "{'scenario': 'bernoulli'}").error())
          .isEqualTo("429 too_many_markets");
      api.get("/health", "Origin", "https://shop.example").ok();
      assertThat(failure("--data", data, "--port", 0)).contains("in use by another Stoa server");
      assertThat(server.terminate()).isZero();
      assertThat(buyer.expect(TestSocket.HUNG_UP).path("status").asInt()).isEqualTo(1001);
      assertThat(server.output()).doesNotContain(token).endsWith("stopped");
    }
    command.addAll(0, List.of("env", "STOA_TOKEN=" + Api.TOKEN));
    try (var server = new ServerProcess(command)) {
      assertThat(server.api().market("m").closed()).isFalse();
      assertThat(server.api().withToken(token).get("/v1/markets").status()).isEqualTo(401);
    }
  }

  @Test
  void namesAPortThatIsTaken() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(failure("--data", folder, "--port", taken.getLocalPort()))
          .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort(), "in use");
    }
  }

  @Test
  void namesADatabaseThatIsAwayButNotItsPassword() {
    int port = ServerProcess.freePort();
    assertThat(failure("--data", "postgres://ann:hunter2@127.0.0.1:" + port + "/shop"))
        .contains("postgres://ann@127.0.0.1:" + port + "/shop", "is PostgreSQL running?")
        .doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--port 70000|--port must be",
        "--token é|printable ASCII",
        "--max-waiting 0|at least 1",
        "--allow-origin *|not an origin",
        "--allow-origin https://a.example/shop|not an origin",
        "--tls-cert pom.xml|both",
        "--tls-cert none.pem --tls-key none.pem|none.pem",
        "--tls-cert pom.xml --tls-key pom.xml|not a PEM certificate"
      })
  void refusesBadFlagsBeforeItTouchesTheStore(String flags, String message) {
    Path data = folder.resolve("data");
    assertThat(
            Run.stoa(
                    Stream.concat(
                            Stream.of("serve", "--data", data),
                            Pattern.compile(" ").splitAsStream(flags))
                        .toArray())
                .refusal())
        .contains(message);
    assertThat(data).doesNotExist();
  }

  static String failure(Object... flags) {
    Run run = Run.stoa(Stream.concat(Stream.of("serve"), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).startsWith("stoa: ").hasLineCount(1);
    return run.err();
  }
}

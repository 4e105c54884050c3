package stoa.internal.net.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A Stoa command in a process of its own, most often {@code serve}. */
public final class ServerProcess implements AutoCloseable {
  /** Options under which a JVM starts soonest. */
  public static final List<String> QUICK =
      List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

  private final Process process;
  private final List<String> output = new CopyOnWriteArrayList<>();
  private final Thread reader = new Thread(this::read);

  /** Starts a command line, such as one from {@link #command}. */
  public ServerProcess(List<String> command) {
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reader.setDaemon(true);
    reader.start();
  }

  /** The command line that runs {@code stoa} from the tests' class path. */
  public static List<String> command(List<String> javaOptions, String... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "stoa.internal.cli.Main"));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Starts {@code stoa serve} with the tests' token; port 0 picks a free one. It does not wait. */
  public static ServerProcess serve(Object data, int port, String... more) {
    List<String> command =
        command(
            QUICK,
            "serve",
            "--data",
            data.toString(),
            "--port",
            String.valueOf(port),
            "--token",
            Api.TOKEN);
    command.addAll(List.of(more));
    return new ServerProcess(command);
  }

  /** A loopback port that was free a moment ago. */
  public static int freePort() {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      lines.lines().forEach(output::add);
    } catch (IOException | UncheckedIOException killed) {
      output.add("(output cut short)");
    }
  }

  /** Waits for a line of output that holds this text, and returns what follows it. */
  public String after(String text) {
    Await.until("the process prints " + text, () -> !reader.isAlive() || output().contains(text));
    String line =
        output.stream()
            .filter(each -> each.contains(text))
            .findFirst()
            .orElseThrow(() -> new AssertionError("the process ended with:\n" + output()));
    return line.substring(line.indexOf(text) + text.length());
  }

  /** Waits until the server listens. */
  public String url() {
    return after("listening on ");
  }

  public Api api() {
    return new Api(url());
  }

  /** Standard output and error so far. */
  public String output() {
    return String.join("\n", output);
  }

  public long pid() {
    return process.pid();
  }

  /** The bytes that its heap holds after a full collection. */
  public double liveHeap() {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    try (var histogram =
        new ServerProcess(List.of(jcmd.toString(), String.valueOf(pid()), "GC.class_histogram"))) {
      return Double.parseDouble(histogram.after("Total ").replaceFirst(".* ", ""));
    }
  }

  /** Waits for the end, and returns the exit status. */
  public int exitStatus() {
    Await.until("the process ends", () -> !process.isAlive() && !reader.isAlive());
    return process.exitValue();
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() {
    process.toHandle().destroy();
    return exitStatus();
  }

  /** Sends SIGKILL, and waits for the end. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    exitStatus();
  }
}

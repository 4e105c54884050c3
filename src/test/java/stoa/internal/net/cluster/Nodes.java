package stoa.internal.net.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stoa.internal.net.server.Api;
import stoa.internal.net.server.Await;
import stoa.internal.net.server.ServerProcess;

/** Real {@code stoa serve} processes on loopback, as one cluster. Each keeps its ports. */
public final class Nodes implements AutoCloseable {
  private final String database;
  private final List<String> javaOptions;
  private final List<String> flags;
  private final List<Integer> ports;
  private final List<String> names;
  private final ServerProcess[] processes;

  /** Starts them, and waits until each sees all. */
  public Nodes(String database, int count, List<String> javaOptions, String... flags) {
    this.database = database;
    this.javaOptions = javaOptions;
    this.flags = List.of(flags);
    ports = Stream.generate(ServerProcess::freePort).distinct().limit(2L * count).toList();
    names = ports.stream().skip(count).map(port -> "127.0.0.1:" + port).toList();
    processes = new ServerProcess[count];
    try {
      IntStream.range(0, count).forEach(this::start);
      awaitWhole();
    } catch (RuntimeException | AssertionError e) {
      close();
      throw new AssertionError(output(), e);
    }
  }

  public void start(int node) {
    List<String> command =
        ServerProcess.command(
            javaOptions,
            "serve",
            "--data",
            database,
            "--port",
            ports.get(node).toString(),
            "--token",
            Api.TOKEN,
            "--cluster",
            names.get(node),
            "--members",
            String.join(",", names));
    command.addAll(flags);
    processes[node] = new ServerProcess(command);
  }

  public void awaitWhole() {
    for (ServerProcess process : processes) {
      Api api = process.api();
      Await.until(
          "every node sees all",
          () -> {
            Await.pause(100);
            return api.metric("stoa_cluster_members") == processes.length;
          });
    }
  }

  public ServerProcess process(int node) {
    return processes[node];
  }

  public Api api(int node) {
    return processes[node].api();
  }

  /** Ids of markets that a node owns while all are up. */
  public Stream<String> idsOwnedBy(int node, String prefix) {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> prefix + number)
        .filter(id -> Ownership.owner(id, names).equals(names.get(node)));
  }

  /** Sends a signal, such as STOP or CONT. */
  public void signal(int node, String signal) {
    try (var kill =
        new ServerProcess(List.of("sh", "-c", "kill -" + signal + " " + processes[node].pid()))) {
      assertThat(kill.exitStatus()).isZero();
    }
  }

  public String output() {
    return IntStream.range(0, processes.length)
        .filter(node -> processes[node] != null)
        .mapToObj(node -> names.get(node) + "\n" + processes[node].output())
        .collect(Collectors.joining("\n\n"));
  }

  @Override
  public void close() {
    Stream.of(processes).filter(Objects::nonNull).forEach(ServerProcess::close);
  }
}

package stoa.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts other JVMs on the benchmark's own class path. */
final class Jvm {
  private Jvm() {}

  /** The jar of an earlier release to compare with, if $RELEASE_JAR names one. */
  static Optional<List<String>> release() {
    return Optional.ofNullable(System.getenv("RELEASE_JAR"))
        .map(
            jar ->
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-jar",
                    jar));
  }

  static ProcessBuilder command(List<String> options, Class<?> main, String... args) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command);
  }

  /** The median time of each program. They take turns, so that a slow spell harms all alike. */
  static double[] medians(int tries, ProcessBuilder... programs)
      throws IOException, InterruptedException {
    List<Timings> timings = Stream.generate(Timings::new).limit(programs.length).toList();
    for (int run = 0; run < tries * programs.length; run++) {
      timings.get(run % programs.length).add(seconds(programs[run % programs.length]));
    }
    return timings.stream().mapToDouble(Timings::median).toArray();
  }

  /** A program with these arguments, which hold no spaces of their own. */
  static ProcessBuilder with(List<String> program, String arguments) {
    return new ProcessBuilder(
        Stream.concat(program.stream(), Stream.of(arguments.split(" "))).toList());
  }

  /** Stoa as users start it, with its jar and class archive made beforehand. */
  static List<String> launcher() throws IOException, InterruptedException {
    List<String> launcher = List.of("./stoa");
    seconds(with(launcher, "--version"));
    return launcher;
  }

  /** Runs a program to its end, and shows what it said only if it fails. */
  static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    String said = new String(process.getErrorStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " failed: " + said);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}

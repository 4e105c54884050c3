package stoa.internal.bench;

/** One part of the benchmark. It runs in a JVM of its own and prints {@link Table}s. */
@FunctionalInterface
interface Section {
  void run() throws Exception;
}

package stoa.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import stoa.internal.cli.Main;
import stoa.internal.engine.lottery.Margins;
import stoa.internal.engine.mechanism.Greedy;
import stoa.internal.engine.mechanism.Pivotal;
import stoa.internal.engine.plan.Planner;
import stoa.internal.engine.shadow.Scaling;
import stoa.internal.engine.shadow.Shadow;
import stoa.internal.engine.simulation.BuyerStrategy;
import stoa.internal.engine.simulation.Policy;
import stoa.internal.engine.simulation.Sampler;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Progress;
import stoa.internal.market.Scenario;

/** Simulating {@code pivotal} against simulating {@code greedy}, and two threads against one. */
final class SimulationSection implements Section {
  private static final int TRIES = 3;

  private final Scenario hotel = Samples.hotelNight();
  private final Shadow shadow = new Shadow(Planner.DEFAULT.plan(hotel), Scaling.PAPER);

  @Override
  public void run() throws IOException, InterruptedException {
    timeSampling();
    try (var table =
        new Table(
            "The whole simulate command on hotel-night",
            "runs",
            "greedy",
            "pivotal",
            "pivotal / greedy",
            "target")) {
      for (int runs : new int[] {10_000, 100_000}) {
        double greedy = commandSeconds("greedy", runs);
        double pivotal = commandSeconds("pivotal", runs);
        table.row(
            runs,
            Table.time(greedy),
            Table.time(pivotal),
            pivotal / greedy,
            Table.atMost(3, pivotal / greedy));
      }
    }
  }

  private static double commandSeconds(String mechanism, int runs)
      throws IOException, InterruptedException {
    var timings = new Timings();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      long start = System.nanoTime();
      Process command =
          Jvm.command(
                  List.of(),
                  Main.class,
                  "simulate",
                  "hotel-night",
                  "--mechanism",
                  mechanism,
                  "--runs",
                  String.valueOf(runs))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      if (command.waitFor() != 0) {
        throw new IOException("simulate failed");
      }
      timings.addSince(start);
    }
    return timings.median();
  }

  private void timeSampling() {
    Supplier<Mechanism> greedy = () -> new Greedy(hotel);
    Supplier<Mechanism> pivotal = () -> new Pivotal(shadow, Margins.WIDE);
    seconds(greedy, 50_000, 2);
    seconds(pivotal, 50_000, 2);
    try (var table =
        new Table(
            "Simulating hotel-night",
            "runs",
            "greedy",
            "pivotal",
            "pivotal / greedy",
            "target",
            "pivotal on two threads",
            "speed-up",
            "target")) {
      for (int runs : new int[] {10_000, 100_000, 1_000_000}) {
        double base = seconds(greedy, runs, 1);
        double alone = seconds(pivotal, runs, 1);
        double shared = seconds(pivotal, runs, 2);
        table.row(
            runs,
            Table.time(base),
            Table.time(alone),
            alone / base,
            Table.atMost(3, alone / base),
            Table.time(shared),
            alone / shared,
            Table.atLeast(1.6, alone / shared));
      }
    }
  }

  /** Each try builds the mechanism anew, so filling its cache is part of the time. */
  private double seconds(Supplier<Mechanism> mechanism, int runs, int threads) {
    var sampler = new Sampler(hotel, BuyerStrategy.truthful(), 1, runs, threads, Progress.NONE);
    return Timings.of(
            TRIES,
            Duration.ZERO,
            () -> sampler.sample(List.of(new Policy.Posted("timed", mechanism.get())), false))
        .median();
  }
}

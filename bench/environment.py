"""Prints the buyer steps a second of the vector environment, and then of a bare exchange.

In the bare exchange Python writes the same prices, and reads one of Stoa's lines from a program
that only echoes it. So it has the cost of the pipes and of JSON on Python's side, and no market.
"""

import json
import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np

from stoa.gym import VectorMarketEnv

ECHO = "import sys\nfor _ in sys.stdin.buffer: print(sys.argv[1], flush=True)"
WARM_UP_SECONDS = 3
SECONDS = 3


def calls_a_second(call: Callable[[], object], seconds: float) -> float:
    start, calls = time.perf_counter(), 0
    while time.perf_counter() - start < seconds:
        call()
        calls += 1
    return calls / (time.perf_counter() - start)


def main(runs: int) -> None:
    env = VectorMarketEnv("hotel-night", runs)
    steps = env.market.steps
    # An agent's prices have all their digits.
    prices = np.random.default_rng(1).uniform(120, 260, (runs, len(env.market.items)))

    def episode() -> None:
        env.reset()
        for _ in range(steps):
            env.step(prices)

    episode()
    calls_a_second(episode, WARM_UP_SECONDS)
    print(runs * steps * calls_a_second(episode, SECONDS))
    env.reset()
    env.step(prices)
    line = json.dumps(env.driver.step, separators=(",", ":"))
    env.close()

    command = [sys.executable, "-c", ECHO, line]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as echo:

        def exchange() -> None:
            assert echo.stdin is not None and echo.stdout is not None
            text = json.dumps({"prices": prices.tolist()}, separators=(",", ":"))
            echo.stdin.write(text.encode() + b"\n")
            echo.stdin.flush()
            json.loads(echo.stdout.readline())

        exchange()
        print(runs * calls_a_second(exchange, SECONDS))


if __name__ == "__main__":
    main(int(sys.argv[1]))

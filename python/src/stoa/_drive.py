"""The seller's side of `stoa drive`."""

import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, TypedDict, cast

from stoa._command import Process, Scenario, encode, flags


@dataclass(frozen=True)
class Rules:
    """The prices that an item may have, and the most that any buyer would pay for it."""

    floor: float
    highest_value: float
    ceiling: float | None
    tick: float | None
    ladder: tuple[float, ...]


@dataclass(frozen=True)
class Market:
    """What the seller knows of a scenario. `supply` and `rules` are by item."""

    name: str
    items: tuple[str, ...]
    steps: int
    objective: str
    supply: dict[str, int]
    rules: dict[str, Rules]


@dataclass(frozen=True)
class Bounds:
    """What the best online seller expects, where Stoa can work it out, and a bound on that."""

    philosopher: float | None
    bound: float

    @property
    def best(self) -> float:
        """The tightest figure that no seller can expect to pass."""
        return self.bound if self.philosopher is None else self.philosopher


class Step(TypedDict, total=False):
    """A line from Stoa, with an entry for each run. The last has `done` and the totals."""

    step: int
    stock: list[list[int]]
    reward: list[float]
    done: bool
    totals: list[float]
    welfare: list[float]
    revenue: list[float]
    sold: list[int]


class _Array(Protocol):
    def tolist(self) -> object: ...


class Driver:
    """Sets the prices of many runs of a market at once, against the buyers of `stoa simulate`.

    Other keyword arguments are flags of `stoa drive`, such as `objective="revenue"`.
    """

    market: Market
    step: Step
    """The step that is due, or the totals."""
    runs: int
    most_runs: int
    """How many runs of this market can go at once."""

    def __init__(self, scenario: Scenario, runs: int = 1, seed: int = 1, **options: object) -> None:
        with tempfile.TemporaryDirectory() as folder:
            if isinstance(scenario, Mapping):
                file = Path(folder, "scenario.json")
                file.write_text(encode(scenario), encoding="utf-8")
                scenario = file
            settings = flags({"runs": runs, "seed": seed, **options})
            self._process = Process(["drive", *settings, "--", os.fspath(scenario)])
            self._begin(self._process.exchange())

    def reset(
        self, seed: int, *, scenario: Scenario | None = None, runs: int | None = None, skip: int = 0
    ) -> Step:
        """Starts again with a seed's buyers, leaving out its first `skip` runs."""
        request = {"reset": seed, "scenario": scenario, "runs": runs, "skip": skip}
        return self._begin(self._process.exchange(request))

    def _begin(self, line: dict[str, Any]) -> Step:
        if "items" in line:
            header, line = line, self._process.exchange()
            self.market = _market(header, line["stock"][0])
            self.runs, self.most_runs = header["runs"], header["mostRuns"]
        self.step = cast(Step, line)
        return self.step

    def post(
        self, prices: Sequence[Sequence[float | None]] | _Array, *, round_prices: bool = False
    ) -> Step:
        """Serves the step's buyers at a row of prices for each run; None or infinity is off sale.

        A price that breaks a rule raises `BadInput`, and the step stays due. With `round_prices`,
        Stoa moves it to an allowed price instead.
        """
        self.step = cast(Step, self._process.exchange({"prices": prices, "round": round_prices}))
        return self.step

    def bounds(self) -> Bounds:
        """The first call for a scenario plans it, which can take seconds."""
        line = self._process.exchange({"bounds": True})
        return Bounds(line.get("philosopher"), line["bound"])

    @property
    def pid(self) -> int:
        return self._process.pid

    def close(self) -> None:
        self._process.close()

    def __enter__(self) -> "Driver":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _market(header: dict[str, Any], supply: list[int]) -> Market:
    items = tuple(header["items"])
    rules = [
        Rules(
            each["floor"],
            each["highestValue"],
            each.get("ceiling"),
            each.get("tick"),
            tuple(each.get("ladder", ())),
        )
        for each in header["rules"]
    ]
    return Market(
        header["scenario"],
        items,
        header["steps"],
        header["objective"],
        dict(zip(items, supply, strict=True)),
        dict(zip(items, rules, strict=True)),
    )

"""Stoa's mechanisms and Python functions, compared on the same buyers."""

import csv
import math
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from itertools import islice
from statistics import fmean
from typing import Any, NamedTuple, TypedDict

from stoa._command import BadInput, Process, Scenario, encode, flags
from stoa._drive import Bounds, Driver, Market


class State(NamedTuple):
    """What a policy sees before a buyer comes. Steps and runs count from 1.

    Runs go in step, so a policy that remembers must keep its memory by `run`.
    """

    step: int
    stock: dict[str, int]
    run: int
    market: Market


Policy = Callable[[State], Mapping[str, float | None]]
"""Gives a step's prices by item. An item that it leaves out, or gives None, is off sale."""


class RunRow(TypedDict):
    scenario: str
    run: int
    mechanism: str
    welfare: float
    revenue: float
    sold: float


class Row(TypedDict):
    """Means per run. Errors are half of a 95% interval, and `less_best` is paired run by run."""

    scenario: str
    mechanism: str
    objective: str
    welfare: float
    error: float
    revenue: float
    revenue_error: float
    sold: float
    share: float
    share_of: str
    less_best: float
    less_best_error: float
    runs: int
    scenario_hash: str


class Results(list[Row]):
    """A row for each scenario and mechanism. `pandas.DataFrame` takes it, and its `runs`."""

    def __init__(self, version: str) -> None:
        super().__init__()
        self.version = version
        self.runs: list[RunRow] = []
        self.notes: dict[str, list[str]] = {}


_Preset = str | Mapping[str, Any]

# The flags that change who comes or what is aimed at, which the Python policies must share.
_SHARED_FLAGS = ("objective", "actual", "actual_demand", "actual_values", "order")
_PLANNING_FLAGS = ("solver", "gap", "time_limit", "threads")
_RUNS_AT_ONCE = 2000
_Z_95 = 1.959964


def generate(family: str, count: int = 1, **options: object) -> list[dict[str, Any]]:
    """Random scenarios. Other keyword arguments are flags of `stoa generate`, such as `items=5`."""
    command = Process(["generate", family, *flags({"count": count, **options})])
    return [command.parse(line) for line in command.finish().split("\n") if line]


def simulate(
    scenarios: Scenario | Iterable[Scenario],
    mechanisms: _Preset | Iterable[_Preset] | None = None,
    policies: Mapping[str, Policy] | None = None,
    *,
    runs: int | None = None,
    seed: int = 1,
    round_prices: bool = False,
    **options: object,
) -> Results:
    """Runs Stoa's mechanisms and your policies on the same buyers, in one scenario or several.

    A mechanism is a name, a preset's file or a preset; by default, all that apply. With
    `round_prices`, Stoa moves a policy's prices to allowed ones instead of refusing them. Other
    keyword arguments are flags of `stoa simulate`, such as `objective="revenue"`.
    """
    for name in options:
        if name not in _SHARED_FLAGS + _PLANNING_FLAGS:
            choices = ", ".join(_SHARED_FLAGS + _PLANNING_FLAGS)
            raise BadInput(f"unknown option {name!r}; choose from {choices}")
    listed = [scenarios] if isinstance(scenarios, str | os.PathLike | Mapping) else list(scenarios)
    named = [mechanisms] if isinstance(mechanisms, str | Mapping) else mechanisms
    presets = None if named is None else [_preset(each) for each in named]
    if not listed or (presets == [] and not policies):
        raise BadInput("give at least one scenario, and a mechanism or a policy")
    # With no mechanism asked for, the cheapest is run for the bounds that come with it.
    chosen = ["--mechanism=greedy"] if presets == [] else presets or []
    settings = flags({"runs": runs, "seed": seed, "prophet_runs": 0, **options})
    with ExitStack() as stack:
        by_run = os.path.join(stack.enter_context(tempfile.TemporaryDirectory()), "runs.csv")
        command = Process(["simulate", "-", "--json", f"--per-run={by_run}", *chosen, *settings])
        answer = command.parse(command.finish("".join(map(encode, listed))))
        lines = csv.DictReader(stack.enter_context(open(by_run, encoding="utf-8", newline="")))
        results = Results(answer["version"])
        driver = None
        for scenario, summary in zip(listed, _by_scenario(answer), strict=True):
            figures = _stoas_figures(summary, lines)
            if presets == []:
                figures.clear()
            for name, policy in (policies or {}).items():
                if name in figures:
                    raise BadInput(f"the policy {name!r} has the name of a mechanism")
                if driver is None:
                    shared = {flag: options.get(flag) for flag in _SHARED_FLAGS}
                    driver = stack.enter_context(Driver(scenario, 1, seed, **shared))
                try:
                    driver.reset(seed, scenario=scenario, runs=1)
                    figures[name] = _drive(driver, policy, summary["runs"], seed, round_prices)
                except BadInput as bad:
                    raise BadInput(f"policy {name!r} on {summary['scenario']}: {bad}") from None
            _add(results, summary, figures)
    return results


_Figures = dict[str, list[float]]
"""One mechanism's welfare, revenue and units sold, each by run."""


def _no_figures() -> _Figures:
    return {"welfare": [], "revenue": [], "sold": []}


def _preset(mechanism: _Preset) -> str:
    text = encode(mechanism).strip() if isinstance(mechanism, Mapping) else mechanism
    return f"--mechanism={text}"


def _by_scenario(answer: dict[str, Any]) -> list[dict[str, Any]]:
    """A sweep's JSON as that of each scenario alone."""
    if "scenarios" not in answer:
        return [answer]
    alone = {each["scenario"]: {**each, "results": []} for each in answer["scenarios"]}
    for row in answer["results"]:
        alone[row["scenario"]]["results"].append(row)
    return list(alone.values())


def _stoas_figures(
    summary: Mapping[str, Any], lines: Iterator[dict[str, str]]
) -> dict[str, _Figures]:
    """Reads one scenario's lines by position, as the CSV guards names that look like formulas."""
    names = [row["mechanism"] for row in summary["results"]]
    figures = {name: _no_figures() for name in names}
    for at, line in enumerate(islice(lines, summary["runs"] * len(names))):
        for column, values in figures[names[at % len(names)]].items():
            values.append(float(line[column]))
    return figures


def _drive(driver: Driver, policy: Policy, runs: int, seed: int, round_prices: bool) -> _Figures:
    figures = _no_figures()
    market = driver.market
    at_once = min(_RUNS_AT_ONCE, driver.most_runs)
    for skip in range(0, runs, at_once):
        line = driver.reset(seed, runs=min(at_once, runs - skip), skip=skip)
        while "done" not in line:
            rows = [
                _row(policy, State(line["step"], _by_item(market, stock), run, market))
                for run, stock in enumerate(line["stock"], skip + 1)
            ]
            line = driver.post(rows, round_prices=round_prices)
        figures["welfare"] += line["welfare"]
        figures["revenue"] += line["revenue"]
        figures["sold"] += line["sold"]
    return figures


def _by_item(market: Market, stock: list[int]) -> dict[str, int]:
    return dict(zip(market.items, stock, strict=True))


def _row(policy: Policy, state: State) -> list[float | None]:
    prices = policy(state)
    known = state.market.supply.keys()
    if not isinstance(prices, Mapping):
        cause = f"it must return prices by item, not a {type(prices).__name__}"
    elif prices.keys() <= known:
        return [prices.get(item) for item in known]
    else:
        cause = f"unknown item {next(item for item in prices if item not in known)!r}"
    raise BadInput(f"step {state.step}, run {state.run}: {cause}")


def _add(results: Results, summary: Mapping[str, Any], figures: dict[str, _Figures]) -> None:
    scenario, objective = summary["scenario"], summary["objective"]
    results.notes[scenario] = summary["notes"]
    bounds = Bounds(summary.get("philosopher"), summary["bound"])
    scores = {name: each[objective] for name, each in figures.items()}
    best = max(scores.values(), key=fmean, default=[])
    shares = _shares({name: fmean(each) for name, each in scores.items()}, summary, bounds.best)
    for name, each in figures.items():
        lead = [own - other for own, other in zip(scores[name], best, strict=True)]
        results.append(
            Row(
                scenario=scenario,
                mechanism=name,
                objective=objective,
                welfare=fmean(each["welfare"]),
                error=_error(each["welfare"]),
                revenue=fmean(each["revenue"]),
                revenue_error=_error(each["revenue"]),
                sold=fmean(each["sold"]),
                share=shares[name],
                share_of="bound" if bounds.philosopher is None else "philosopher",
                less_best=fmean(lead),
                less_best_error=_error(lead),
                runs=summary["runs"],
                scenario_hash=summary["scenarioHash"],
            )
        )
        results.runs += [
            RunRow(
                scenario=scenario, run=run, mechanism=name, welfare=got, revenue=paid, sold=units
            )
            for run, (got, paid, units) in enumerate(zip(*each.values(), strict=True), 1)
        ]


def _shares(means: dict[str, float], summary: Mapping[str, Any], best: float) -> dict[str, float]:
    """As in Stoa's table, the philosopher's row takes the buyers' luck out of the shares."""
    anchor = next((row for row in summary["results"] if row["mechanism"] == "philosopher"), None)
    if best <= 0:
        return dict.fromkeys(means, 1.0)
    if anchor is None or "philosopher" not in summary or means["philosopher"] <= 0:
        return {name: mean / best for name, mean in means.items()}
    share, got = anchor["share"], means["philosopher"]
    if summary["objective"] == "revenue":
        return {name: share * mean / got for name, mean in means.items()}
    return {name: share + (mean - got) / best for name, mean in means.items()}


def _error(values: Sequence[float]) -> float:
    if len(values) < 2:
        return 0.0
    mean = fmean(values)
    squares = math.fsum((value - mean) ** 2 for value in values)
    return _Z_95 * math.sqrt(squares / (len(values) - 1) / len(values))

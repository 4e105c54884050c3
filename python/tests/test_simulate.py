import json
import math
from pathlib import Path

import pandas as pd
import pytest

import stoa
from stoa._command import Process

PRICES = {"standard": 150, "superior": 170, "suite": 240.5}
GIVEN = {"name": "given", "algorithm": "fixed", "prices": PRICES}


@pytest.mark.parametrize("objective", ["welfare", "revenue"])
def test_fixed_prices_equal_the_presets_run_by_run(objective: str) -> None:
    # More runs than go at once, so that the later batch must find its own buyers.
    results = stoa.simulate(
        "hotel-night", [GIVEN], {"own": lambda _: PRICES}, runs=2100, seed=7, objective=objective
    )
    runs = pd.DataFrame(results.runs).set_index(["mechanism", "run"])
    assert len(runs) == 4200
    assert runs.loc["own"].equals(runs.loc["given"])
    assert runs["welfare"].nunique() > 100
    given, own = results
    assert own == {**given, "mechanism": "own"}
    assert (own["less_best"], own["less_best_error"]) == (0, 0)


@pytest.mark.parametrize("objective", ["welfare", "revenue"])
def test_the_table_agrees_with_the_commands(objective: str) -> None:
    names = ["philosopher", "fixed", "greedy"]
    table = pd.DataFrame(stoa.simulate("with-supply", names, runs=300, objective=objective))
    options = ["--runs=300", f"--objective={objective}", "--mechanism=" + ",".join(names)]
    rows = json.loads(Process(["simulate", "with-supply", "--json", *options]).finish())["results"]
    for ours, theirs in [("error",) * 2, ("share",) * 2, ("revenue_error", "revenueError")]:
        assert list(table[ours]) == pytest.approx([row[theirs] for row in rows])
    best = table[objective].idxmax()
    assert list(table["less_best"]) == pytest.approx(
        [row["differences"][best][objective] for row in rows]
    )


def test_a_policy_meets_the_same_wrong_odds_as_a_mechanism() -> None:
    wrong = {"actual_demand": 2.5, "actual_values": 0.9, "order": "random"}
    given, own = stoa.simulate("hotel-night", GIVEN, {"own": lambda _: PRICES}, runs=50, **wrong)
    assert own == {**given, "mechanism": "own"}


def test_a_sweep_takes_names_files_and_scenarios(tmp_path: Path) -> None:
    first, second = stoa.generate("er", count=2, items=3, buyers=6)
    file = tmp_path / "vélo 1.json"
    file.write_text(json.dumps({**second, "name": "=vélo"}))

    def free(state: stoa.State) -> dict[str, float]:
        return dict.fromkeys(state.stock, 0)

    results = stoa.simulate([first, "wait-or-sell", file, first], "greedy", {"free": free}, runs=50)
    welfare = pd.DataFrame(results).pivot(index="scenario", columns="mechanism", values="welfare")
    assert set(welfare.index) == {"er-3x6-seed-1", "wait-or-sell", "=vélo", "er-3x6-seed-1 (2)"}
    assert welfare["free"].equals(welfare["greedy"])
    assert welfare["free"].nunique() == 3


@pytest.mark.parametrize(
    ("prices", "message"),
    [
        ({"suite": math.nan}, 'step 2, run 3: the price of "suite" is NaN'),
        ({"suite": -1}, 'step 2, run 3: the price of "suite" is -1.0 and must be at least 0'),
        ({"attic": 1}, "step 2, run 3: unknown item 'attic'"),
        ([1, 2], "step 2, run 3: it must return prices by item"),
    ],
)
def test_a_bad_price_is_named_with_its_run_and_item(prices: dict, message: str) -> None:
    def policy(state: stoa.State) -> dict:
        return prices if (state.step, state.run) == (2, 3) else {}

    with pytest.raises(stoa.BadInput, match=f"policy 'mine' on hotel-night: {message}"):
        stoa.simulate("hotel-night", [], {"mine": policy}, runs=5)


def test_stoas_refusals_and_warnings_reach_the_caller() -> None:
    with pytest.raises(stoa.BadInput, match='did you mean "hotel-night"'):
        stoa.simulate("hotel-nigt")
    with pytest.raises(stoa.BadInput, match="unknown option 'exact'"):
        stoa.simulate("hotel-night", exact=True)
    likely = {"probability": 1.0005, "values": {"a": 1}}
    with pytest.warns(UserWarning, match="1.0005"):
        stoa.simulate({"items": [{"id": "a"}], "buyers": [{"types": [likely]}]}, "greedy", runs=2)

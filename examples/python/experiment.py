"""From a sweep to a plot: an own policy and a learning agent beside Stoa's mechanisms.

Usage: python3 experiment.py [PLOT.png], after pip install "./python[all]".
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from numpy.typing import NDArray

import stoa
from stoa.gym import VectorMarketEnv

BUYERS = (10, 20, 40, 80)
SEASONS = 30
RUNS_A_SEASON = 300


def markdown(state: stoa.State) -> dict[str, float]:
    """An own policy: start at 0.7 of the highest value, and fall to nothing by the last step."""
    time_left = 1 - state.step / state.market.steps
    return {
        item: 0.7 * time_left * rules.highest_value for item, rules in state.market.rules.items()
    }


def learn(scenario: stoa.Scenario) -> NDArray[np.float64]:
    """Learns, from rewards alone, what an item's units are worth, by step, item and units left.

    The agent asks for a unit what it would lose by selling it. After each season of runs it moves
    each worth toward the reward and the worth that followed it (temporal-difference learning).
    """
    env = VectorMarketEnv(scenario, RUNS_A_SEASON)
    market, random = env.market, np.random.default_rng(1)
    items = np.arange(len(market.items))
    worth = np.zeros((market.steps + 1, len(items), max(market.supply.values()) + 1))
    highest = np.array([rules.highest_value for rules in market.rules.values()])
    for season in range(SEASONS):
        # Not the comparison's seed, so that the agent is judged on buyers that it has not met.
        stocks = [env.reset(seed=1000 + season)[0][:, 1:].astype(int)]
        rewards = []
        exploring = 0.3 * (1 - season / SEASONS)
        for step in range(market.steps):
            later, units = worth[step + 1], stocks[-1]
            prices = later[items, units] - later[items, np.maximum(units - 1, 0)]
            prices += exploring * highest * random.normal(size=(RUNS_A_SEASON, len(items)))
            observation, reward, _, _, info = env.step(prices)
            stocks.append(observation[:, 1:].astype(int))
            rewards.append(reward)
        for step in reversed(range(market.steps)):
            before, after = stocks[step], stocks[step + 1]
            seen = rewards[step][:, None] * (before - after) + worth[step + 1, items, after]
            errors, visits = np.zeros_like(worth[step]), np.zeros_like(worth[step])
            np.add.at(errors, (items, before), seen - worth[step, items, before])
            np.add.at(visits, (items, before), 1)
            worth[step] += errors / (visits + 1) / (1 + season / 5)
    print(f"{market.name}: the agent's last season got {info['share'].mean():.3f} of the best")
    env.close()
    return worth


def main(plot: str) -> None:
    markets = [stoa.generate("er", items=4, buyers=n, types=2, supply=3)[0] for n in BUYERS]
    learned = {market["name"]: learn(market) for market in markets}

    def agent(state: stoa.State) -> dict[str, float]:
        later = learned[state.market.name][state.step]
        return {
            item: later[at, units] - later[at, units - 1]
            for at, (item, units) in enumerate(state.stock.items())
            if units > 0
        }

    results = stoa.simulate(
        markets,
        ["philosopher", "forecast", "pivotal"],
        {"markdown": markdown, "agent": agent},
        runs=1000,
        round_prices=True,
    )
    table = pd.DataFrame(results)
    table["buyers"] = table["scenario"].map(dict(zip(learned, BUYERS, strict=True)))
    shares = table.pivot(index="buyers", columns="mechanism", values="share")
    print(shares.round(3))
    shares.plot(marker="o", ylabel="share of the philosopher", xlabel="steps, for 12 units")
    plt.savefig(plot)
    print(f"wrote {plot}")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "experiment.png")

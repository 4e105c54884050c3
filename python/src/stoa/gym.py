"""Gymnasium environments in which the agent is the seller.

An episode is one run of a market. The observation is the steps that are left and then each item's
units, the action is a price for each item, and the reward is what the step adds to the objective.
Importing this module registers both environments as `stoa/Market-v0`.
"""

from functools import cached_property
from typing import Any, SupportsFloat

import gymnasium
import numpy as np
from gymnasium.spaces import Box
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from stoa._command import BadInput, Scenario
from stoa._drive import Bounds, Driver

__all__ = ["MarketEnv", "VectorMarketEnv"]

_Floats = NDArray[np.float64]
_Flags = NDArray[np.bool_]

# The range of an action ends this far above the highest value, so that an agent can close an item.
_HEADROOM = 1.05


class VectorMarketEnv(VectorEnv[_Floats, _Floats, NDArray[Any]]):
    """Many runs in one process. They all end on the same step, and the next step starts them again.

    After `reset(seed=S)` they have the buyers of the first runs of `simulate` with that seed.
    Stoa moves each price down to an allowed one, unless `round_prices` is false. Other keyword
    arguments are flags of `stoa drive`, such as `objective="revenue"`.
    """

    def __init__(
        self, scenario: Scenario, num_envs: int = 1, round_prices: bool = True, **options: object
    ) -> None:
        self.metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP, "render_modes": []}
        self.driver = Driver(scenario, num_envs, 1, **options)
        self.market = self.driver.market
        self.num_envs = num_envs
        self._round_prices = round_prices
        if self.market.steps == 0:
            self.driver.close()
            raise BadInput(f"{self.market.name} has no steps, so an agent has nothing to do")
        rules = self.market.rules.values()
        most = np.maximum(1.0, [self.market.steps, *self.market.supply.values()])
        self.single_observation_space = Box(0, most, dtype=np.float64)
        self.single_action_space = Box(
            np.array([each.floor for each in rules], dtype=np.float64),
            np.array([_HEADROOM * max(each.floor, each.highest_value) or 1.0 for each in rules]),
            dtype=np.float64,
        )
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    @cached_property
    def bounds(self) -> Bounds:
        """What the best online seller expects of an episode, or a bound on it."""
        return self.driver.bounds()

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[_Floats, dict[str, Any]]:
        if options:
            raise BadInput("the runs start again together, so reset takes no options")
        super().reset(seed=seed)
        self.driver.reset(int(self.np_random.integers(2**63)) if seed is None else seed % 2**63)
        return self._observe(), {}

    def step(self, actions: _Floats) -> tuple[_Floats, _Floats, _Flags, _Flags, dict[str, Any]]:
        never = np.zeros(self.num_envs, dtype=np.bool_)
        if "done" in self.driver.step:
            return self.reset()[0], np.zeros(self.num_envs), never, never.copy(), {}
        line = self.driver.post(actions, round_prices=self._round_prices)
        info: dict[str, Any] = {}
        if "done" in line:
            best = self.bounds.best
            totals = np.array(line["totals"], dtype=np.float64)
            for name, figures in {
                "welfare": line["welfare"],
                "revenue": line["revenue"],
                "sold": line["sold"],
                "share": totals / best if best > 0 else np.ones(self.num_envs),
            }.items():
                info[name], info[f"_{name}"] = np.array(figures, dtype=np.float64), ~never
        rewards = np.array(line["reward"], dtype=np.float64)
        return self._observe(), rewards, never | ("done" in line), never, info

    def _observe(self) -> _Floats:
        line = self.driver.step
        observations = np.empty((self.num_envs, 1 + len(self.market.items)))
        observations[:, 0] = self.market.steps + 1 - line["step"] if "step" in line else 0
        observations[:, 1:] = line["stock"]
        return observations

    def close_extras(self, **_: object) -> None:
        if hasattr(self, "driver"):
            self.driver.close()


class MarketEnv(gymnasium.Env[_Floats, _Floats]):
    """One run at a time. It takes the arguments of `VectorMarketEnv`, which is far faster."""

    def __init__(self, scenario: Scenario, round_prices: bool = True, **options: object) -> None:
        self._runs = VectorMarketEnv(scenario, 1, round_prices, **options)
        self.market = self._runs.market
        self.observation_space = self._runs.single_observation_space
        self.action_space = self._runs.single_action_space

    @property
    def bounds(self) -> Bounds:
        """What the best online seller expects of an episode, or a bound on it."""
        return self._runs.bounds

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[_Floats, dict[str, Any]]:
        super().reset(seed=seed)
        drawn = int(self.np_random.integers(2**63)) if seed is None else seed
        return self._runs.reset(seed=drawn)[0][0], {}

    def step(self, action: _Floats) -> tuple[_Floats, SupportsFloat, bool, bool, dict[str, Any]]:
        if "done" in self._runs.driver.step:
            raise gymnasium.error.ResetNeeded("the episode is over; call reset")
        observations, rewards, ended, _, infos = self._runs.step(np.asarray(action)[np.newaxis])
        info = {name: float(each[0]) for name, each in infos.items() if not name.startswith("_")}
        return observations[0], float(rewards[0]), bool(ended[0]), False, info

    def close(self) -> None:
        self._runs.close()


gymnasium.register(
    "stoa/Market-v0",
    entry_point="stoa.gym:MarketEnv",
    vector_entry_point="stoa.gym:VectorMarketEnv",
    kwargs={"scenario": "hotel-night"},
)

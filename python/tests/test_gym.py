from contextlib import closing

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from gymnasium.wrappers.vector import RecordEpisodeStatistics

import stoa
from stoa.gym import MarketEnv

PRICES = {"standard": 150, "superior": 170, "deluxe": 200, "suite": 240}


# The checker would like actions from -1 to 1, and these are prices.
@pytest.mark.filterwarnings("error", "ignore:.*symmetric and normalized")
@pytest.mark.parametrize("scenario", ["hotel-night", "hotel-week"])
def test_gymnasiums_checker_passes(scenario: str) -> None:
    with gymnasium.make("stoa/Market-v0", scenario=scenario) as env:
        check_env(env.unwrapped)


def test_the_vector_environment_meets_the_buyers_of_simulate() -> None:
    results = stoa.simulate("hotel-night", {"algorithm": "fixed", "prices": PRICES}, runs=8, seed=5)
    expected = [row["welfare"] for row in results.runs]
    with closing(RecordEpisodeStatistics(gymnasium.make_vec("stoa/Market-v0", 8))) as env:
        first, _ = env.reset(seed=5)
        assert first[0, 0] == 48
        actions = np.tile(list(PRICES.values()), (8, 1))
        for left in reversed(range(48)):
            observations, _, ended, _, info = env.step(actions)
            assert observations in env.observation_space
            assert list(ended) == [left == 0] * 8
        assert list(info["welfare"]) == expected
        assert info["episode"]["r"] == pytest.approx(expected)
        assert info["share"] == pytest.approx(np.array(expected) / 4023.77, rel=1e-5)
        assert (first - observations)[:, 1:].sum(axis=1).tolist() == info["sold"].tolist()

        again, rewards, ended, _, _ = env.step(actions)
        assert (again == first).all() and not rewards.any() and not ended.any()
        for _ in range(48):
            *_, info = env.step(actions)
        assert list(info["welfare"]) != expected


def test_an_action_that_is_no_price_is_named_and_the_episode_goes_on() -> None:
    with MarketEnv("wait-or-sell", round_prices=False) as env:
        env.reset(seed=1)
        with pytest.raises(stoa.BadInput, match='run 1: the price of "a" is NaN'):
            env.step(np.array([np.nan]))
        assert env.step(np.array([np.inf]))[:3] == (pytest.approx([1, 1]), 0, False)
        assert env.step(env.action_space.high)[1:3] == (0, True)
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.step(env.action_space.low)
        assert env.bounds.best == env.bounds.philosopher <= env.bounds.bound * (1 + 1e-9)

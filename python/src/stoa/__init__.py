"""Experiments with Stoa's markets. The `stoa` command does the pricing and draws the buyers.

`stoa.gym` has the Gymnasium environments, and `stoa.bot` a buyer for markets and games.
"""

from stoa._command import BadInput, Scenario, StoaError
from stoa._drive import Bounds, Driver, Market, Rules, Step
from stoa._simulate import Policy, Results, Row, RunRow, State, generate, simulate

__all__ = [
    "BadInput",
    "Bounds",
    "Driver",
    "Market",
    "Policy",
    "Results",
    "Row",
    "Rules",
    "RunRow",
    "Scenario",
    "State",
    "Step",
    "StoaError",
    "generate",
    "simulate",
]

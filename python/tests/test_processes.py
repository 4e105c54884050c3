"""Whichever side ends, the other says so and ends too."""

import gc
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import stoa


def ends(pid: int) -> bool:
    """Whether a process ends soon. One that nobody has waited for yet has ended too."""
    for _ in range(300):
        state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
        if state.strip()[:1] in (b"", b"Z"):
            return True
        time.sleep(0.1)
    return False


def test_a_missing_command_says_how_to_name_it(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    monkeypatch.delenv("STOA", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(stoa.StoaError, match="set the environment variable STOA"):
        stoa.simulate("hotel-night")


def test_a_refused_row_leaves_the_step_due_and_a_killed_stoa_is_reported() -> None:
    driver = stoa.Driver("seven-eighths", runs=2)
    with pytest.raises(stoa.BadInput, match='run 2: its row ends before the price of "b"'):
        driver.post([[1, 1], [1]])
    assert driver.post([[1, 1], [1, None]])["step"] == 2
    os.kill(driver.pid, signal.SIGKILL)
    with pytest.raises(stoa.StoaError, match="stoa drive was killed by signal 9"):
        driver.post([[1, 1], [1, 1]])
    with pytest.raises(stoa.StoaError, match="has been closed"):
        driver.reset(1)


def test_a_forgotten_driver_ends() -> None:
    pid = stoa.Driver("wait-or-sell").pid
    gc.collect()
    assert ends(pid)


@pytest.mark.parametrize(
    "start",
    [
        "stoa.Driver('wait-or-sell')",
        # This one reads no input, so only its watch on the parent can end it.
        "stoa._command.Process(['simulate', 'taxi-day', '--runs=1000000000'])",
    ],
)
def test_stoa_ends_when_python_is_killed(start: str) -> None:
    program = f"import stoa, time; kept = {start}; print(kept.pid, flush=True); time.sleep(600)"
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as python:
        pid = int(python.stdout.readline())
        python.kill()
    ended = ends(pid)
    if not ended:
        os.kill(pid, signal.SIGKILL)
    assert ended

"""Finds the `stoa` command, starts it, and turns its failures into exceptions."""

import json
import os
import shutil
import subprocess
import tempfile
import warnings
import weakref
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import IO, Any

Scenario = str | os.PathLike[str] | Mapping[str, Any]
"""A bundled name, a file, or the scenario itself."""

_BAD_INPUT = 2
_WARNING = "stoa: warning: "
_SECONDS_TO_END = 2


class StoaError(RuntimeError):
    """Stoa is missing, failed or ended."""


class BadInput(StoaError, ValueError):
    """Stoa refused a scenario, an option or a price. The message names the place and the cause."""


def encode(message: object) -> str:
    """One line of JSON, in which paths, mappings and NumPy's arrays and numbers may stand."""
    return json.dumps(message, separators=(",", ":"), default=_plain) + "\n"


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__float__"):
        return float(value)
    raise BadInput(f"{value!r} cannot be sent to Stoa as JSON")


def flags(options: Mapping[str, object]) -> list[str]:
    """Keyword arguments as the command's flags, so that `time_limit=5` is `--time-limit=5`."""
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in options.items()
        if value is not None and value is not False
    ]


def _find() -> list[str]:
    named = os.environ.get("STOA") or "stoa"
    if named.endswith(".jar") and os.path.isfile(named):
        home = os.environ.get("JAVA_HOME")
        java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
        if java is None:
            raise StoaError(f"{named} needs Java 17 or later, on the PATH or in JAVA_HOME")
        return [java, *os.environ.get("JAVA_OPTS", "").split(), "-jar", named]
    launcher = shutil.which(named)
    if launcher is None:
        raise StoaError(
            f"cannot find {named}; put the checkout's stoa on the PATH, or set the environment"
            " variable STOA to it or to stoa.jar"
        )
    return [launcher]


class Process:
    """A running command. It ends when it is closed or collected, or when Python ends."""

    def __init__(self, arguments: Sequence[str]) -> None:
        command = [*_find(), *arguments]
        self._name = "stoa " + arguments[0]
        # A file, as a pipe that nobody reads would fill and block the command.
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            encoding="utf-8",
            env={**os.environ, "STOA_PARENT": str(os.getpid())},
        )
        self.close = weakref.finalize(self, _end, self._process, self._errors, os.getpid())

    @property
    def pid(self) -> int:
        return self._process.pid

    def exchange(self, message: object = None) -> dict[str, Any]:
        """Sends a message, if there is one, and reads the next line of JSON."""
        if not self.close.alive:
            raise StoaError(f"{self._name} has been closed")
        text = "" if message is None else encode(message)
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin is not None and stdout is not None
        try:
            # If the command has gone, its status and its last words say more than this error.
            with suppress(OSError):
                stdin.write(text)
                stdin.flush()
            line = stdout.readline()
            if not line.endswith("\n"):
                raise self._failure()
            answer: dict[str, Any] = self.parse(line)
        except BaseException:
            # After an interruption the next line read would answer the message before.
            self.close()
            raise
        if "error" in answer:
            raise BadInput(answer["error"])
        return answer

    def finish(self, text: str = "") -> str:
        """Gives the command all its input, and returns all its output."""
        try:
            output, _ = self._process.communicate(text)
            if self._process.returncode != 0:
                raise self._failure()
            for line in self._said().splitlines():
                if line.startswith(_WARNING):
                    warnings.warn(line.removeprefix(_WARNING), stacklevel=3)
            return output
        finally:
            self.close()

    def parse(self, text: str) -> dict[str, Any]:
        try:
            return dict(json.loads(text))
        except (ValueError, TypeError):
            raise StoaError(f"{self._name} printed {text[:200]!r}, which is not JSON") from None

    def _said(self) -> str:
        self._errors.seek(0)
        return self._errors.read().decode(errors="replace").strip()

    def _failure(self) -> StoaError:
        status = self._process.wait()
        said = self._said()
        if status == _BAD_INPUT:
            return BadInput(said.removeprefix("stoa: "))
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return StoaError(f"{self._name} {how}" + (f": {said}" if said else ""))


def _end(process: "subprocess.Popen[str]", errors: IO[bytes], owner: int) -> None:
    # A forked worker inherits this duty, and must not end its parent's command.
    if os.getpid() != owner:
        return
    process.terminate()
    try:
        process.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    for stream in (process.stdin, process.stdout, errors):
        with suppress(OSError):
            if stream is not None:
                stream.close()

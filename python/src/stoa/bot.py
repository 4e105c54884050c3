"""A buyer for markets and games, in which a strategy is one function."""

import json
import logging
import re
import secrets
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qs, urlsplit

from websockets.exceptions import InvalidStatus, WebSocketException
from websockets.sync.client import ClientConnection, connect

from stoa._command import BadInput, StoaError, encode

__all__ = ["Option", "Strategy", "Turn", "play", "truthful"]

Option = str | tuple[str, ...]
"""An item, or the items of a bundle."""


@dataclass(frozen=True)
class Turn:
    """What a buyer knows when it must answer.

    `number` is the market's step or the game's round. `values` is empty unless the market deals
    them, and `prices` is None in a game, where a report comes before the prices.
    """

    number: int
    values: dict[Option, float]
    prices: dict[str, float] | None
    results: Sequence[Mapping[str, Any]]


Strategy = Callable[[Turn], Mapping[Option, float] | Sequence[str] | None]
"""Gives the values to report, or None to pass. In a market it may list the items to buy instead."""

_LOG = logging.getLogger(__name__)
_SECONDS_BETWEEN_TRIES = 0.5
_TRY_AGAIN = ("unavailable", "queue_full")
_TOO_LATE = ("wrong_step", "out_of_turn")


def truthful(turn: Turn) -> Mapping[Option, float]:
    """Reports the values that were dealt."""
    return turn.values


def play(
    link: str,
    strategy: Strategy = truthful,
    *,
    name: str = "python-bot",
    visits: int | None = None,
    patience: float = 60,
) -> list[dict[str, Any]]:
    """Trades until the market or game ends, or for this many visits, and returns the results.

    `link` is a join link, a seat's link, a game's link or a WebSocket address. The bot waits up to
    `patience` seconds for a server or a market that is not there, at first and after each loss.
    """
    address, seat = _address(link)
    in_game = address.endswith("/player")
    counter = "round" if in_game else "step"
    results: dict[int, dict[str, Any]] = {}
    answers: dict[int, dict[str, Any]] = {}
    most = 1 if seat else visits
    with closing(_Connection(address, name, seat, patience)) as server:
        while most is None or len(results) < most:
            message = server.receive()
            # A game lists the rounds that were played while the connection was down.
            for missed in message.get("results", ()):
                results.setdefault(missed["round"], missed)
            match message["type"]:
                case "offer" | "dealt" if not message.get("reported"):
                    number = message[counter]
                    if number not in answers:
                        turn = Turn(
                            number, _values(message), message.get("prices"), [*results.values()]
                        )
                        answers = {number: _answer(strategy(turn), in_game) | {counter: number}}
                    server.send(answers[number])
                case "result":
                    # A repeated or late answer brings a result a second time.
                    is_new = message[counter] not in results
                    results[message[counter]] = message
                    if is_new and not in_game and len(results) != most:
                        server.visit_again()
                case "closed":
                    break
                case "error" if message["code"] not in _TOO_LATE:
                    raise StoaError(f"{name} was refused, {message['code']}: {message['message']}")
    return [results[number] for number in sorted(results)]


def _address(link: str) -> tuple[str, str | None]:
    parts = urlsplit(link)
    path = re.sub(r"/join/([^/]+)$", r"/v1/markets/\1/buyer", parts.path)
    path = re.sub(r"/play/([^/]+)$", r"/v1/games/\1/player", path)
    scheme = parts.scheme.replace("http", "ws")
    if scheme not in ("ws", "wss") or not parts.netloc or not path.endswith(("/buyer", "/player")):
        raise BadInput(f"{link!r} is not a link such as http://HOST/join/ID or http://HOST/play/ID")
    return f"{scheme}://{parts.netloc}{path}", parse_qs(parts.fragment).get("seat", [None])[0]


def _values(message: Mapping[str, Any]) -> dict[Option, float]:
    bundles = {tuple(each["items"]): each["value"] for each in message.get("bundles", ())}
    return {**message.get("values", {}), **bundles}


def _answer(reply: Mapping[Option, float] | Sequence[str] | None, in_game: bool) -> dict[str, Any]:
    if isinstance(reply, Mapping):
        return {
            "type": "report",
            "values": {key: value for key, value in reply.items() if isinstance(key, str)},
            "bundles": [
                {"items": key, "value": value}
                for key, value in reply.items()
                if not isinstance(key, str)
            ],
        }
    if in_game:
        if reply:
            raise BadInput("a game shows no prices beforehand, so return values and not items")
        return {"type": "report", "values": {}}
    return {"type": "choose", "items": [reply] if isinstance(reply, str) else list(reply or ())}


class _Connection:
    """Connects again after a loss, with the key that brings back the same offer or result."""

    def __init__(self, address: str, name: str, seat: str | None, patience: float) -> None:
        self._address = address
        self._patience = patience
        self._arrival = {"type": "arrive", "buyer": name, "key": secrets.token_hex(16)}
        if seat:
            self._arrival["seat"] = seat
        self._socket: ClientConnection | None = None

    def visit_again(self) -> None:
        self._arrival["key"] = secrets.token_hex(16)
        self.send(self._arrival)

    def send(self, message: Mapping[str, Any]) -> None:
        """A message that is lost is asked for again once `receive` has reconnected."""
        try:
            if self._socket is not None:
                self._socket.send(encode(message))
        except (OSError, WebSocketException):
            self.close()

    def receive(self) -> dict[str, Any]:
        give_up = None
        while True:
            try:
                if self._socket is None:
                    self._socket = connect(self._address, max_size=None)
                    self._socket.send(encode(self._arrival))
                message: dict[str, Any] = json.loads(self._socket.recv())
                if message.get("code") not in _TRY_AGAIN:
                    return message
                cause = message["message"]
            except InvalidStatus as refusal:
                status = refusal.response.status_code
                cause = f"HTTP {status} {bytes(refusal.response.body or b'').decode()}".strip()
                if status < 500 and status not in (404, 429):
                    raise StoaError(f"{self._address} refused the bot: {cause}") from None
            except (OSError, WebSocketException) as trouble:
                cause = str(trouble)
            self.close()
            if give_up is None:
                _LOG.warning("waiting for %s: %s", self._address, cause)
                give_up = time.monotonic() + self._patience
            if time.monotonic() >= give_up:
                raise StoaError(f"gave up on {self._address} after {self._patience:g} s: {cause}")
            time.sleep(_SECONDS_BETWEEN_TRIES)

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
            self._socket = None

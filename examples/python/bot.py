"""A Stoa buyer that takes the item or bundle of highest surplus, until the market closes.

Usage: python3 bot.py URL [NAME], where URL is the market's join link or its WebSocket address.
"""

import asyncio
import json
import math
import re
import secrets
import sys
from typing import TypedDict

import websockets
from websockets.exceptions import ConnectionClosed, InvalidHandshake, InvalidURI


class Bundle(TypedDict):
    items: list[str]
    value: float


def choose(prices: dict[str, float], values: dict[str, float], bundles: list[Bundle]) -> list[str]:
    """Your strategy: the items to buy, or none to pass."""
    best: list[str] = []
    most = 0.0
    for option in [Bundle(items=[item], value=value) for item, value in values.items()] + bundles:
        surplus = option["value"] - sum(prices.get(item, math.inf) for item in option["items"])
        if surplus > most:
            best, most = option["items"], surplus
    return best


async def trade(url: str, name: str) -> None:
    # The key names one visit. Arriving again with it gives the same offer or the same result,
    # so it changes only once a result is in hand.
    arrival = {"type": "arrive", "buyer": name, "key": secrets.token_hex(16)}
    while True:
        try:
            async with websockets.connect(url, max_size=None) as socket:
                await socket.send(json.dumps(arrival))
                async for text in socket:
                    match json.loads(text):
                        case {"type": "offer", "step": step, "prices": prices} as offer:
                            items = choose(
                                prices, offer.get("values", {}), offer.get("bundles", [])
                            )
                            await socket.send(
                                json.dumps({"type": "choose", "step": step, "items": items})
                            )
                        case {"type": "result"}:
                            print(text, flush=True)
                            arrival["key"] = secrets.token_hex(16)
                            await socket.send(json.dumps(arrival))
                        case {"type": "closed"}:
                            return
                        case {"type": "error", "code": "unavailable" | "queue_full"}:
                            break
                        case {"type": "error", "message": message}:
                            sys.exit(f"refused: {message}")
        except InvalidURI as mistake:
            sys.exit(str(mistake))
        except (OSError, asyncio.TimeoutError, ConnectionClosed, InvalidHandshake) as trouble:
            if "HTTP 4" in str(trouble):
                sys.exit(f"no market at {url}: {trouble}")
            print(f"reconnecting: {trouble}", file=sys.stderr)
        await asyncio.sleep(1)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    address = re.sub(r"^http(.*)/join/([^/]+)$", r"ws\1/v1/markets/\2/buyer", sys.argv[1])
    asyncio.run(trade(address, sys.argv[2] if len(sys.argv) > 2 else "python-bot"))

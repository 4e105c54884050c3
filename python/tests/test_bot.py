import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import Server

import stoa
from stoa import bot


def market(server: Server, name: str, **settings: object) -> str:
    request = {"id": name, "scenario": "hotel-week", "mechanism": "greedy", "deal": True, "seed": 3}
    server.ask("/v1/markets", request | settings)
    return f"{server.url}/join/{name}"


def sales(server: Server, name: str) -> list[tuple]:
    server.wait_for(f"/v1/markets/{name}", '"status": "closed"')
    return [(sale["step"], sale["item"]) for sale in server.ask(f"/v1/markets/{name}")["sales"]]


def test_it_waits_for_its_market_and_buys_what_stoas_bot_does_across_a_restart(
    server: Server,
) -> None:
    asked = []

    def restarting(turn: bot.Turn) -> dict:
        asked.append(turn.number)
        if turn.number == 5:
            server.process.close()
            server.start()
        return turn.values

    with ThreadPoolExecutor() as pool:
        playing = pool.submit(bot.play, f"{server.url}/join/mine", restarting)
        time.sleep(0.3)
        market(server, "mine")
        results = playing.result()
    market(server, "twin")
    server.ask("/v1/markets/twin/bots", {"count": 1})
    assert sales(server, "mine") == sales(server, "twin")
    assert [(each["step"], each["item"]) for each in results if each["item"]] == sales(
        server, "mine"
    )
    assert any("items" in each for each in results)
    assert asked == list(range(1, 91))


def test_a_late_answer_costs_one_step_and_a_list_buys_its_items(server: Server) -> None:
    def slow_at_first(turn: bot.Turn) -> list[str]:
        if not turn.results:
            server.wait_for("/v1/markets/late", '"step": 2')
        return list(turn.prices)[:1]

    results = bot.play(market(server, "late", deadlineMs=2000), slow_at_first, visits=3)
    assert [each["reason"] for each in results] == ["timeout", "bought", "bought"]
    assert server.ask("/v1/markets/late")["step"] == 4


def test_a_seats_link_is_one_visit(server: Server) -> None:
    link = market(server, "seated", admission="seats")
    seat = server.ask("/v1/markets/seated/opening")["seats"][0]
    assert [each["reason"] for each in bot.play(f"{link}#seat={seat}", lambda _: None)] == [
        "passed"
    ]
    with pytest.raises(stoa.StoaError, match="bad_seat"):
        bot.play(link)


def test_the_same_strategies_play_a_game(server: Server) -> None:
    request = {"id": "cup", "scenario": "hotel-night", "mechanism": "fixed", "rounds": 3, "seed": 1}
    server.ask("/v1/games", request)

    def shy(turn: bot.Turn) -> dict:
        return {option: value / 10 for option, value in turn.values.items()}

    with ThreadPoolExecutor() as pool:
        honest = pool.submit(bot.play, f"{server.url}/play/cup", name="ann")
        lying = pool.submit(bot.play, f"{server.url}/play/cup", shy, name="bob")
        server.wait_for("/v1/games/cup", '(?=.*"ann")(?=.*"bob")')
        for _ in range(3):
            server.wait_for("/v1/games/cup", '"status": "waiting"')
            server.ask("/v1/games/cup/start", {})
    assert [each["lostByLying"] for each in honest.result()] == [0, 0, 0]
    assert [each["item"] for each in lying.result()] == [None] * 3


def test_a_wrong_link_is_explained(server: Server) -> None:
    with pytest.raises(stoa.BadInput, match="not a link such as"):
        bot.play(server.url)
    with pytest.raises(stoa.StoaError, match=r"gave up .* HTTP 404"):
        bot.play(f"{server.url}/join/none", patience=0)

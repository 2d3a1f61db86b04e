"""The tabs carry one experiment between the pages, and lose none of it."""

from itertools import permutations
from urllib.parse import unquote

import pytest


def opened(client, page, query, *edits):
    return client.post(f"/api/{page}/settings", json={"query": query, "edits": edits}).json


def moved(client, reply, page):
    address = client.get(reply["props"][f"tab-{page}"]["href"]).location
    return opened(client, page, address.partition("?")[2])


@pytest.mark.parametrize("route", [*permutations(["watch", "compare", "sweep"])])
def test_every_tab_keeps_the_experiment(client, route):
    query = (
        "function=eggholder&box=0..512&shift=2&rotate=3&solver=gaco:shrink=0.4&seed=7&budget=900"
    )
    reply = opened(client, route[0], query)
    for page in (*route[1:], route[0]):
        reply = moved(client, reply, page)
        assert set(reply["query"].split("&")) >= set(query.split("&"))
        assert "kept for" not in str(reply["props"])


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("function=ackley&function=griewank&dim=10&solver=api&runs=7", "go back: Griewank."),
        ("function=sphere&budget=900000&runs=2&target=0.01&solver=gaco", "a budget of 900000"),
        ("function=sphere&formula=x*y*z&solver=de", "the formula x*y*z"),
        ("function=beale&formula=x*y", "Life cycle"),
        ("function=hartmann_3&function=sphere&solver=de", "Sphere"),
    ],
)
def test_what_watch_cannot_take_is_said_and_kept(client, query, said):
    start = opened(client, "compare", query)
    watch = moved(client, start, "watch")
    assert said in str(watch["props"])
    assert moved(client, watch, "compare")["query"] == start["query"]
    assert moved(client, moved(client, watch, "sweep"), "compare")["query"] == start["query"]


def test_an_edit_replaces_what_was_kept_for_its_control(client):
    watch = moved(client, opened(client, "compare", "dim=10&budget=900000&solver=de"), "watch")
    watch = opened(client, "watch", watch["query"], ["budget", "500"], ["solver.0.weight", "0.3"])
    assert "dim=10&solver=de:weight=0.3&runs=30&budget=500" in unquote(
        moved(client, watch, "compare")["query"]
    )


def test_a_sweep_is_there_again_on_the_way_back(client):
    sweep = opened(client, "sweep", "solver=gaco&vary=shrink=0.1,0.2&vary=ants=5,9")
    assert moved(client, moved(client, sweep, "compare"), "sweep")["query"] == sweep["query"]
